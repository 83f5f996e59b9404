package dev.lapwing.linalg;

import java.util.Arrays;
import java.util.Random;

/**
 * The strongest eigenvectors of a covariance matrix, by QR (subspace) iteration.
 *
 * <p>The number of rounds is bounded. Axes of nearly equal strength may therefore stay mixed with each other, which
 * costs a coder next to nothing; the result is orthonormal in any case.
 */
public final class PrincipalAxes {
    private static final int MAX_ROUNDS = 32;

    /** An axis has settled when the matrix turns it by less than this many radians. */
    private static final double SETTLED_ANGLE = 1e-4;

    /** What rounding leaves of an axis without energy, once the largest variance is scaled to 1. */
    private static final double ROUNDING_NOISE = 1e-13;

    private PrincipalAxes() {}

    /**
     * The {@code count} strongest unit eigenvectors, strongest first, each with its largest entry positive.
     *
     * <p>A silent coordinate, one without variance, is exactly zero in every axis. Only when more axes are asked for
     * than there are other coordinates do the silent ones follow, each as an axis by itself.
     *
     * @param covariance symmetric and positive semidefinite; left as it is
     * @param count from 0 to the size of the matrix
     */
    public static double[][] of(double[][] covariance, int count) {
        int size = covariance.length;
        int[] order = new int[size];
        int sounding = listSoundingFirst(covariance, order);
        double[][] found = iterate(scaledPart(covariance, order, sounding), Math.min(count, sounding));
        double[][] axes = new double[count][size];
        for (int k = 0; k < found.length; k++) {
            double sign = signOfLargest(found[k]);
            for (int i = 0; i < sounding; i++) {
                axes[k][order[i]] = sign * found[k][i];
            }
        }
        for (int k = found.length; k < count; k++) {
            axes[k][order[k]] = 1;
        }
        return axes;
    }

    /** Fills {@code order} with the coordinates, the silent ones last, and returns how many are not silent. */
    private static int listSoundingFirst(double[][] covariance, int[] order) {
        int sounding = 0;
        int silent = order.length;
        for (int i = 0; i < order.length; i++) {
            if (covariance[i][i] > 0) {
                order[sounding++] = i;
            } else {
                order[--silent] = i;
            }
        }
        return sounding;
    }

    private static double[][] scaledPart(double[][] covariance, int[] order, int size) {
        double largest = 0;
        for (int i = 0; i < covariance.length; i++) {
            largest = Math.max(largest, covariance[i][i]);
        }
        double[][] part = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                part[i][j] = covariance[order[i]][order[j]] / largest;
            }
        }
        return part;
    }

    private static double[][] iterate(double[][] matrix, int count) {
        double[][] axes = new double[count][];
        double[][] images = start(count, matrix.length);
        double[] strengths = new double[count];
        boolean settled = count == 0;
        for (int round = 0; round < MAX_ROUNDS && !settled; round++) {
            Qr qr = Qr.ofColumns(images);
            settled = true;
            for (int k = 0; k < count; k++) {
                axes[k] = qr.orthogonalColumn(k);
                multiply(matrix, axes[k], images[k]);
                strengths[k] = Vectors.dot(axes[k], images[k]);
                settled &= isParallel(axes[k], images[k], strengths[k]);
            }
        }
        return strongestFirst(axes, strengths);
    }

    /** Directions without pattern: a start on a coordinate would never leave it if that channel stood alone. */
    private static double[][] start(int count, int size) {
        Random random = new Random(1);
        double[][] directions = new double[count][size];
        for (double[] direction : directions) {
            for (int i = 0; i < size; i++) {
                direction[i] = random.nextDouble() - 0.5;
            }
        }
        return directions;
    }

    private static void multiply(double[][] matrix, double[] x, double[] product) {
        for (int i = 0; i < matrix.length; i++) {
            product[i] = Vectors.dot(matrix[i], x);
        }
    }

    private static boolean isParallel(double[] axis, double[] image, double strength) {
        double squaredResidual = 0;
        for (int i = 0; i < axis.length; i++) {
            double residual = image[i] - strength * axis[i];
            squaredResidual += residual * residual;
        }
        return Math.sqrt(squaredResidual) <= SETTLED_ANGLE * strength + ROUNDING_NOISE;
    }

    private static double[][] strongestFirst(double[][] axes, double[] strengths) {
        Integer[] ranks = new Integer[axes.length];
        for (int k = 0; k < ranks.length; k++) {
            ranks[k] = k;
        }
        Arrays.sort(ranks, (a, b) -> Double.compare(strengths[b], strengths[a]));
        double[][] sorted = new double[axes.length][];
        for (int k = 0; k < ranks.length; k++) {
            sorted[k] = axes[ranks[k]];
        }
        return sorted;
    }

    private static double signOfLargest(double[] axis) {
        double largest = 0;
        for (double entry : axis) {
            if (Math.abs(entry) > Math.abs(largest)) {
                largest = entry;
            }
        }
        return Math.signum(largest);
    }

    /** The decomposition A = QR, with Q orthogonal and R upper triangular. Q is kept as a product of reflectors. */
    static final class Qr {
        private final int rows;
        private final Reflector[] reflectors;
        private final double[][] triangle;

        private Qr(int rows, Reflector[] reflectors, double[][] triangle) {
            this.rows = rows;
            this.reflectors = reflectors;
            this.triangle = triangle;
        }

        /** Decomposes a matrix of any shape and rank, given as one or more columns, which are left as they are. */
        static Qr ofColumns(double[][] columns) {
            int rows = columns[0].length;
            Reflector[] reflectors = new Reflector[Math.min(columns.length, rows - 1)];
            double[][] triangle = new double[columns.length][];
            for (int j = 0; j < columns.length; j++) {
                double[] column = columns[j].clone();
                for (int k = 0; k < Math.min(j, reflectors.length); k++) {
                    reflectors[k].apply(column);
                }
                if (j < reflectors.length) {
                    reflectors[j] = Reflector.zeroingBelow(column, j);
                    reflectors[j].apply(column);
                    Arrays.fill(column, j + 1, rows, 0);
                }
                triangle[j] = column;
            }
            return new Qr(rows, reflectors, triangle);
        }

        /** A column of Q, which is square with as many rows as A. */
        double[] orthogonalColumn(int index) {
            double[] column = new double[rows];
            column[index] = 1;
            // The reflectors after the index act only on coordinates that are still zero.
            for (int k = Math.min(index, reflectors.length - 1); k >= 0; k--) {
                reflectors[k].apply(column);
            }
            return column;
        }

        /** A column of R, which has the shape of A. */
        double[] triangularColumn(int index) {
            return triangle[index].clone();
        }
    }
}
