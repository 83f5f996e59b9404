package dev.lapwing.encode;

import dev.lapwing.transform.Fft;
import dev.lapwing.transform.Phasor;
import java.util.Arrays;

/**
 * The power in each of the ear's bands over time. One long FFT is cut into tapered slices, and each slice transformed
 * back is that band's analytic signal, as sharp in time as its width allows.
 */
final class AuditoryFilters {
    /** The frames that one row of powers stands for. */
    static final int HOP = 64;

    /** A filter reaches this many ERB to each side of its centre. */
    private static final double REACH = 1.3;

    private final int span;
    private final int[] firstBins;
    private final float[][] tapers;
    private final int[] envelopeSizes;
    private final float[] turns;
    private final float[] spectrum;
    private final float[] slice;
    private final float[] scratch;

    /** Filters for stretches of {@code span} frames, which is 2^k or 3 * 2^k and at least 512. */
    AuditoryFilters(int sampleRate, int bands, int span) {
        this.span = span;
        firstBins = new int[bands];
        tapers = new float[bands][];
        envelopeSizes = new int[bands];
        double binsPerHertz = (double) span / sampleRate;
        for (int band = 0; band < bands; band++) {
            firstBins[band] = (int) Math.ceil(Erb.hertz(Math.max(0, band + 0.5 - REACH)) * binsPerHertz);
            int end = (int) Math.min(span / 2.0, Erb.hertz(band + 0.5 + REACH) * binsPerHertz);
            tapers[band] = taper(band, end - firstBins[band], binsPerHertz);
            int size = span / HOP;
            while (2 * size > tapers[band].length && size >= 48) {
                size /= 2;
            }
            while (4 * size < tapers[band].length) {
                size *= 2;
            }
            envelopeSizes[band] = size;
        }
        turns = new float[firstBins[bands - 1] * 2 + tapers[bands - 1].length * 2];
        Phasor turn = new Phasor(0, -2 * Math.PI / span);
        for (int i = 0; i < turns.length; i += 2, turn.advance()) {
            turns[i] = (float) turn.cos();
            turns[i + 1] = (float) turn.sin();
        }
        spectrum = new float[span + 2];
        slice = new float[span + 2];
        scratch = new float[span + 2];
    }

    /** A raised cosine on the ERB scale, scaled so that the bands' powers add up to the signal's. */
    private float[] taper(int band, int length, double binsPerHertz) {
        float[] taper = new float[length];
        double scale = Math.sqrt(2 / (0.75 * REACH)) / span;
        double place = Erb.of(firstBins[band] / binsPerHertz) - band - 0.5;
        for (int i = 0; i < length; i++) {
            // A parabola squared is close to the raised cosine, and needs no library call per bin.
            double x = Math.min(1, Math.abs(place) / REACH);
            taper[i] = (float) (scale * (1 - x * x) * (1 - x * x) * (1 - 0.45 * x * x));
            place += 21.4 / StrictMath.log(10) / (binsPerHertz / 0.00437 + firstBins[band] + i + 0.5);
        }
        return taper;
    }

    /** The powers of the {@code span} frames at {@code from}, by time and band. */
    float[][] powers(float[] samples, int from, float gain) {
        for (int i = 0; i < span; i++) {
            slice[i] = samples[from + i] * gain;
        }
        Fft.of(span / 2).forward(slice, scratch);
        splitRealSpectrum();
        float[][] powers = new float[span / HOP][tapers.length];
        for (int band = 0; band < tapers.length; band++) {
            int size = envelopeSizes[band];
            cutSlice(band, size);
            Fft.of(size).forward(slice, scratch);
            for (int i = 0; i < size; i++) {
                scratch[i] = slice[2 * i] * slice[2 * i] + slice[2 * i + 1] * slice[2 * i + 1];
            }
            if (size > powers.length) {
                average(size / powers.length, powers, band);
            } else {
                scratch[size] = scratch[size - 1];
                interpolate(powers.length / size, powers, band);
            }
        }
        return powers;
    }

    /** The even samples went in as real parts and the odd ones as imaginary parts. */
    private void splitRealSpectrum() {
        slice[span] = slice[0];
        slice[span + 1] = slice[1];
        for (int i = 0; i < turns.length; i += 2) {
            float evenRe = slice[i] + slice[span - i];
            float evenIm = slice[i + 1] - slice[span - i + 1];
            float oddRe = slice[i + 1] + slice[span - i + 1];
            float oddIm = slice[span - i] - slice[i];
            spectrum[i] = 0.5f * (evenRe + oddRe * turns[i] - oddIm * turns[i + 1]);
            spectrum[i + 1] = 0.5f * (evenIm + oddRe * turns[i + 1] + oddIm * turns[i]);
        }
    }

    /** Conjugated, so that a forward FFT inverts it; and wrapped, which only samples the envelope more sparsely. */
    private void cutSlice(int band, int size) {
        Arrays.fill(slice, 0, 2 * size, 0);
        float[] taper = tapers[band];
        for (int done = 0; done < taper.length; done += size) {
            int first = 2 * (firstBins[band] + done);
            for (int i = 0, count = Math.min(size, taper.length - done); i < count; i++) {
                slice[2 * i] += taper[done + i] * spectrum[first + 2 * i];
                slice[2 * i + 1] -= taper[done + i] * spectrum[first + 2 * i + 1];
            }
        }
    }

    private void average(int count, float[][] powers, int band) {
        for (int time = 0; time < powers.length; time++) {
            float sum = 0;
            for (int i = time * count; i < (time + 1) * count; i++) {
                sum += scratch[i];
            }
            powers[time][band] = sum / count;
        }
    }

    private void interpolate(int stretch, float[][] powers, int band) {
        int shift = Integer.numberOfTrailingZeros(stretch);
        float unit = 1f / stretch;
        for (int time = 0; time < powers.length; time++) {
            int i = time >> shift;
            powers[time][band] = scratch[i] + ((time & (stretch - 1)) + 0.5f) * unit * (scratch[i + 1] - scratch[i]);
        }
    }
}
