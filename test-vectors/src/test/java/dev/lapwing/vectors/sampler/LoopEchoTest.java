package dev.lapwing.vectors.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.EncoderOptions;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.quality.RoundTrip;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What lies outside a loop is not heard while it repeats, so none of it may leak in. */
class LoopEchoTest {
    private static final int RATE = 44_100;
    private static final PacketLayout PACKETS = PacketLayout.of(RATE, 1);
    private static final int PACKET_EDGE = PACKETS.packetFrames();
    private static final int WINDOW_EDGE = PACKET_EDGE - PACKETS.longestBlock() / 2;
    private static final Signals SIGNALS = new Signals(RATE, 2 * PACKET_EDGE + 16_000);
    private static final float[] NOTE = note();
    private static final float[] CRASH = SIGNALS.whiteNoise(0.25, 2);
    private static final int OUTRO = 3_000;

    /** The frames at each end of a loop that are judged. The last few belong to the seam. */
    private static final int END = 256;

    private static final int SEAM = 8;

    static List<EncoderOptions> options() {
        EncoderOptions usual = EncoderOptions.DEFAULT;
        return List.of(usual.withQuality(2), usual, usual.withQuality(9), usual.withRepeats(true));
    }

    @ParameterizedTest
    @MethodSource("options")
    void aDeadStopDoesNotTick(EncoderOptions options) {
        for (Loop loop : loops()) {
            int stop = (int) loop.end() + SEAM;
            assertClean(options, Arrays.copyOf(Arrays.copyOf(NOTE, stop), stop + OUTRO), loop);
            assertClean(options, Arrays.copyOf(NOTE, stop), loop);
            assertClean(options, Arrays.copyOf(NOTE, (int) loop.end()), loop);
        }
    }

    @ParameterizedTest
    @MethodSource("options")
    void aLoudAttackAndOutroStayOutsideAndStillPlay(EncoderOptions options) {
        for (Loop loop : loops()) {
            int end = (int) loop.end();
            float[] sound = betweenCrashes(loop);
            float[] decoded = assertClean(options, sound, loop);
            assertThat(Levels.level(decoded, end, end + END) - Levels.level(sound, end, end + END))
                    .as("the outro's level after %s", loop)
                    .isBetween(-3.0, 3.0);
        }
    }

    @ParameterizedTest
    @MethodSource("options")
    void eachOfSeveralLoopsIsKeptClean(EncoderOptions options) {
        Loop[] loops = {Loop.of(4_000, 9_000), Loop.of(12_000, 20_000), Loop.of(12_300, 19_900)};
        float[] sound = betweenCrashes(Loop.of(4_000, 20_000));
        System.arraycopy(CRASH, 0, sound, 9_000, 3_000);
        assertClean(options, sound, loops);
    }

    @ParameterizedTest
    @MethodSource("options")
    void aPureToneGetsNoStepWhereAWindowEnds(EncoderOptions options) {
        float[] tone = Mix.sum(new float[][] {SIGNALS.whiteNoise(1e-5, 1), SIGNALS.sine(98, 0.8)}, 1, 1);
        int end = 2 * PACKET_EDGE + 4_000;
        float[] decoded = encode(options, tone, Loop.of(4_000, end)).decoded()[0];
        assertThat(treblePeak(decoded, 4_000, end - SEAM) / treblePeak(tone, 4_000, end - SEAM))
                .isLessThan(2);
    }

    @Test
    void aLoopInSteadySoundPaysForNoEcho() {
        int plain = encode(EncoderOptions.DEFAULT.withBandwidth(RATE), NOTE).size();
        assertThat(encode(EncoderOptions.DEFAULT, NOTE, Loop.of(9_000, 18_000)).size())
                .isLessThan(plain + 150);
    }

    /** Long and short ones, with either end beside an edge, and one that repeats can predict. */
    private static List<Loop> loops() {
        List<Loop> loops = new ArrayList<>();
        for (int length : new int[] {900, 1_800, 6_750, 8_775}) {
            loops.add(Loop.of(4_000, 4_000 + length));
        }
        for (int point : new int[] {WINDOW_EDGE - 70, WINDOW_EDGE + 250, PACKET_EDGE - 8, PACKET_EDGE + 30}) {
            loops.add(Loop.of(point - 4_500, point));
            loops.add(Loop.of(point, point + 4_500));
        }
        loops.add(Loop.of(4_000, 2L * PACKET_EDGE + 9_000));
        return loops;
    }

    private static float[] betweenCrashes(Loop loop) {
        float[] sound = Arrays.copyOf(CRASH, (int) loop.end() + OUTRO);
        System.arraycopy(NOTE, (int) loop.start(), sound, (int) loop.start(), (int) loop.length());
        return sound;
    }

    /** The treble of the error at each end is held to its peak where the note just goes on. */
    private static float[] assertClean(EncoderOptions options, float[] sound, Loop... loops) {
        float[] steady = Arrays.copyOf(NOTE, 16_000);
        double usual = treblePeak(Levels.error(steady, encode(options, steady).decoded()[0]), 4_000, 12_000);
        float[] decoded = encode(options, sound, loops).decoded()[0];
        float[] error = Levels.error(sound, decoded);
        for (Loop loop : loops) {
            int start = (int) loop.start();
            int end = (int) loop.end();
            assertThat(treblePeak(error, start + SEAM, start + END) / usual)
                    .as("the start of %s in %d frames", loop, sound.length)
                    .isLessThan(3);
            assertThat(treblePeak(error, end - END, end - SEAM) / usual)
                    .as("the end of %s in %d frames", loop, sound.length)
                    .isLessThan(3);
            assertThat(treblePeak(error, start + END, end - END) / usual)
                    .as("the middle of %s in %d frames", loop, sound.length)
                    .isLessThan(8);
        }
        return decoded;
    }

    private static RoundTrip encode(EncoderOptions options, float[] sound, Loop... loops) {
        Metadata metadata = Metadata.builder().loops(List.of(loops)).build();
        return RoundTrip.of(StreamFormat.of(RATE, 1), metadata, options, sound);
    }

    private static double treblePeak(float[] x, int from, int to) {
        double peak = 0;
        for (int i = from; i < to; i++) {
            peak = Math.max(peak, Math.abs(x[i + 3] - 3 * x[i + 2] + 3 * x[i + 1] - x[i]));
        }
        return peak;
    }

    /** Twelve harmonics, and nothing above them but the noise of 16 bits. */
    private static float[] note() {
        float[] note = SIGNALS.whiteNoise(2e-5, 1);
        for (int k = 1; k <= 12; k++) {
            note = Mix.sum(new float[][] {note, SIGNALS.sine(392 * k, 0.3 / (k * k))}, 1, 1);
        }
        return note;
    }
}
