package dev.lapwing.cli.compare;

import dev.lapwing.internal.Fourier;
import java.util.Arrays;

/**
 * Finds a constant delay by normalised cross-correlation. It looks around the original's strongest onset, because a
 * steady tone would match at every period.
 */
final class Delay {
    /** The longest delay that is found, either way, in frames. */
    static final int LIMIT = 1 << 15;

    private static final int WINDOW = 2 * LIMIT;
    private static final int SEARCHED = WINDOW + 2 * LIMIT;
    private static final int BLOCK = 4096;
    /** A delay is believed if it leaves at most this share of what is unexplained without it. */
    private static final double CONVINCING = 0.9;
    /** A misfit this small is rounding. */
    private static final double PERFECT = 1e-9;

    private Delay() {}

    private record Onset(int channel, long frame) {}

    /** How many frames later than the original the coded track is; 0 if no shift is clearly better than none. */
    static int between(Track original, Track coded) {
        Onset onset = strongestOnset(original);
        long start = onset.frame() - WINDOW / 4;
        float[] wanted = read(original, onset.channel(), start, WINDOW);
        float[] searched = read(coded, onset.channel(), start - LIMIT, SEARCHED);
        int best = bestOffset(wanted, searched);
        double unshifted = misfit(wanted, searched, LIMIT);
        return unshifted > PERFECT && misfit(wanted, searched, best) < CONVINCING * unshifted ? best - LIMIT : 0;
    }

    private static Onset strongestOnset(Track track) {
        float[][] block = new float[track.format().channels()][BLOCK];
        double[] before = new double[block.length];
        Onset onset = new Onset(0, 0);
        double steepest = 0;
        try (TrackReader reader = new TrackReader(track, 0)) {
            for (long frame = 0; frame < reader.end(); frame += BLOCK) {
                reader.fill(block, 0);
                for (int c = 0; c < block.length; c++) {
                    double energy = dot(block[c], 0, block[c], 0, BLOCK);
                    if (energy - before[c] > steepest) {
                        steepest = energy - before[c];
                        onset = new Onset(c, frame);
                    }
                    before[c] = energy;
                }
            }
        }
        return onset;
    }

    private static float[] read(Track track, int channel, long start, int frames) {
        float[][] block = new float[track.format().channels()][BLOCK];
        float[] samples = new float[frames];
        try (TrackReader reader = new TrackReader(track, start)) {
            for (int at = 0; at < frames; at += BLOCK) {
                reader.fill(block, 0);
                System.arraycopy(block[channel], 0, samples, at, BLOCK);
            }
        }
        return samples;
    }

    private static int bestOffset(float[] wanted, float[] searched) {
        float[] correlation = correlate(wanted, searched);
        double energy = dot(searched, 0, searched, 0, WINDOW);
        // Keeps the transform's rounding from winning where the searched audio is silent.
        double floor = PERFECT * dot(searched, 0, searched, 0, SEARCHED);
        int best = LIMIT;
        double bestFit = 0;
        for (int offset = 0; offset <= 2 * LIMIT; offset++) {
            double fit = Math.abs(correlation[offset]) / Math.sqrt(energy + floor);
            if (fit > bestFit) {
                bestFit = fit;
                best = offset;
            }
            if (offset < 2 * LIMIT) {
                energy += Math.pow(searched[offset + WINDOW], 2) - Math.pow(searched[offset], 2);
            }
        }
        return climb(wanted, searched, best);
    }

    /** The peak of a deep bass note is flatter than single precision can tell, so the last steps are exact. */
    private static int climb(float[] wanted, float[] searched, int start) {
        int best = start;
        for (int step = -1; step <= 1; step += 2) {
            while (Math.abs(best + step - LIMIT) <= LIMIT
                    && misfit(wanted, searched, best + step) < misfit(wanted, searched, best)) {
                best += step;
            }
        }
        return best;
    }

    /** The correlation at each offset. The inverse FFT is a forward one of the conjugate. */
    private static float[] correlate(float[] wanted, float[] searched) {
        Fourier fourier = new Fourier(SEARCHED);
        float[][] a = spectrum(wanted, fourier);
        float[][] b = spectrum(searched, fourier);
        float[] re = new float[SEARCHED];
        float[] im = new float[SEARCHED];
        for (int i = 0; i < SEARCHED; i++) {
            re[i] = a[0][i] * b[0][i] + a[1][i] * b[1][i];
            im[i] = a[1][i] * b[0][i] - a[0][i] * b[1][i];
        }
        fourier.forward(re, im);
        return re;
    }

    /** The real parts and the imaginary parts. */
    private static float[][] spectrum(float[] samples, Fourier fourier) {
        float[][] parts = {Arrays.copyOf(samples, SEARCHED), new float[SEARCHED]};
        fourier.forward(parts[0], parts[1]);
        return parts;
    }

    /** The share of the wanted energy that the searched audio at an offset does not explain, whatever its level. */
    private static double misfit(float[] wanted, float[] searched, int offset) {
        double common = dot(wanted, 0, searched, offset, WINDOW);
        double energies = dot(wanted, 0, wanted, 0, WINDOW) * dot(searched, offset, searched, offset, WINDOW);
        return energies > 0 ? 1 - common * common / energies : 1;
    }

    private static double dot(float[] a, int fromA, float[] b, int fromB, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += (double) a[fromA + i] * b[fromB + i];
        }
        return sum;
    }
}
