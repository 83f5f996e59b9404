package dev.lapwing.encode.masking;

import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;

/** What a quality asks of each ERB band: how far below the masking field its noise is to stay. All is fitted. */
public final class QualityCurve {
    /** Decibels of precision at the qualities -6, -4 and on to 14, spaced so that size grows by even factors. */
    private static final double[] PRECISION = {-22, -16.5, -11.4, -7.6, -4.2, -0.9, 4.1, 10.8, 21.3, 37, 62};

    /**
     * Decibels from field to noise at a precision of 0, for every fourth band. A high band has more coefficients to pay
     * for and averages its noise over more of them, so it gets more.
     */
    private static final double[] NOISE = {-23.8, -21.3, -20, -18.6, -15.3, -13.9, -11.2, -8.8, -6.8, -5.6, -0.5, -1};

    /** Where the knots of the two tables lie. */
    private static final double FIRST_QUALITY = -6;

    private static final double QUALITIES_PER_KNOT = 2;
    private static final double BANDS_PER_KNOT = 4;

    /** Up to this precision, the middle of the spectrum follows the quality a little more than its ends do. */
    private static final double MOST_BOWED = 11;

    private static final double TILT = 0.055;
    private static final double BOW = 0.24;
    private static final double BOW_CENTRE = 0.4;

    private QualityCurve() {}

    /** By ERB band: the power ratio of field to noise. */
    public static float[] demands(double quality, int bands) {
        double precision = between(PRECISION, (quality - FIRST_QUALITY) / QUALITIES_PER_KNOT);
        float[] demands = new float[bands];
        for (int band = 0; band < bands; band++) {
            double x = Erb.place(band);

            double bow = Math.min(precision, MOST_BOWED) * (TILT * x - BOW * (x * x - BOW_CENTRE));
            demands[band] = Logs.fromDecibels(precision + bow - between(NOISE, band / BANDS_PER_KNOT));
        }
        return demands;
    }

    private static double between(double[] knots, double position) {
        double within = Math.max(0, Math.min(knots.length - 1, position));
        int knot = Math.min(knots.length - 2, (int) within);
        return knots[knot] + (within - knot) * (knots[knot + 1] - knots[knot]);
    }
}
