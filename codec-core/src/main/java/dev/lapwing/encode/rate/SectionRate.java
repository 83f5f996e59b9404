package dev.lapwing.encode.rate;

import dev.lapwing.model.StreamFormat;
import java.io.IOException;

/**
 * Meets a bit rate with one quality for each section of a stream with repeats. Steering by packets cannot: a bar's first
 * playing must take the bits of all its copies, which cost nothing at any quality.
 */
public final class SectionRate {
    /** The most debt or savings that one section evens out, as a share of its own bits. */
    private static final double MOST_CARRIED = 0.5;

    private final StreamFormat format;
    private final int bitRate;
    private double quality;
    private long framesBefore;

    /** The bits spent beyond the target by the sections so far. */
    private double debt;

    /** One encoding of the section in hand. */
    @FunctionalInterface
    public interface Trial {
        /** Returns the bytes that a quality takes. */
        long at(double quality) throws IOException;
    }

    /** Starts from the quality that would suit typical music. */
    public SectionRate(StreamFormat format, int bitRate) {
        this.format = format;
        this.bitRate = bitRate;
        quality = BitRates.typicalQuality(format, bitRate);
    }

    /** Returns the next section's quality. It is judged with the one before, so that a short rest keeps that one's. */
    public double fit(long frames, Trial trial) throws IOException {
        double most = MOST_CARRIED * target(frames);
        double before = target(framesBefore) + Math.max(-most, Math.min(most, debt));
        long together = framesBefore + frames;
        quality = QualitySearch.find(format, bitRate, quality, tried -> {
            double bits = Math.max(1, before + Byte.SIZE * trial.at(tried));
            return new QualitySearch.Result(bits * format.sampleRate() / together, together);
        });
        return quality;
    }

    /** Takes what the section came to. */
    public void report(long frames, long bytes) {
        debt += Byte.SIZE * bytes - target(frames);
        framesBefore = frames;
    }

    private double target(long frames) {
        return (double) bitRate * frames / format.sampleRate();
    }
}
