package dev.lapwing.encode.rate;

import dev.lapwing.model.StreamFormat;

/** How bit rate and quality relate in rough terms. Rates are in bits per second. */
public final class BitRates {
    /** Rate control may go beyond the qualities that a user can name. */
    static final double LOWEST_QUALITY = -6;

    static final double HIGHEST_QUALITY = 14;

    /** The natural logarithm of how much the size grows with one unit of quality. */
    static final double GROWTH = 0.25;

    /** What typical music takes; below the second rate it takes less in proportion. Only a first guess rests on it. */
    private static final double CHANNEL_RATE_AT_QUALITY_0 = 12_000;

    private static final double FULL_BAND_SAMPLE_RATE = 32_000;

    /** The header, the trailer and one packet's framing; then the steps and the end patches of a short block. */
    private static final int FIXED_BYTES = 64;

    private static final int FIXED_BYTES_PER_CHANNEL = 40;
    private static final double MOST_FIXED_SHARE = 0.1;

    private BitRates() {}

    /**
     * Returns the rate that a whole stream may have. What any stream costs, however short, counts against the target
     * only up to a share of it, or a click would be left no bits for its sound.
     */
    static double allowed(StreamFormat format, int bitRate, long frames) {
        double fixedBits = Byte.SIZE * (FIXED_BYTES + FIXED_BYTES_PER_CHANNEL * format.channels());
        return Math.max(bitRate, (1 - MOST_FIXED_SHARE) * bitRate + fixedBits * format.sampleRate() / frames);
    }

    /** Returns the quality that gives typical music the rate. */
    public static double typicalQuality(StreamFormat format, int bitRate) {
        return clamp(StrictMath.log(bitRate / (CHANNEL_RATE_AT_QUALITY_0 * fullBandChannels(format))) / GROWTH);
    }

    static double clamp(double quality) {
        return Math.max(LOWEST_QUALITY, Math.min(HIGHEST_QUALITY, quality));
    }

    private static double fullBandChannels(StreamFormat format) {
        return format.channels() * Math.min(1, format.sampleRate() / FULL_BAND_SAMPLE_RATE);
    }
}
