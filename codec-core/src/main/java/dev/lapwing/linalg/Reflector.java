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
     * Reflects the columns {@code from} (inclusive) to {@code to} (exclusive) of planar audio in place.
     *
     * @param scratch at least {@code to} long: it is indexed like the rows, which lets the JIT vectorise the loops
     */
    public void apply(float[][] rows, int from, int to, float[] scratch) {
        Arrays.fill(scratch, from, to, 0);
        for (int i = 0; i < w.length; i++) {
            addScaled(rows[first + i], (float) w[i], scratch, from, to);
        }
        for (int i = 0; i < w.length; i++) {
            addScaled(scratch, (float) (-alpha * w[i]), rows[first + i], from, to);
        }
    }

    private static void addScaled(float[] source, float factor, float[] target, int from, int to) {
        if (factor == 0) {
            return;
        }
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }
}
