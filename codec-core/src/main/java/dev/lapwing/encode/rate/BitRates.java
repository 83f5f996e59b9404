package dev.lapwing.encode.rate;

import dev.lapwing.model.StreamFormat;
import java.math.BigDecimal;

/** How bit rate and quality relate in rough terms, and which rates can be asked for. Rates are in bits per second. */
public final class BitRates {
    /** Rate control may go beyond the qualities that a user can name. */
    static final double LOWEST_QUALITY = -6;

    static final double HIGHEST_QUALITY = 14;

    /** The natural logarithm of how much the size grows with one unit of quality. */
    static final double GROWTH = 0.25;

    private static final double CHANNEL_RATE_AT_QUALITY_0 = 12_000;
    private static final double LOWEST_CHANNEL_RATE = 4_000;
    private static final int MOST_BITS_PER_SAMPLE = 8;
    private static final double FULL_BAND_SAMPLE_RATE = 32_000;

    private BitRates() {}

    /** Refuses a rate that no audio of this format could be given, and names the possible range. */
    public static void check(StreamFormat format, int bitRate) {
        double lowest = LOWEST_CHANNEL_RATE * fullBandChannels(format);
        if (bitRate < lowest || bitRate > highest(format)) {
            throw impossible(bitRate, lowest, format, "at this sample rate and channel count");
        }
    }

    static IllegalArgumentException impossible(int bitRate, double lowest, StreamFormat format, String where) {
        return new IllegalArgumentException("a bit rate of " + kilo(bitRate) + " kb/s is impossible " + where
                + "; the possible range is " + kilo(100 * (long) Math.ceil(lowest / 100)) + " to "
                + kilo(highest(format)) + " kb/s");
    }

    /** Returns the quality that gives typical music the rate. */
    static double typicalQuality(StreamFormat format, int bitRate) {
        return clamp(StrictMath.log(bitRate / (CHANNEL_RATE_AT_QUALITY_0 * fullBandChannels(format))) / GROWTH);
    }

    static double clamp(double quality) {
        return Math.max(LOWEST_QUALITY, Math.min(HIGHEST_QUALITY, quality));
    }

    private static long highest(StreamFormat format) {
        return (long) MOST_BITS_PER_SAMPLE * format.sampleRate() * format.channels();
    }

    private static double fullBandChannels(StreamFormat format) {
        return format.channels() * Math.min(1, format.sampleRate() / FULL_BAND_SAMPLE_RATE);
    }

    private static String kilo(long bitRate) {
        return BigDecimal.valueOf(bitRate, 3).stripTrailingZeros().toPlainString();
    }
}
