package dev.lapwing.linalg;

import java.util.Arrays;

/** The decomposition A = QR, with Q orthogonal and R upper triangular. Q is kept as a product of reflectors. */
public final class Qr {
    private final int rows;
    private final Reflector[] reflectors;
    private final double[][] triangle;

    private Qr(int rows, Reflector[] reflectors, double[][] triangle) {
        this.rows = rows;
        this.reflectors = reflectors;
        this.triangle = triangle;
    }

    /** Decomposes a matrix of any shape and rank, given as one or more columns, which are left as they are. */
    public static Qr ofColumns(double[][] columns) {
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
    public double[] orthogonalColumn(int index) {
        double[] column = new double[rows];
        column[index] = 1;
        // The reflectors after the index act only on coordinates that are still zero.
        for (int k = Math.min(index, reflectors.length - 1); k >= 0; k--) {
            reflectors[k].apply(column);
        }
        return column;
    }

    /** A column of R, which has the shape of A. */
    public double[] triangularColumn(int index) {
        return triangle[index].clone();
    }
}
