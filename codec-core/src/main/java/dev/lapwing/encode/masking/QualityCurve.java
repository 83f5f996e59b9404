package dev.lapwing.encode.masking;

import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;

/** What a quality asks of each ERB band: how far below the masking field its noise is to stay. */
final class QualityCurve {
    /** Decibels of precision at the qualities -6, -4 and on to 14, spaced so that size grows by even factors. */
    private static final double[] PRECISION = {-22, -16.5, -11.4, -7.6, -4.2, -0.9, 4.1, 10.8, 21.3, 37, 62};

    /**
     * Decibels from field to noise at a precision of 0, for every fourth band. A high band has more coefficients to pay
     * for and averages its noise over more of them, so it gets more.
     */
    private static final double[] NOISE = {-23.8, -21.3, -20, -18.6, -15.3, -13.9, -11.2, -8.8, -6.8, -5.6, -0.5, -1};

    private QualityCurve() {}

    /** By ERB band: the power ratio of field to noise. */
    static float[] demands(double quality, int bands) {
        double precision = between(PRECISION, (quality + 6) / 2);
        float[] demands = new float[bands];
        for (int band = 0; band < bands; band++) {
            double x = Erb.place(band);
            // The middle of the spectrum follows the quality a little more than its ends do.
            double bow = Math.min(precision, 11) * (0.055 * x - 0.24 * (x * x - 0.4));
            demands[band] = Logs.power(precision + bow - between(NOISE, band / 4.0));
        }
        return demands;
    }

    private static double between(double[] knots, double place) {
        double within = Math.max(0, Math.min(knots.length - 1, place));
        int knot = Math.min(knots.length - 2, (int) within);
        return knots[knot] + (within - knot) * (knots[knot + 1] - knots[knot]);
    }
}
