package dev.lapwing.transform;

/** {@link Packing} in one pass each way. */
final class ScalarPacking {
    private ScalarPacking() {}

    static void pack(float[] in, int from, float[] re, float[] im, float[] cos, float[] sin) {
        int last = from + 2 * cos.length - 1;
        for (int i = 0; i < cos.length; i++) {
            float x = in[from + 2 * i];
            float y = in[last - 2 * i];
            float c = cos[i];
            float s = sin[i];
            re[i] = x * c - y * s;
            im[i] = x * s + y * c;
        }
    }

    static void unpack(float[] re, float[] im, float[] cos, float[] sin, float[] out, int from) {
        int last = from + 2 * cos.length - 1;
        for (int i = 0; i < cos.length; i++) {
            float x = re[i];
            float y = im[i];
            float c = cos[i];
            float s = sin[i];
            out[from + 2 * i] = x * c - y * s;
            out[last - 2 * i] = -(x * s + y * c);
        }
    }
}
