package dev.lapwing.resample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResamplerTest {
    private static final int[][] RATES = {
        {44_100, 48_000},
        {48_000, 44_100},
        {8000, 48_000},
        {96_000, 48_000},
        {48_000, 47_999},
        {48_750, 48_000},
        {192_000, 11_025}
    };
    private static final int EDGE = 700;

    @Test
    void aToneInTheBandKeepsItsLevelAndItsTimeAndGainsNoImages() throws IOException {
        for (int[] rates : RATES) {
            for (int part = 1; part <= 18; part++) {
                double hertz = part / 20.0 * Math.min(rates[0], rates[1]) / 2;
                float[] out = convertTone(hertz, rates);
                float[] ideal = tone(hertz, rates[1], out.length);
                double gain = product(out, ideal) / product(ideal, ideal);
                for (int i = 0; i < out.length; i++) {
                    out[i] -= (float) (gain * ideal[i]);
                }
                assertThat(20 * Math.log10(gain)).isBetween(-0.1, 0.1);
                assertThat(10 * Math.log10(product(out, out) / product(ideal, ideal)))
                        .isLessThan(-90);
            }
        }
    }

    @Test
    void aToneAboveTheBandLeavesNoAlias() throws IOException {
        for (int[] rates : RATES) {
            for (int part = 0; part < 20 && rates[0] > rates[1]; part++) {
                double hertz = (rates[1] + Math.pow(part / 20.0, 3) * (rates[0] - rates[1])) / 2;
                float[] out = convertTone(hertz, rates);
                assertThat(10 * Math.log10(2 * product(out, out) / (out.length - 2 * EDGE)))
                        .isLessThan(-90);
            }
        }
    }

    @Test
    void channelsStayApartAndTheSizesOfReadsDoNotMatter() throws IOException {
        Random random = new Random(1);
        float[] mono = tone(300, 8000, 9001);
        for (int[] rates : new int[][] {{44_100, 48_000}, {48_000, 44_100}, {384_000, 1000}}) {
            float[] alone = convert(mono, 1, rates, random);
            assertThat((long) alone.length).isEqualTo(Resampler.length(mono.length, rates[0], rates[1]));
            for (int channels = 2; channels <= 3; channels++) {
                assertThat(convert(spread(mono, channels), channels, rates, random))
                        .isEqualTo(spread(alone, channels));
            }
        }
    }

    @Test
    void equalRatesChangeNoBit() throws IOException {
        float[] in = tone(3999, 8000, 5000);
        assertThat(convert(in, 2, new int[] {8000, 8000}, new Random(1))).isEqualTo(in);
    }

    /** Each channel is twice the one before, which rounds nothing. */
    private static float[] spread(float[] mono, int channels) {
        float[] samples = new float[channels * mono.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = mono[i / channels] * (1 << (i % channels));
        }
        return samples;
    }

    private static float[] convertTone(double hertz, int[] rates) throws IOException {
        return convert(tone(hertz, rates[0], 3000 * rates[0] / rates[1]), 1, rates, new Random(1));
    }

    private static float[] convert(float[] in, int channels, int[] rates, Random random) throws IOException {
        FloatBuffer source = FloatBuffer.wrap(in);
        Resampler.Input input = (samples, offset, frames) -> {
            int count = Math.min(1 + random.nextInt(frames), source.remaining() / channels);
            source.get(samples, offset, count * channels);
            return count == 0 ? -1 : count;
        };
        Resampler resampler = new Resampler(input, channels, rates[0], rates[1]);
        float[] out = new float[7 * in.length + 500 * channels];
        int done = 0;
        for (int count = 0; count >= 0; count = resampler.read(out, done * channels, 1 + random.nextInt(500))) {
            done += count;
        }
        return Arrays.copyOf(out, done * channels);
    }

    private static float[] tone(double hertz, int rate, int frames) {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) Math.sin(1 + 2 * Math.PI * hertz * i / rate);
        }
        return samples;
    }

    private static double product(float[] a, float[] b) {
        double sum = 0;
        for (int i = EDGE; i < a.length - EDGE; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }
}
