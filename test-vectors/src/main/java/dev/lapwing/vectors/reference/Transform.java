package dev.lapwing.vectors.reference;

import java.util.Arrays;

/** Section 4.12. */
final class Transform {
    private Transform() {}

    /** Adds the direct sum to the frames from {@code start} on. */
    static void dct4(double[] spectrum, double[] y, int start) {
        int size = spectrum.length;
        // The angle is (2n + 1)(2k + 1) times pi / 4N, so one turn holds every cosine.
        int turn = 8 * size;
        double[] cosine = new double[turn];
        Arrays.setAll(cosine, i -> Math.cos(2 * Math.PI * i / turn));
        for (int k = 0; k < size; k++) {
            if (spectrum[k] != 0) {
                double amplitude = Math.sqrt(2.0 / size) * spectrum[k];
                int angle = 2 * k + 1;
                int increment = 2 * angle;
                for (int n = start; n < start + size; n++) {
                    y[n] += amplitude * cosine[angle];
                    angle += angle + increment < turn ? increment : increment - turn;
                }
            }
        }
    }

    /** Frames before 0 count as zero. */
    static void unfold(double[] y, int f, int overlap) {
        double[] slope = slope(overlap);
        for (int i = 0; i < overlap / 2; i++) {
            double g = slope[overlap / 2 + i];
            double h = slope[overlap / 2 - 1 - i];
            double after = y[f + i];
            double before = f == 0 ? 0 : y[f - 1 - i];
            y[f + i] = g * after - h * before;
            if (f > 0) {
                y[f - 1 - i] = h * after + g * before;
            }
        }
    }

    /** Section 7.4: the spectrum of a block, given its frames and half of each overlap beyond them. */
    static double[] spectrum(double[] x, int left, int right) {
        int end = x.length - right / 2;
        fold(x, left / 2, left);
        fold(x, end, right);
        double[] spectrum = new double[end - left / 2];
        dct4(Arrays.copyOfRange(x, left / 2, end), spectrum, 0);
        return spectrum;
    }

    private static void fold(double[] x, int f, int overlap) {
        double[] slope = slope(overlap);
        for (int i = 0; i < overlap / 2; i++) {
            double g = slope[overlap / 2 + i];
            double h = slope[overlap / 2 - 1 - i];
            double after = x[f + i];
            x[f + i] = g * after + h * x[f - 1 - i];
            x[f - 1 - i] = g * x[f - 1 - i] - h * after;
        }
    }

    private static double[] slope(int overlap) {
        double[] slope = new double[overlap];
        if (overlap <= 64) {
            Arrays.setAll(slope, i -> Math.sin(Math.PI / 2 * (i + 0.5) / overlap));
            return slope;
        }
        double[] sums = new double[overlap + 1];
        for (int j = 0; j <= overlap; j++) {
            double x = 2.0 * j / overlap - 1;
            sums[j] = (j == 0 ? 0 : sums[j - 1]) + bessel(2.5 * Math.PI * Math.sqrt(1 - x * x));
        }
        Arrays.setAll(slope, i -> Math.sqrt(sums[i] / sums[overlap]));
        return slope;
    }

    private static double bessel(double x) {
        double sum = 0;
        double term = 1;
        for (int n = 1; n <= 30; n++) {
            sum += term;
            term *= x * x / (4.0 * n * n);
        }
        return sum;
    }
}
