package dev.lapwing.transform;

import org.jspecify.annotations.Nullable;

/**
 * The orthonormal DCT-IV, which is its own inverse: a complex FFT of half the size with a twiddle before and after.
 * Instances are immutable and shared.
 */
public final class Dct4 {
    /** Needs no lock: all fields are final, so at worst two threads build the same. */
    private static final @Nullable Dct4[] SHARED = new Dct4[64];

    private final Fft fft;

    /** Serves before and after the FFT, so it holds the square root of the scale. */
    private final float[] cosines;

    private final float[] sines;

    private Dct4(int size) {
        fft = Fft.of(size / 2);
        cosines = new float[size / 2];
        sines = new float[size / 2];
        double scale = Math.sqrt(Math.sqrt(2.0 / size));
        Phasor turn = new Phasor(-Math.PI / (8 * size), -Math.PI / size);
        for (int i = 0; i < size / 2; i++, turn.advance()) {
            cosines[i] = (float) (scale * turn.cos());
            sines[i] = (float) (scale * turn.sin());
        }
    }

    /** The transform of {@code size} points: 2^k or 3 * 2^k, from 8 up. */
    public static Dct4 of(int size) {
        int slot = Fft.slotOf(size);
        Dct4 dct = SHARED[slot];
        if (dct == null) {
            dct = new Dct4(size);
            SHARED[slot] = dct;
        }
        return dct;
    }

    /** Transforms {@code in} from {@code inFrom} on into {@code out} from {@code outFrom} on; they may be the same. */
    public void transform(float[] in, int inFrom, float[] out, int outFrom, Scratch scratch) {
        float[] re = scratch.re;
        float[] im = scratch.im;
        Packing.pack(in, inFrom, re, im, cosines, sines);
        fft.forward(re, im, scratch.fft);
        Packing.unpack(re, im, cosines, sines, out, outFrom);
    }

    /** One thread's working memory for transforms up to a size. */
    public static final class Scratch {
        private final float[] re;
        private final float[] im;
        private final Fft.Scratch fft;

        public Scratch(int size) {
            re = new float[size / 2];
            im = new float[size / 2];
            fft = new Fft.Scratch(size / 2);
        }

        /** An array of half that size, free for other work between transforms. */
        public float[] spare() {
            return re;
        }
    }
}
