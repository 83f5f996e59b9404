package dev.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.container.Timeline;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The encoder never writes something much worse than its input. {@code -Dcases=N} runs more cases. */
class PeakErrorTest {
    private static final int[] RATES = {1000, 8000, 11_025, 22_050, 32_000, 44_100, 48_000, 96_000, 192_000};

    /** Far below the last bit of a 24-bit sample. */
    private static final double NOTHING = 1e-8;

    /** Noise may come back as other noise of its power, with peaks of four deviations, against the original's own. */
    private static final double WORST_OVER_PEAK = 5;

    /** A patch swaps one error for another, which may be 6 dB larger at some frame, and no more. */
    private static final double WORST_OVER_UNPATCHED = 2;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("cases", 150));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void awkwardSignalsKeepTheirErrorBounded(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StreamFormat format = StreamFormat.of(RATES[random.nextInt(RATES.length)], 1 + random.nextInt(5) / 3);
        int packet = Timeline.of(format).packetFrames();
        int frames = 1 + random.nextInt(random.nextInt(8) == 0 ? 3 * packet / 2 : Math.min(3 * packet, 4000));
        Clip clip = new Clip(format, signal(random, format.channels(), frames));
        EncoderOptions options = EncoderOptions.DEFAULT
                .withQuality(random.nextInt(11))
                .withEffort(random.nextInt(frames < 2000 ? 10 : 6));

        double plain = peakError(clip, clip.encode(options));
        double looped = peakError(clip, clip.encode(options, loops(random, frames), Metadata.EMPTY));

        assertThat(plain).isLessThan(WORST_OVER_PEAK * peak(clip.samples()) + NOTHING);
        assertThat(looped).isLessThan(WORST_OVER_UNPATCHED * plain + NOTHING);
    }

    static IntStream fewerSeeds() {
        // The last two copy bands in a group that lacks some of the stream's channels.
        return IntStream.concat(IntStream.range(0, Integer.getInteger("cases", 150) / 5), IntStream.of(430, 521));
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void soDoAwkwardSignalsThatRepeat(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int channels = new int[] {1, 1, 2, 2, 3, 17}[random.nextInt(6)];
        StreamFormat format = StreamFormat.of(channels > 3 ? 1000 : 1000 << random.nextInt(4), channels);
        int packet = Timeline.of(format).packetFrames();
        float[] bar = signal(random, channels, 1 + random.nextInt(2 * packet));
        float[] samples = signal(random, channels, 1 + random.nextInt(8 * packet));
        float fresh = random.nextBoolean() ? 0 : Math.scalb(1f, -random.nextInt(12));
        for (int i = 0; i < samples.length; i++) {
            samples[i] = bar[i % bar.length] + fresh * samples[i];
        }
        Clip clip = new Clip(format, samples);
        EncoderOptions options = EncoderOptions.DEFAULT
                .withQuality(random.nextInt(11))
                .withEffort(random.nextInt(8))
                .withRepeats(true)
                .withHistoryBudget(Timeline.of(format).historyBytes(1 + random.nextInt(8), channels));
        byte[] stream = clip.encode(options, loops(random, clip.frames()), Metadata.EMPTY);
        assertThat(peakError(clip, stream)).isLessThan(WORST_OVER_PEAK * peak(samples) + NOTHING);
        assertThat((double) Clip.open(stream).info().peak()).isEqualTo(peak(Clip.decode(stream)));
    }

    @ParameterizedTest
    @CsvSource({"44100, 16, -1", "48000, 24, 300", "96000, 24, 40"})
    void aLoopThatEndsInAFlatStretchGetsNoBurst(int rate, int bits, int rest) {
        double scale = 1 << (bits - 1);
        float[] samples = new float[rate];
        for (int i = 0; i < rate; i++) {
            double phase = 2 * Math.PI * 440 * i / rate;
            double chord = (Math.sin(phase) + Math.sin(3 * phase) + Math.sin(7 * phase)) / 4;
            samples[i] = (float) ((Math.rint(scale * Math.max(0, 1 - 2.0 * i / rate) * chord) + rest) / scale);
        }
        Clip clip = new Clip(new StreamFormat(rate, 1, 0, SampleType.ofIntegerBits(bits)), samples);
        Metadata whole = Metadata.builder().addLoop(Loop.of(0, rate)).build();

        float[] decoded = Clip.decode(clip.encode(EncoderOptions.DEFAULT, whole, Metadata.EMPTY));

        assertThat(peak(Arrays.copyOfRange(decoded, rate - 2000, rate))).isLessThan(3 * Math.abs(rest) / scale);
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 32_000, 48_000, 96_000})
    void aLoopOf200FramesIsExactAtAnyRate(int rate) {
        float[] samples = new float[8000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = 160 * (i % 200 - 100) / 32_768f;
        }
        Metadata loop = Metadata.builder().addLoop(Loop.of(1800, 2000)).build();

        float[] decoded =
                Clip.decode(new Clip(StreamFormat.of(rate, 1), samples).encode(Clip.FAST, loop, Metadata.EMPTY));

        assertThat(Arrays.copyOfRange(decoded, 1800, 2000))
                .containsExactly(Arrays.copyOfRange(samples, 1800, 2000), within(0.5f / 32_768));
    }

    /** Each channel is a few stretches of different kinds, at any level from full scale to the last bit. */
    private static float[] signal(SplittableRandom random, int channels, int frames) {
        float[] samples = new float[frames * channels];
        for (int channel = 0; channel < channels; channel++) {
            for (int frame = 0; frame < frames; ) {
                int kind = random.nextInt(8);
                double level = Math.scalb(random.nextDouble(-1, 1), random.nextBoolean() ? 0 : -random.nextInt(24));
                int period = 2 + random.nextInt(1 << random.nextInt(1, 11));
                for (int end = Math.min(frames, frame + 1 + random.nextInt(2 * frames)); frame < end; frame++) {
                    samples[frame * channels + channel] = (float) (level * shape(kind, frame, period, random));
                }
            }
        }
        return samples;
    }

    private static double shape(int kind, int frame, int period, SplittableRandom random) {
        return switch (kind) {
            case 0 -> 1;
            case 1 -> frame % 2 == 0 ? 1 : -1;
            case 2 -> frame / period % 2 == 0 ? 1 : -1;
            case 3 -> (double) (frame % period) / period;
            case 4 -> frame % period == 0 ? 1 : 0;
            case 5 -> Math.sin(2 * Math.PI * frame / period);
            case 6 -> random.nextInt(-1, 2);
            default -> 0;
        };
    }

    private static Metadata loops(SplittableRandom random, int frames) {
        Metadata.Builder metadata = Metadata.builder();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int start = random.nextInt(3) == 0 ? 0 : random.nextInt(frames);
            int end = random.nextInt(3) == 0 ? frames : start + 1 + random.nextInt(frames - start);
            metadata.addLoop(new Loop(start, end, Loop.Direction.values()[random.nextInt(3)], 0));
        }
        return metadata.build();
    }

    private static double peakError(Clip clip, byte[] stream) {
        float[] errors = Clip.decode(stream);
        for (int i = 0; i < errors.length; i++) {
            errors[i] -= clip.samples()[i];
        }
        return peak(errors);
    }

    private static double peak(float[] samples) {
        double peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }
}
