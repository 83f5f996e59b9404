package dev.lapwing.linalg;

/** Arithmetic on plain arrays. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The entries from {@code from} on over the largest of them, so that squares neither overflow nor vanish. */
    static double[] rescaled(double[] x, int from) {
        double largest = 0;
        for (int i = from; i < x.length; i++) {
            largest = Math.max(largest, Math.abs(x[i]));
        }
        double[] scaled = new double[x.length - from];
        if (largest > 0) {
            for (int i = 0; i < scaled.length; i++) {
                scaled[i] = x[from + i] / largest;
            }
        }
        return scaled;
    }
}
