package dev.lapwing.vectors.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.quality.RoundTrip;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopSeamTest {
    private static final int RATE = SyntheticPipe.FORMAT.sampleRate();
    private static final PacketLayout PACKETS = PacketLayout.of(RATE, 2);
    private static final int PACKET_EDGE = PACKETS.packetFrames();
    private static final int WINDOW_EDGE = PACKET_EDGE - PACKETS.longestBlock() / 2;
    private static final float[][] PIPE = SyntheticPipe.sounding(110);

    private static RoundTrip encode(int rate, float[][] audio, int quality, List<Loop> loops) {
        Metadata metadata = Metadata.builder().loops(loops).build();
        EncoderOptions options = EncoderOptions.DEFAULT.withQuality(quality);
        return RoundTrip.of(StreamFormat.of(rate, audio.length), metadata, options, audio);
    }

    private static void assertClean(int rate, float[][] audio, int quality, List<Loop> loops) {
        float[][] decoded = encode(rate, audio, quality, loops).decoded();
        for (Loop loop : loops) {
            for (int order : new int[] {8, 32}) {
                assertThat(SeamMeter.loop(audio, decoded, loop, order))
                        .as("%s, predictor of order %d", loop, order)
                        .isLessThanOrEqualTo(SeamMeter.LOOP_LIMIT);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 10})
    void overlappingUnsortedAndShortLoops(int quality) {
        List<Loop> loops = List.of(
                Loop.of(20_000, 40_000),
                Loop.of(9_000, 20_000),
                Loop.of(9_010, 40_070),
                Loop.of(8_800, 39_800),
                Loop.of(12_000, 12_401),
                Loop.of(15_000, 15_200));
        assertClean(RATE, PIPE, quality, loops);

        float[][] untreated = encode(RATE, PIPE, quality, List.of()).decoded();
        assertThat(loops).anyMatch(loop -> SeamMeter.loop(PIPE, untreated, loop, 32) > SeamMeter.LOOP_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6, 10})
    void wholeFileLoops(int quality) {
        Signals signals = new Signals(RATE, 22_050);
        List<Loop> all = List.of(Loop.of(0, signals.frames()));
        assertClean(RATE, Music.band(signals, 1), quality, all);
        assertClean(RATE, new float[][] {signals.sine(440, 0.5)}, quality, all);
        assertClean(RATE, new float[][] {signals.pinkNoise(0.1, 1)}, quality, all);
    }

    @ParameterizedTest
    @ValueSource(ints = {-140, -20, 0, 1, 45, 170})
    void seamsAtTheEdgesOfPacketsAndWindows(int shift) {
        List<Loop> loops = new ArrayList<>();
        for (int edge : new int[] {PACKET_EDGE, WINDOW_EDGE}) {
            loops.add(shift % 2 == 0 ? Loop.of(10_000, edge + shift) : Loop.of(edge + shift, 41_000));
        }
        assertClean(RATE, PIPE, 4, loops);
    }

    @ParameterizedTest
    @ValueSource(ints = {1_000, 8_000, 192_000})
    void otherSampleRates(int rate) {
        Signals signals = new Signals(rate, 12_000);
        float[][] audio = {Mix.sum(new float[][] {signals.sine(110, 0.4), signals.pinkNoise(0.002, 1)}, 1, 1)};
        assertClean(rate, audio, 4, List.of(Loop.of(1_000, 11_000), Loop.of(0, 12_000)));
    }

    @Test
    void loopsOfAFewFramesComeBackExactly() {
        List<Loop> loops =
                List.of(Loop.of(500, 501), Loop.of(15_000, 15_040), Loop.of(WINDOW_EDGE - 90, WINDOW_EDGE + 90));
        float[][] decoded = encode(RATE, PIPE, 0, loops).decoded();
        for (Loop loop : loops) {
            float[][] wanted = Mix.slice(PIPE, (int) loop.start(), (int) loop.end());
            assertThat(Mix.interleaved(Mix.slice(decoded, (int) loop.start(), (int) loop.end())))
                    .containsExactly(Mix.interleaved(wanted), within(0.3f / 32_768));
        }
    }

    @Test
    void aLoopThatRunsPastTheEndIsTreatedAsEndingThere() {
        float[][] decoded =
                encode(RATE, PIPE, 6, List.of(Loop.of(30_000, 1L << 39))).decoded();
        assertThat(SeamMeter.loop(PIPE, decoded, Loop.of(30_000, SyntheticPipe.FRAMES), 32))
                .isLessThanOrEqualTo(SeamMeter.LOOP_LIMIT);
    }

    @Test
    void anEndPatchDoesNotRingOnAHighTone() {
        float[] sweep = new Signals(48_000, 147_456).sweep(20, 20_000, 1);
        float[] decoded = encode(48_000, new float[][] {sweep}, 2, List.of()).decoded()[0];
        int from = sweep.length - 200;
        assertThat(Levels.level(Levels.error(sweep, decoded), from, sweep.length))
                .isLessThan(Levels.level(sweep, from, sweep.length));
    }

    @Test
    void silenceStaysSilentAndNeedsNoPatch() {
        float[][] silence = new float[2][40_000];
        RoundTrip looped = encode(RATE, silence, 6, List.of(Loop.of(100, 30_000)));
        assertThat(looped.decoded()).isDeepEqualTo(silence);
        assertThat(looped.size())
                .isEqualTo(
                        encode(RATE, silence, 6, List.of(Loop.of(100, 50_000))).size());
    }

    @Test
    void aSeekIntoAPatchGivesThePatchedSamples() throws IOException {
        RoundTrip coded = encode(RATE, PIPE, 4, List.of(Loop.of(WINDOW_EDGE + 5, 40_000)));
        float[][] whole = coded.decoded();
        try (LapwingDecoder decoder = LapwingDecoder.open(coded.stream())) {
            for (int frame : new int[] {39_990, WINDOW_EDGE + 10, WINDOW_EDGE - 50}) {
                float[] samples = new float[2 * 300];
                decoder.seek(frame);
                decoder.read(samples, 0, 300);
                assertThat(Mix.planar(samples, 2)).isDeepEqualTo(Mix.slice(whole, frame, frame + 300));
            }
        }
    }
}
