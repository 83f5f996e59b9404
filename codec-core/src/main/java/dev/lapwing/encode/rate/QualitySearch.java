package dev.lapwing.encode.rate;

import dev.lapwing.model.StreamFormat;
import java.io.IOException;

/** Finds the one quality that gives a whole stream a target bit rate, by the secant method within a bracket. */
public final class QualitySearch {
    private static final double TOLERANCE = 0.01;
    private static final double PROMISED_TOLERANCE = 0.02;
    private static final int MAX_TRIALS = 12;
    private static final double FLATTEST_SLOPE = 0.02;

    /** One encoding of the whole stream. */
    @FunctionalInterface
    public interface Trial {
        /** Returns the bits per second that a quality gives. */
        double bitRateAt(double quality) throws IOException;
    }

    private QualitySearch() {}

    /** Returns the best quality tried. Audio that cannot use the bits gets the highest, and too few are refused. */
    public static double find(StreamFormat format, int bitRate, Trial trial) throws IOException {
        double tooLow = Double.NEGATIVE_INFINITY;
        double tooHigh = Double.POSITIVE_INFINITY;
        double quality = BitRates.typicalQuality(format, bitRate);
        Point best = null;
        Point last = null;
        for (int i = 0; i < MAX_TRIALS; i++) {
            double rate = trial.bitRateAt(quality);
            Point point = new Point(quality, StrictMath.log(rate / bitRate));
            if (rate == 0 || point.miss() <= TOLERANCE || (rate < bitRate && quality == BitRates.HIGHEST_QUALITY)) {
                return quality;
            }
            if (rate > bitRate && quality == BitRates.LOWEST_QUALITY) {
                if (rate <= bitRate * (1 + PROMISED_TOLERANCE)) {
                    return quality;
                }
                throw BitRates.impossible(bitRate, rate, format, "for this audio");
            }
            best = best == null || point.miss() < best.miss() ? point : best;
            tooLow = rate < bitRate ? quality : tooLow;
            tooHigh = rate > bitRate ? quality : tooHigh;
            double slope = last == null ? BitRates.GROWTH : point.slopeFrom(last);
            double step = BitRates.clamp(quality - point.error / Math.max(FLATTEST_SLOPE, slope));
            quality = step > tooLow && step < tooHigh ? step : (tooLow + tooHigh) / 2;
            last = point;
        }
        return best == null ? quality : best.quality;
    }

    /** A trial's result; the error is the logarithm of its rate over the target. */
    private record Point(double quality, double error) {
        double miss() {
            return Math.abs(error);
        }

        double slopeFrom(Point other) {
            return (error - other.error) / (quality - other.quality);
        }
    }
}
