package dev.lapwing.internal;

import dev.lapwing.transform.Fft;

/** The codec's complex FFT at one size, which is 2^k or 3 * 2^k. For one thread. */
public final class Fourier {
    private final Fft fft;
    private final Fft.Scratch scratch;

    public Fourier(int size) {
        fft = Fft.of(size);
        scratch = new Fft.Scratch(size);
    }

    /** Transforms real and imaginary parts in place. */
    public void forward(float[] re, float[] im) {
        fft.forward(re, im, scratch);
    }
}
