package dev.lapwing.encode.common;

/** Sums over a range of coefficients. */
public final class Sums {
    /** The blur at which both coefficients of a pair count as their mean, as they do in the contexts. */
    public static final float PAIRED = 0.5f;

    /** The factors that share one logarithm; more could overflow their product. */
    private static final int PER_LOGARITHM = 16;

    private Sums() {}

    public static float dot(float[] x, float[] y, int from, int to) {
        return dot(x, from, y, from, to - from);
    }

    /** Two running sums, because one would wait for itself. */
    public static float dot(float[] x, int xFrom, float[] y, int yFrom, int length) {
        float even = 0;
        float odd = 0;
        int k = 0;
        for (; k + 1 < length; k += 2) {
            even += x[xFrom + k] * y[yFrom + k];
            odd += x[xFrom + k + 1] * y[yFrom + k + 1];
        }
        return k < length ? even + odd + x[xFrom + k] * y[yFrom + k] : even + odd;
    }

    /** The mean square. */
    public static float power(float[] x, int from, int to) {
        return dot(x, x, from, to) / (to - from);
    }

    /**
     * Half the sum of log2(1 + weight * x^2), where each x^2 takes the share {@code blur} from the other of its pair.
     */
    public static float entropy(float[] x, int from, int to, float weight, float blur) {
        float sum = 0;
        float own = weight * (1 - blur);
        float shared = weight * blur;
        int k = from;
        while (k + 1 < to) {
            double product = 1;
            for (int end = Math.min(to - 1, k + PER_LOGARITHM); k < end; k += 2) {
                float a = x[k] * x[k];
                float b = x[k + 1] * x[k + 1];
                product *= (1 + own * a + shared * b) * (1 + own * b + shared * a);
            }
            sum += Logs.log2(product);
        }
        return 0.5f * (k < to ? sum + Logs.log2(1 + weight * x[k] * x[k]) : sum);
    }
}
