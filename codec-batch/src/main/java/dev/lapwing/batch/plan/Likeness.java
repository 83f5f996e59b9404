package dev.lapwing.batch.plan;

import dev.lapwing.internal.Fourier;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.model.Downmix;
import dev.lapwing.resample.Resampler;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Whether two files hold one sound, whatever their codecs, rates, channels, levels and encoders' delays. */
enum Likeness {
    SAME,
    DIFFERENT,
    /** One of them cannot be read. */
    UNKNOWN;

    /** Codecs keep little of the waveform above half of this. */
    private static final int HIGHEST_RATE = 24_000;

    /** Above half of this, a starved codec may put noise of its own in place of a sound's. */
    private static final int LOW_BAND_RATE = 4000;

    /** The lengths stand for the rest, since a build compares each time that it runs. */
    private static final int COMPARED_SECONDS = 30;

    /** An encoder's delay and padding together stay under so many of its frames. */
    private static final int MOST_PADDING = 4096;

    /** Lags of half a block either way are searched. */
    private static final int BLOCK = 1 << 14;

    /** The least correlation of one sound with itself, with and without a perceptual codec between. */
    private static final double AFTER_CODEC = 0.75;

    private static final double BETWEEN_MASTERS = 0.95;

    /** Makes silence the same as silence, also with dither. */
    private static final double SILENT_ENERGY = 1e-3;

    static Likeness of(Path one, Path other) {
        // A pipe cannot be looked into without using it up.
        if (!Files.isRegularFile(one) || !Files.isRegularFile(other)) {
            return UNKNOWN;
        }
        InputOptions mono = InputOptions.DEFAULT.withDownmix(Downmix.MONO);
        try (AudioInput a = AudioInput.open(one, mono);
                AudioInput b = AudioInput.open(other, mono)) {
            int lowest = Math.min(a.format().sampleRate(), b.format().sampleRate());
            int rate = Math.min(HIGHEST_RATE, lowest);
            float[] x = beginning(a::read, a.format().sampleRate(), rate);
            float[] y = beginning(b::read, b.format().sampleRate(), rate);
            boolean alike = (a.isLossy() || b.isLossy())
                    ? Math.max(correlation(x, y), correlation(lowBand(x, rate), lowBand(y, rate))) >= AFTER_CODEC
                    : correlation(x, y) >= BETWEEN_MASTERS;
            boolean same = alike && Math.abs(seconds(a) - seconds(b)) * lowest <= MOST_PADDING;
            return same ? SAME : DIFFERENT;
        } catch (IOException | RuntimeException e) {
            return UNKNOWN;
        }
    }

    private static double seconds(AudioInput audio) throws IOException {
        return (double) audio.countFrames().orElseThrow() / audio.format().sampleRate();
    }

    private static float[] lowBand(float[] samples, int rate) throws IOException {
        return beginning(Resampler.Input.of(FloatBuffer.wrap(samples), 1), rate, LOW_BAND_RATE);
    }

    private static float[] beginning(Resampler.Input audio, int fromRate, int rate) throws IOException {
        Resampler samples = new Resampler(audio, 1, fromRate, rate);
        float[] kept = new float[COMPARED_SECONDS * rate];
        int filled = 0;
        for (int count; filled < kept.length && (count = samples.read(kept, filled, kept.length - filled)) > 0; ) {
            filled += count;
        }
        return Arrays.copyOf(kept, filled);
    }

    /** Sums the cross-spectra of blocks of one with longer blocks of the other, and takes the best lag. */
    private static double correlation(float[] a, float[] b) {
        int size = 2 * BLOCK;
        Fourier fourier = new Fourier(size);
        float[][] sum = new float[2][size];
        for (int at = 0; at < a.length; at += BLOCK) {
            float[][] x = spectrum(a, at, BLOCK, fourier);
            float[][] y = spectrum(b, at - BLOCK / 2, size, fourier);
            for (int bin = 0; bin < size; bin++) {
                sum[0][bin] += x[0][bin] * y[0][bin] + x[1][bin] * y[1][bin];
                sum[1][bin] += x[1][bin] * y[0][bin] - x[0][bin] * y[1][bin];
            }
        }
        fourier.forward(sum[0], sum[1]);
        double best = 0;
        for (int lag = 0; lag <= BLOCK; lag++) {
            best = Math.max(best, Math.abs(sum[0][lag]) / size);
        }
        return (best + SILENT_ENERGY) / Math.sqrt((energy(a) + SILENT_ENERGY) * (energy(b) + SILENT_ENERGY));
    }

    private static float[][] spectrum(float[] samples, int from, int count, Fourier fourier) {
        float[][] parts = new float[2][2 * BLOCK];
        for (int i = Math.max(0, from); i < Math.min(samples.length, from + count); i++) {
            parts[0][i - from] = samples[i];
        }
        fourier.forward(parts[0], parts[1]);
        return parts;
    }

    private static double energy(float[] samples) {
        double energy = 0;
        for (float sample : samples) {
            energy += sample * sample;
        }
        return energy;
    }
}
