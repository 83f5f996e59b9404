package dev.lapwing.encode.masking;

import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.transform.Fft;
import dev.lapwing.transform.Phasor;
import java.util.Arrays;

/**
 * The power in each of the ear's bands over time. One long FFT is cut into tapered slices, and each slice transformed
 * back is that band's analytic signal, as sharp in time as its width allows.
 */
final class AuditoryFilters {
    /** Fitted: the ERB that a filter covers on each side of its centre. Wider is sharper in time. */
    private static final double HALF_WIDTH = 1.3;

    /** An envelope has at least a point for this many bins. Fewer points are quicker, but made files 3% larger. */
    private static final int MOST_WRAPS = 4;

    /** A narrow band's envelope is interpolated, but from no fewer than half this many points. */
    private static final int SHORTEST_TO_HALVE = 48;

    /** The integral of the squared taper over a half-width of 1, and the term that brings it close to a cosine. */
    private static final double TAPER_POWER = 0.75;

    private static final double TAPER_TRIM = 0.45;

    private final int span;
    private final int hops;
    private final int[] firstBins;
    private final float[][] tapers;
    private final int[] envelopeSizes;
    private final float[] cosines;
    private final float[] sines;
    private final float[] spectrumRe;

    /** Conjugated, so that a forward FFT inverts it. */
    private final float[] spectrumIm;

    private final float[] re;
    private final float[] im;
    private final Fft.Scratch scratch;

    /** Filters for stretches of {@code span} frames, which is 2^k or 3 * 2^k, with a power every {@code hop}. */
    AuditoryFilters(int sampleRate, int bands, int span, int hop) {
        this.span = span;
        hops = span / hop;
        firstBins = new int[bands];
        tapers = new float[bands][];
        envelopeSizes = new int[bands];
        double binsPerHertz = (double) span / sampleRate;
        for (int band = 0; band < bands; band++) {
            firstBins[band] = (int) Math.ceil(Erb.hertz(Math.max(0, band + 0.5 - HALF_WIDTH)) * binsPerHertz);
            int end = (int) Math.min(span / 2.0, Erb.hertz(band + 0.5 + HALF_WIDTH) * binsPerHertz);
            tapers[band] = taper(band, end - firstBins[band], binsPerHertz);
            int size = hops;
            while (2 * size > tapers[band].length && size >= SHORTEST_TO_HALVE) {
                size /= 2;
            }
            while (MOST_WRAPS * size < tapers[band].length) {
                size *= 2;
            }
            envelopeSizes[band] = size;
        }
        int bins = firstBins[bands - 1] + tapers[bands - 1].length;
        cosines = new float[bins];
        sines = new float[bins];
        Phasor turn = new Phasor(0, -2 * Math.PI / span);
        for (int i = 0; i < bins; i++, turn.advance()) {
            cosines[i] = (float) turn.cos();
            sines[i] = (float) turn.sin();
        }
        spectrumRe = new float[bins];
        spectrumIm = new float[bins];
        re = new float[span / 2 + 1];
        im = new float[span / 2 + 1];

        scratch = new Fft.Scratch(span / 2);
    }

    /** A raised cosine on the ERB scale, scaled so that the bands' powers add up to the signal's. */
    private float[] taper(int band, int length, double binsPerHertz) {
        float[] taper = new float[length];
        double scale = Math.sqrt(2 / (TAPER_POWER * HALF_WIDTH)) / span;
        double hertzPerBin = 1 / binsPerHertz;
        double hertz = firstBins[band] * hertzPerBin;
        double x = (Erb.of(hertz) - band - 0.5) / HALF_WIDTH;
        double stride = hertzPerBin / HALF_WIDTH;
        for (int i = 0; i < length; i++, hertz += hertzPerBin) {
            // A parabola squared is close to the raised cosine, and needs no library call per bin.
            taper[i] = (float) (scale * (1 - x * x) * (1 - x * x) * (1 - TAPER_TRIM * x * x));
            x += stride * Erb.perHertz(hertz + hertzPerBin / 2);
        }
        return taper;
    }

    /** The powers of one span, by time and band. */
    float[][] powers(float[] samples, float gain, Pool<float[]> pool) {
        pack(samples, 0.5f * gain);
        Fft.of(span / 2).forward(re, im, scratch);
        splitRealSpectrum();
        float[][] powers = new float[hops][];
        Arrays.setAll(powers, time -> pool.take());
        for (int band = 0; band < tapers.length; band++) {
            filter(band, powers);
        }
        return powers;
    }

    private void pack(float[] samples, float gain) {
        for (int i = 0; i < span / 2; i++) {
            re[i] = gain * samples[2 * i];
            im[i] = gain * samples[2 * i + 1];
        }
    }

    private void filter(int band, float[][] powers) {
        int size = envelopeSizes[band];
        cutSlice(band, size);
        Fft.of(size).forward(re, im, scratch);
        if (size >= hops) {
            average(size / hops, powers, band);
        } else {
            interpolate(hops / size, powers, band);
        }
    }

    /** The even samples went in as real parts and the odd ones as imaginary parts. */
    private void splitRealSpectrum() {
        int half = span / 2;
        re[half] = re[0];
        im[half] = im[0];
        for (int i = 0; i < cosines.length; i++) {
            float evenRe = re[i] + re[half - i];
            float evenIm = im[half - i] - im[i];
            float oddRe = im[i] + im[half - i];
            float oddIm = re[half - i] - re[i];
            spectrumRe[i] = evenRe + oddRe * cosines[i] - oddIm * sines[i];
            spectrumIm[i] = evenIm - oddRe * sines[i] - oddIm * cosines[i];
        }
    }

    /** The slice is wrapped, which only samples the envelope more sparsely. */
    private void cutSlice(int band, int size) {
        float[] taper = tapers[band];
        int first = firstBins[band];
        for (int i = 0; i < size; i++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int wrap = 0; wrap < MOST_WRAPS; wrap++) {
                int bin = i + wrap * size;
                if (bin < taper.length) {
                    sumRe += taper[bin] * spectrumRe[first + bin];
                    sumIm += taper[bin] * spectrumIm[first + bin];
                }
            }
            re[i] = sumRe;
            im[i] = sumIm;
        }
    }

    private float power(int i) {
        return re[i] * re[i] + im[i] * im[i];
    }

    private void average(int count, float[][] powers, int band) {
        float unit = 1f / count;
        float sum = 0;
        for (int i = 0, time = 0; time < hops; i++) {
            sum += power(i);
            if (((i + 1) & (count - 1)) == 0) {
                powers[time++][band] = sum * unit;
                sum = 0;
            }
        }
    }

    private void interpolate(int stretch, float[][] powers, int band) {
        int shift = Integer.numberOfTrailingZeros(stretch);
        float unit = 1f / stretch;
        for (int time = 0; time < hops; time++) {
            float before = power(time >> shift);
            float after = power(Math.min(hops - 1, time + stretch) >> shift);
            powers[time][band] = before + ((time & (stretch - 1)) + 0.5f) * unit * (after - before);
        }
    }
}
