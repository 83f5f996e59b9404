package dev.lapwing.transform;

import org.jspecify.annotations.Nullable;

/**
 * The orthonormal DCT-IV, which is its own inverse: a complex FFT of half the size with a twiddle before and after.
 * Instances are immutable and shared.
 */
public final class Dct4 {
    /** Needs no lock: all fields are final, so at worst two threads build the same. */
    private static final @Nullable Dct4[] SHARED = new Dct4[64];

    private final int size;
    private final Fft fft;

    /** Serves before and after the FFT, so it holds the square root of the scale. */
    private final float[] twiddles;

    private Dct4(int size) {
        this.size = size;
        fft = Fft.of(size / 2);
        twiddles = new float[size];
        double scale = Math.sqrt(Math.sqrt(2.0 / size));
        Phasor turn = new Phasor(-Math.PI / (8 * size), -Math.PI / size);
        for (int i = 0; i < size; i += 2, turn.advance()) {
            twiddles[i] = (float) (scale * turn.cos());
            twiddles[i + 1] = (float) (scale * turn.sin());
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
        twiddleIn(in, inFrom, scratch.first);
        twiddleOut(fft.run(scratch.first, scratch.second), out, outFrom);
    }

    private void twiddleIn(float[] in, int from, float[] packed) {
        float[] turn = twiddles;
        int last = from + size - 1;
        for (int i = 0; i < turn.length; i += 2) {
            float re = in[from + i];
            float im = in[last - i];
            float cos = turn[i];
            float sin = turn[i + 1];
            packed[i] = re * cos - im * sin;
            packed[i + 1] = re * sin + im * cos;
        }
    }

    private void twiddleOut(float[] packed, float[] out, int from) {
        float[] turn = twiddles;
        int last = from + size - 1;
        for (int i = 0; i < turn.length; i += 2) {
            float re = packed[i];
            float im = packed[i + 1];
            float cos = turn[i];
            float sin = turn[i + 1];
            out[from + i] = re * cos - im * sin;
            out[last - i] = -re * sin - im * cos;
        }
    }

    /** One thread's working memory for transforms up to a size. */
    public static final class Scratch {
        private final float[] first;
        private final float[] second;

        public Scratch(int size) {
            first = new float[size];
            second = new float[size];
        }

        /** An array of that size, free for other work between transforms. */
        public float[] spare() {
            return first;
        }
    }
}
