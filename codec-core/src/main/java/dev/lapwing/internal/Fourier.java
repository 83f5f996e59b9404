package dev.lapwing.internal;

import dev.lapwing.transform.Dct4;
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

    /** The codec's orthonormal DCT-IV at one size. For one thread. */
    public static final class Cosine {
        private final Dct4 dct;
        private final Dct4.Scratch scratch;

        public Cosine(int size) {
            dct = Dct4.of(size);
            scratch = new Dct4.Scratch(size);
        }

        /** Transforms in place. */
        public void transform(float[] values) {
            dct.transform(values, 0, values, 0, scratch);
        }
    }
}
