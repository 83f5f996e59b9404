package dev.lapwing.vectors.quality;

import dev.lapwing.vectors.signals.Levels;
import org.jtransforms.fft.DoubleFFT_1D;

/** The power of a signal by frequency, measured with none of the codec's own transforms. */
final class Spectrum {
    private final double[] bins;
    private final double hertzPerBin;
    private final double scale;

    private Spectrum(float[] signal, int from, int length, int taper, int sampleRate) {
        bins = new double[2 * Integer.highestOneBit(length - 1)];
        double windowEnergy = 0;
        for (int i = 0; i < length; i++) {
            double fromEnd = Math.min(i, length - 1 - i) + 0.5;
            double window = fromEnd < taper ? 0.5 - 0.5 * Math.cos(Math.PI * fromEnd / taper) : 1;
            bins[i] = window * signal[from + i];
            windowEnergy += window * window;
        }
        new DoubleFFT_1D(bins.length).realForward(bins);
        hertzPerBin = (double) sampleRate / bins.length;
        scale = 2 / (windowEnergy * bins.length);
    }

    /** Of a whole signal, with 20 ms faded at each end. */
    static Spectrum of(float[] signal, int sampleRate) {
        return new Spectrum(signal, 0, signal.length, sampleRate / 50, sampleRate);
    }

    /** Of a short stretch under a Hann window. */
    static Spectrum of(float[] signal, int from, int length, int sampleRate) {
        return new Spectrum(signal, from, length, length / 2, sampleRate);
    }

    /** The band's share of the mean square, in decibels. */
    double level(Band band) {
        int end = (int) Math.min(bins.length / 2, Math.ceil(band.high() / hertzPerBin));
        double sum = 0;
        for (int k = (int) Math.ceil(band.low() / hertzPerBin); k < end; k++) {
            sum += bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1];
        }
        return Levels.decibels(scale * sum);
    }

    /** How many decibels stronger the band is here than in the reference. */
    double over(Spectrum reference, Band band) {
        return level(band) - reference.level(band);
    }
}
