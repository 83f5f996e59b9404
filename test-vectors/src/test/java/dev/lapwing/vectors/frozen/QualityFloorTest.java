package dev.lapwing.vectors.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.Lapwing;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Sources;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The encoder may change, but on each source it must do about as well as the one that made the frozen vector. */
class QualityFloorTest {
    private static final double SNR_SLACK = 1.5;
    private static final double SIZE_SLACK = 1.1;

    /** The frozen vectors' encoder left ticks inside loops. Patching them in a pure tone takes many of its few bytes. */
    private static final double PATCHED_SIZE_SLACK = 1.5;

    /** A 16-bit source has no more to give, and a patch may cancel an error altogether. */
    private static final double AMPLE_SNR = 90;

    static Stream<Source> sources() {
        return Source.all().stream().filter(source -> source.channels()[0].length > 0);
    }

    @ParameterizedTest
    @MethodSource("sources")
    void theRoundTripIsNoWorseThanTheFrozenOne(Source source) throws IOException {
        byte[] frozen = new FrozenVector(FrozenVectorsTest.ROOT, Outcome.INTACT, source.name()).stream();
        byte[] fresh = source.encode();

        boolean loops = !Lapwing.info(new ByteArrayInputStream(frozen))
                .metadata()
                .loops()
                .isEmpty();
        assertThat((double) fresh.length)
                .as("bytes")
                .isLessThanOrEqualTo((loops ? PATCHED_SIZE_SLACK : SIZE_SLACK) * frozen.length);
        assertThat(unpatchedBytes(fresh))
                .as("bytes outside the patches")
                .isLessThanOrEqualTo(SIZE_SLACK * unpatchedBytes(frozen));
        assertThat(snr(source, fresh)).as("SNR").isGreaterThan(snr(source, frozen) - SNR_SLACK);
    }

    private static double unpatchedBytes(byte[] stream) throws IOException {
        ContainerReader container = new ContainerReader(Sources.of(stream));
        Packet packet = new Packet();
        int bytes = stream.length;
        for (container.next(packet); packet.state() != Packet.State.END; container.next(packet)) {
            bytes -= packet.patchLength();
        }
        return bytes;
    }

    private static double snr(Source source, byte[] stream) throws IOException {
        float[][] original = source.channels();
        float[] decoded = new float[original.length * original[0].length];
        try (LapwingDecoder decoder = LapwingDecoder.open(ByteBuffer.wrap(stream))) {
            assertThat(decoder.read(decoded, 0, original[0].length)).isEqualTo(original[0].length);
        }
        return Math.min(AMPLE_SNR, Levels.snr(original, Mix.planar(decoded, original.length)));
    }
}
