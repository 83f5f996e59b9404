package dev.lapwing.resample;

/** A sinc under a Kaiser window, as a table that is made when it is first needed. */
final class Kernel {
    /** The frames of the lower rate on each side of the centre. */
    static final int HALF_WIDTH = 60;

    private static final double CUTOFF = 0.9496;
    private static final double KAISER_BETA = 9.3;
    private static final int POINTS_PER_FRAME = 256;

    private static final float[] POINTS = points();

    private Kernel() {}

    /** Returns the weight at so many frames from the centre. */
    static double at(double distance) {
        double place = distance * POINTS_PER_FRAME;
        int point = (int) place;
        return point + 1 >= POINTS.length ? 0 : POINTS[point] + (place - point) * (POINTS[point + 1] - POINTS[point]);
    }

    private static float[] points() {
        int count = HALF_WIDTH * POINTS_PER_FRAME;
        float[] points = new float[count + 1];
        double scale = CUTOFF / bessel(1);
        for (int point = 0; point < count; point++) {
            double angle = Math.PI * CUTOFF * point / POINTS_PER_FRAME;
            double edge = (double) point / count;
            double sinc = point == 0 ? 1 : StrictMath.sin(angle) / angle;
            points[point] = (float) (scale * sinc * bessel(1 - edge * edge));
        }
        return points;
    }

    /** Returns I0 of beta times the root of a number. */
    private static double bessel(double square) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-9; k++) {
            term *= KAISER_BETA * KAISER_BETA * square / (4 * k * k);
            sum += term;
        }
        return sum;
    }
}
