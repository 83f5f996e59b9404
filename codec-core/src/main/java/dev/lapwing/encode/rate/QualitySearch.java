package dev.lapwing.encode.rate;

import dev.lapwing.model.StreamFormat;
import java.io.IOException;

/** Finds the one quality that gives a whole stream a target bit rate, by the secant method within a bracket. */
public final class QualitySearch {
    /** The miss that ends the search, as a share of the rate. Each trial is a whole encoding. */
    private static final double TOLERANCE = 0.01;

    private static final int MAX_TRIALS = 12;

    /** Where the size hardly follows the quality, this keeps the next trial from flying off. */
    private static final double LEAST_GROWTH = 0.02;

    /** One encoding of the whole stream. */
    @FunctionalInterface
    public interface Trial {
        /** Returns what a quality gives. */
        Result at(double quality) throws IOException;
    }

    /** A stream's bits per second, without its metadata, and its length. */
    public record Result(double bitRate, long frames) {}

    private QualitySearch() {}

    /** Returns the best quality tried. A rate that cannot be met gets the highest or the lowest. */
    public static double find(StreamFormat format, int bitRate, Trial trial) throws IOException {
        return find(format, bitRate, BitRates.typicalQuality(format, bitRate), trial);
    }

    static double find(StreamFormat format, int bitRate, double firstGuess, Trial trial) throws IOException {
        double tooLow = Double.NEGATIVE_INFINITY;
        double tooHigh = Double.POSITIVE_INFINITY;
        double quality = firstGuess;
        Point best = null;
        Point last = null;
        for (int i = 0; i < MAX_TRIALS; i++) {
            Result result = trial.at(quality);
            if (result.frames == 0) {
                return quality;
            }
            double allowed = BitRates.allowed(format, bitRate, result.frames);
            Point point = new Point(quality, StrictMath.log(result.bitRate / allowed));
            double farthest = point.error < 0 ? BitRates.HIGHEST_QUALITY : BitRates.LOWEST_QUALITY;
            if (point.miss() <= TOLERANCE || quality == farthest) {
                return quality;
            }
            best = best == null || point.miss() < best.miss() ? point : best;
            tooLow = point.error < 0 ? quality : tooLow;
            tooHigh = point.error > 0 ? quality : tooHigh;
            double growth = last == null ? BitRates.GROWTH : point.growthFrom(last);
            double next = BitRates.clamp(quality - point.error / Math.max(LEAST_GROWTH, growth));
            quality = next > tooLow && next < tooHigh ? next : (tooLow + tooHigh) / 2;
            last = point;
        }
        return best == null ? quality : best.quality;
    }

    /** A trial's result; the error is the logarithm of its rate over the target. */
    private record Point(double quality, double error) {
        double miss() {
            return Math.abs(error);
        }

        double growthFrom(Point other) {
            return (error - other.error) / (quality - other.quality);
        }
    }
}
