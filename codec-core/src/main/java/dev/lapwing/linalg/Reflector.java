package dev.lapwing.linalg;

import java.util.Arrays;

/**
 * The Householder reflection {@code x - alpha * w * (w . x)}, with {@code alpha = 2 / (w . w)}.
 *
 * <p>It is orthogonal and its own inverse for every {@code w}, however coarsely {@code w} was quantised. A coordinate
 * whose entry in {@code w} is zero is left exactly as it was.
 */
public final class Reflector {
    private final int first;
    private final double[] w;
    private final double alpha;

    /**
     * Makes the reflection in the plane normal to {@code w}.
     *
     * @param first the first of the {@code w.length} coordinates that it acts on
     * @param w the normal, of any magnitude; all zeros give the identity
     */
    public Reflector(int first, double[] w) {
        this.first = first;
        this.w = Vectors.rescaled(w, 0);
        double squaredLength = Vectors.dot(this.w, this.w);
        this.alpha = squaredLength == 0 ? 0 : 2 / squaredLength;
    }

    /**
     * The reflector that gathers the column's entries from {@code pivot} on into the pivot, where they take the sign
     * opposite to the pivot's. It is the identity when they are all zero.
     */
    public static Reflector zeroingBelow(double[] column, int pivot) {
        double[] w = Vectors.rescaled(column, pivot);
        // With the pivot's own sign the two terms never cancel.
        w[0] += Math.copySign(Math.sqrt(Vectors.dot(w, w)), w[0]);
        return new Reflector(pivot, w);
    }

    /** A copy of {@code w}, at some scale. */
    public double[] normal() {
        return w.clone();
    }

    /** Reflects a vector in place. */
    public void apply(double[] x) {
        double projection = 0;
        for (int i = 0; i < w.length; i++) {
            projection += w[i] * x[first + i];
        }
        projection *= alpha;
        for (int i = 0; i < w.length; i++) {
            x[first + i] -= projection * w[i];
        }
    }

    /**
     * Reflects the columns {@code from} (inclusive) to {@code to} (exclusive) of planar audio in place, without
     * allocating. The normal is {@code w} from {@code first} to before {@code end}, indexed like the rows, and not
     * zero.
     *
     * @param scratch at least {@code to - from} long
     */
    public static void apply(double[] w, int first, int end, float[][] rows, int from, int to, float[] scratch) {
        double squaredLength = 0;
        for (int i = first; i < end; i++) {
            squaredLength += w[i] * w[i];
        }
        double alpha = 2 / squaredLength;
        if (end - first == 2) {
            applyToPair(w[first], w[first + 1], alpha, rows[first], rows[first + 1], from, to);
            return;
        }
        Arrays.fill(scratch, 0, to - from, 0);
        for (int i = first; i < end; i++) {
            addScaled(rows[i], from, (float) w[i], scratch, 0, to - from);
        }
        for (int i = first; i < end; i++) {
            addScaled(scratch, 0, (float) (-alpha * w[i]), rows[i], from, to - from);
        }
    }

    /** Stereo is the common case, and one pass does it. */
    private static void applyToPair(double wx, double wy, double alpha, float[] x, float[] y, int from, int to) {
        float keep = (float) (1 - alpha * wx * wx);
        float cross = (float) (-alpha * wx * wy);
        for (int i = from; i < to; i++) {
            float a = x[i];
            float b = y[i];
            x[i] = keep * a + cross * b;
            y[i] = cross * a - keep * b;
        }
    }

    private static void addScaled(float[] source, int from, float factor, float[] target, int to, int length) {
        if (factor == 0) {
            return;
        }
        for (int i = 0; i < length; i++) {
            target[to + i] += factor * source[from + i];
        }
    }
}
