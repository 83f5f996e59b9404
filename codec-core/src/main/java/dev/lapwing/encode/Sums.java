package dev.lapwing.encode;

/** Sums over a range of coefficients. */
final class Sums {
    private Sums() {}

    /** Two running sums, because one would wait for itself. */
    static float dot(float[] x, float[] y, int from, int to) {
        float even = 0;
        float odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += x[k] * y[k];
            odd += x[k + 1] * y[k + 1];
        }
        return k < to ? even + odd + x[k] * y[k] : even + odd;
    }

    /** The mean square. */
    static float power(float[] x, int from, int to) {
        return dot(x, x, from, to) / (to - from);
    }
}
