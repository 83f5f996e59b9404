package dev.lapwing.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.linalg.PrincipalAxes.Qr;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Matrices for the tests, as arrays of columns. */
final class Matrices {
    private Matrices() {}

    static double[][] gaussian(int columns, int rows, Random random) {
        double[][] matrix = new double[columns][];
        Arrays.setAll(
                matrix,
                j -> DoubleStream.generate(random::nextGaussian).limit(rows).toArray());
        return matrix;
    }

    static double[][] orthogonalFactor(Qr qr, int rows) {
        double[][] q = new double[rows][];
        Arrays.setAll(q, qr::orthogonalColumn);
        return q;
    }

    static double[] times(double[][] columns, double[] x) {
        double[] product = new double[columns[0].length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < product.length; i++) {
                product[i] += columns[j][i] * x[j];
            }
        }
        return product;
    }

    static double largestMagnitude(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    static void assertOrthonormal(double[][] columns) {
        double worst = 0;
        for (int j = 0; j < columns.length; j++) {
            for (int k = 0; k <= j; k++) {
                worst = Math.max(worst, Math.abs(Vectors.dot(columns[j], columns[k]) - (j == k ? 1 : 0)));
            }
        }
        assertThat(worst).as("departure from orthonormality").isBetween(0.0, 1e-12);
    }
}
