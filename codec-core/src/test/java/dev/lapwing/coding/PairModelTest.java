package dev.lapwing.coding;

import static dev.lapwing.coding.PlainPairs.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.coding.PlainPairs.Slot;
import dev.lapwing.coding.PlainPairs.Weights;
import dev.lapwing.entropy.Distributions;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What sections 8.2 and 8.3 of the format say of the trained numbers. */
class PairModelTest {
    @Test
    void everyPairTableFillsItsStatesAndHasAnEscape() {
        for (int table = 0; table < PairTables.COUNT; table++) {
            int[] counts = MODEL.pairs().counts(table);

            assertThat(IntStream.of(counts).min()).hasValue(0);
            assertThat(IntStream.of(counts).sum()).isEqualTo(512);
            assertThat(counts[PairTables.ESCAPE]).isPositive();
        }
    }

    @Test
    void theStatesAreTheSlotsInTheOrderOfTheirPlaces() {
        for (int table = 0; table < PairTables.COUNT; table++) {
            int[] counts = MODEL.pairs().counts(table);
            List<Slot> slots = PlainPairs.slots(counts);

            char[] states = PairTables.states(counts);

            for (int symbol = 0, at = 0; symbol < counts.length; symbol++) {
                for (int i = 0; i < counts[symbol]; i++) {
                    assertThat(slots.get(states[at++])).isEqualTo(new Slot(symbol, i, counts[symbol]));
                }
            }
        }
    }

    @Test
    void everySymbolOfTheOtherTablesCanOccur() {
        for (Table table : Table.values()) {
            Distributions rows = MODEL.table(table);
            for (int context = 0; context < rows.contexts(); context++) {
                for (int symbol = 0; symbol < table.symbols(); symbol++) {
                    assertThat(rows.end(context, symbol)).isGreaterThan(rows.start(context, symbol));
                }
                assertThat(rows.end(context, table.symbols() - 1)).isEqualTo(32_768);
            }
        }
    }

    @Test
    void theFileHasOneSymbolForTheRestInEachRowAndNothingAfterThem() throws IOException {
        try (InputStream in = EntropyModel.class.getResourceAsStream("model3.bin")) {
            in.skipNBytes(EntropyModel.WEIGHTS);
            for (Table table : Table.values()) {
                for (int left = EntropyModel.size(table, true); left > 0; left -= table.symbols()) {
                    assertThat(in.readNBytes(table.symbols())).containsOnlyOnce(0);
                }
            }
            for (int table = 0; table < PairTables.COUNT; table++) {
                assertThat(in.readNBytes(PairTables.SYMBOLS)).containsOnlyOnce(PairTables.THE_REST);
            }
            assertThat(in.read()).isEqualTo(-1);
        }
    }

    /**
     * A proof by induction over the blocks of any stream. A past starts at 0, resizing keeps it between two others, and
     * no set of weights takes it out of its range.
     */
    @Test
    void noStreamTakesTheLoudnessBeyond16Bits() {
        Range outcome = new Range(0, 8191).plus(new Range(-32, 127).times(16));
        Range past = new Range(-4000, 11_000);
        assertThat(outcome).isEqualTo(new Range(-512, 10_223));
        for (int set = 0; set < Weights.SETS; set++) {
            Weights w = Weights.of(set);
            Range coarse = past.coarse();
            Range next = coarse.times(w.keep())
                    .plus(outcome.coarse().plus(new Range(-40, -40)).times(32 - w.keep()));
            Range line = coarse.times(w.own())
                    .plus(coarse.times(w.above()))
                    .plus(coarse.times(w.other()))
                    .plus(new Range(32, 32).times(w.bias()))
                    .plus(new Range(-4, 4).times(4 * w.rise()));

            assertThat(List.of(next.least, next.most)).allMatch(past::contains, "within " + past);
            assertThat(List.of(line.least, line.most)).allMatch(new Range(-4000, 12_000)::contains);
            // So the swing dies away, and stays within 32 bits.
            assertThat(w.hold()).isBetween(0, 63);
        }
    }

    private record Range(int least, int most) {
        Range plus(Range other) {
            return new Range(least + other.least, most + other.most);
        }

        Range times(int factor) {
            return factor < 0 ? new Range(most * factor, least * factor) : new Range(least * factor, most * factor);
        }

        Range coarse() {
            return new Range(least >> 5, most >> 5);
        }

        boolean contains(int value) {
            return least <= value && value <= most;
        }
    }
}
