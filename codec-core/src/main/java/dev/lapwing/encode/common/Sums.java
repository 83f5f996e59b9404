package dev.lapwing.encode.common;

/** Sums over a range of coefficients. */
public final class Sums {
    private Sums() {}

    /** Two running sums, because one would wait for itself. */
    public static float dot(float[] x, float[] y, int from, int to) {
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
    public static float power(float[] x, int from, int to) {
        return dot(x, x, from, to) / (to - from);
    }

    /** Half the sum of log2(1 + weight * x^2), with one logarithm to many coefficients. */
    public static float entropy(float[] x, int from, int to, float weight, float blur) {
        float sum = 0;
        float own = weight * (1 - blur);
        float shared = weight * blur;
        int k = from;
        while (k + 1 < to) {
            double product = 1;
            for (int end = Math.min(to - 1, k + 16); k < end; k += 2) {
                float a = x[k] * x[k];
                float b = x[k + 1] * x[k + 1];
                product *= (1 + own * a + shared * b) * (1 + own * b + shared * a);
            }
            sum += Logs.log2(product);
        }
        return 0.5f * (k < to ? sum + Logs.log2(1 + weight * x[k] * x[k]) : sum);
    }
}
