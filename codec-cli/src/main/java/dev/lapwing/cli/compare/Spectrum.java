package dev.lapwing.cli.compare;

import dev.lapwing.internal.Fourier;

/** Power spectra of about 40 ms of audio. A full-scale sine in every channel has a power of 1. */
final class Spectrum {
    private final float[] window;
    private final float[] re;
    private final float[] im;
    private final Fourier fourier;

    Spectrum(int sampleRate) {
        int size = Math.max(256, Integer.highestOneBit(sampleRate / 16));
        window = new float[size];
        re = new float[size];
        im = new float[size];
        fourier = new Fourier(size);
        // A squared Hann window, whose mean is 3/8: its leakage falls fast enough not to hide a low-pass edge.
        for (int i = 0; i < size; i++) {
            window[i] = (float) (Math.pow(Math.sin(Math.PI * i / size), 4) * 16 / (3.0 * size));
        }
    }

    int size() {
        return window.length;
    }

    /** The bins run from 0 Hz to half the sample rate, both included. */
    double[] newBins() {
        return new double[size() / 2 + 1];
    }

    /** What white noise of a given power puts into each bin. */
    double binPowerOfNoise(double power) {
        double sum = 0;
        for (float weight : window) {
            sum += weight * weight;
        }
        return power * sum;
    }

    /** Adds the channels' mean power around index {@code centre} to the bins. */
    void add(float[][] channels, int centre, double[] bins) {
        int size = size();
        int from = centre - size / 2;
        // Two channels share a transform, as its real and imaginary parts: bins k and -k hold the sum of their powers.
        for (int c = 0; c < channels.length; c += 2) {
            for (int i = 0; i < size; i++) {
                re[i] = window[i] * channels[c][from + i];
                im[i] = c + 1 < channels.length ? window[i] * channels[c + 1][from + i] : 0;
            }
            fourier.forward(re, im);
            for (int k = 0; k < bins.length; k++) {
                bins[k] += (power(k) + power(-k & (size - 1))) / (2 * channels.length);
            }
        }
    }

    private double power(int bin) {
        return (double) re[bin] * re[bin] + (double) im[bin] * im[bin];
    }
}
