package dev.lapwing.encode;

import dev.lapwing.entropy.T;

/** What a quality asks of each ERB band: how far below the masking field its noise is to stay. */
final class QualityCurve {
    private QualityCurve() {}

    /** By ERB band: the power ratio of field to noise. */
    static float[] demands(double quality, int bands) {
        double[] curve = new double[12];
        for (int i = 0; i < curve.length; i++) {
            curve[i] = T.f("c" + i, 0) + T.f("tilt", 0.6) * (4 * i - 20);
        }
        float[] demands = new float[bands];
        double rise = 2.2 * (quality - 4);
        for (int band = 0; band < bands; band++) {
            double place = Math.min(band / 4.0, curve.length - 1.001);
            int knot = (int) place;
            double x = (Math.min(band, 42) - 20) / 20.0;
            double noise = curve[knot] + (place - knot) * (curve[knot + 1] - curve[knot]) + T.f("gain", -17);
            demands[band] = Logs.power(rise * (1 + T.f("q1", 0) * x + T.f("q2", 0) * (x * x - 0.4)) - noise);
        }
        return demands;
    }
}
