package dev.lapwing.transform;

/** What a {@link Dct4} does before and after its FFT: real values to complex ones and back, each with a twiddle. */
final class Packing {
    private Packing() {}

    static void pack(float[] in, int from, float[] re, float[] im, float[] cos, float[] sin) {
        int last = from + 2 * cos.length - 1;
        for (int i = 0; i < cos.length; i++) {
            re[i] = in[from + 2 * i];
        }
        // As one loop, these two would not fit the registers.
        for (int i = 0; i < cos.length; i++) {
            im[i] = in[last - 2 * i];
        }
        twiddle(re, im, cos, sin, 1);
    }

    static void unpack(float[] re, float[] im, float[] cos, float[] sin, float[] out, int from) {
        twiddle(re, im, cos, sin, -1);
        int last = from + 2 * cos.length - 1;
        for (int i = 0; i < cos.length; i++) {
            out[from + 2 * i] = re[i];
        }
        for (int i = 0; i < cos.length; i++) {
            out[last - 2 * i] = im[i];
        }
    }

    /** A loop of its own, so that the JIT vectorises it. A sign of -1 also conjugates the result. */
    private static void twiddle(float[] re, float[] im, float[] cos, float[] sin, float sign) {
        for (int i = 0; i < cos.length; i++) {
            float turnedRe = re[i] * cos[i] - im[i] * sin[i];
            float turnedIm = re[i] * sin[i] + im[i] * cos[i];
            re[i] = turnedRe;
            im[i] = sign * turnedIm;
        }
    }
}
