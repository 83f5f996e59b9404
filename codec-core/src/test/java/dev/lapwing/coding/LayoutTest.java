package dev.lapwing.coding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.entropy.Distributions;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutTest {
    @Test
    void theLadderHasTwoRungsToTheOctave() {
        assertThat(IntStream.range(0, Lengths.COUNT).map(Lengths::at))
                .containsExactly(
                        0, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192);
        for (int rung = 1; rung < Lengths.COUNT; rung++) {
            assertThat(Lengths.rungOf(Lengths.at(rung))).isEqualTo(rung);
            assertThat(Lengths.rungOf(Lengths.at(rung) - 1)).isEqualTo(rung - 1);
        }
    }

    @Property(tries = 200, seed = "1")
    void bandsCoverEachBlockAndShareOutTheZones(@ForAll @IntRange(min = 1000, max = 384_000) int rate) {
        PacketLayout layout = PacketLayout.of(rate, 2);
        assertThat(layout.packetFrames()).isLessThanOrEqualTo(rate * 4 / 5);
        Bands[] all = Bands.byRung(rate, layout.longestBlock());
        int zones = all[all.length - 1].count();
        for (Bands bands : all) {
            assertThat(bands.count()).isLessThan(Bands.MOST - NoiseFill.GROUP);
            assertThat(bands.edge(bands.count())).isEqualTo(bands.size());
            assertThat(bands.firstZone(bands.count())).isEqualTo(zones);
            assertThat(bands.centreZone(bands.count() - 1)).isLessThan(zones);
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachTrellisStateIsReachedOnceByEachParity(Trellis trellis) {
        for (int parity = 0; parity < 2; parity++) {
            int index = parity;
            assertThat(IntStream.range(0, trellis.states())
                            .map(state -> trellis.next(state, index))
                            .distinct())
                    .hasSize(trellis.states())
                    .allMatch(state -> state < trellis.states());
        }
    }

    @ParameterizedTest
    @EnumSource
    void everySymbolOfTheBuiltInTablesCanBeCoded(Table kind) {
        assertEverySymbolCanBeCoded(kind, EntropyModel.of(1).table(kind));
        if (kind != Table.LEVEL) {
            assertEverySymbolCanBeCoded(kind, EntropyModel.of(3).table(kind));
        }
    }

    private static void assertEverySymbolCanBeCoded(Table kind, Distributions table) {
        for (int context = 0; context < kind.contexts(); context++) {
            int row = context;
            assertThat(IntStream.range(0, kind.symbols())
                            .allMatch(symbol -> table.end(row, symbol) > table.start(row, symbol)))
                    .isTrue();
            assertThat(table.end(context, kind.symbols() - 1)).isEqualTo(32_768);
        }
    }
}
