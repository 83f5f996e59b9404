package dev.lapwing.io.adjust;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds the quality for a lossy source: the default, unless that takes more than three quarters of the source's bytes,
 * much of them for its coding noise. Each trial is the real encoding, so the one that fits need not be repeated.
 */
public final class SizeCap {
    private static final double SHARE = 0.75;
    private static final double HIGHEST = EncoderOptions.DEFAULT.quality();
    private static final double FLOOR = 2;

    /** Trials aim at this share of the cap. One that fills less than the second is repeated, but not for ever. */
    private static final double AIM = 0.98;

    private static final double FULL_ENOUGH = 0.95;
    private static final int MOST_TRIALS = 4;

    /** The natural logarithm of how much the size grows with one unit of quality: as a rule, and at the extremes. */
    private static final double USUAL_GROWTH = 0.25;

    private static final double LEAST_GROWTH = 0.05;
    private static final double MOST_GROWTH = 0.5;

    /** The first guess comes from one stretch in every few, coded at the highest quality and at this one. */
    private static final double PILOT_QUALITY = 4;

    private static final int PILOT_FRAMES = 1 << 15;
    private static final int PILOT_STRIDE = 11;

    /** A guess above this is too near the default to rule it out. */
    private static final double NEARLY_HIGHEST = HIGHEST - 0.2;

    private final double sourceBytes;
    private double quality = HIGHEST;
    private double growth = USUAL_GROWTH;
    private double lastQuality = Double.NaN;
    private double lastBytes;
    private int trials;

    /** Makes a first guess. {@code sourceBytes} are those of the source's audio, without tags and pictures. */
    public SizeCap(long sourceBytes, Recording audio, EncoderOptions options) throws IOException {
        this.sourceBytes = (double) sourceBytes;
        // Stretches say nothing of what repeats.
        if (!options.repeats()) {
            guess(audio, options.withProgress(null).withLength(-1));
        }
    }

    public double quality() {
        return quality;
    }

    /** Tells whether the quality stands, given what it led to. If not, it is now the next to try. */
    public boolean settle(StreamInfo result) {
        double bytes = result.bitRate() * result.seconds() / Byte.SIZE;
        double filled = bytes / (SHARE * sourceBytes);
        trials++;
        learn(quality, bytes);
        if (filled > 1 ? quality == FLOOR : quality == HIGHEST || filled >= FULL_ENOUGH || trials >= MOST_TRIALS) {
            return true;
        }
        quality = next();
        return false;
    }

    /** Returns a warning if the floor kept the audio over the cap. */
    public Optional<String> excess() {
        return lastBytes <= SHARE * sourceBytes
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "has few bits to spare, so it got the floor of quality %.0f and takes %.0f%% of its size; keep"
                                + " it as it is, or give it a quality",
                        FLOOR,
                        Math.ceil(100 * lastBytes / sourceBytes)));
    }

    private void guess(Recording audio, EncoderOptions options) throws IOException {
        StreamFormat format = audio.format();
        try (LapwingEncoder high = pilot(format, options.withQuality(HIGHEST));
                LapwingEncoder low = pilot(format, options.withQuality(PILOT_QUALITY))) {
            audio.play((samples, frames, first) -> {
                long ahead = (long) PILOT_FRAMES * (PILOT_STRIDE / 2) - first % ((long) PILOT_FRAMES * PILOT_STRIDE);
                int from = (int) Math.max(0, ahead);
                int to = (int) Math.min(frames, ahead + PILOT_FRAMES);
                if (from < to) {
                    high.write(samples, from * format.channels(), to - from);
                    low.write(samples, from * format.channels(), to - from);
                }
            });
            if (high.finish().frames() >= PILOT_FRAMES) {
                double bytesPerRate = (double) audio.frames() / format.sampleRate() / Byte.SIZE;
                learn(PILOT_QUALITY, low.finish().bitRate() * bytesPerRate);
                learn(HIGHEST, high.finish().bitRate() * bytesPerRate);
                quality = next() > NEARLY_HIGHEST ? HIGHEST : next();
                // Its sizes are too rough to be compared with a trial's.
                lastQuality = Double.NaN;
            }
        }
    }

    private static LapwingEncoder pilot(StreamFormat format, EncoderOptions options) throws IOException {
        return LapwingEncoder.open(OutputStream.nullOutputStream(), format, Metadata.EMPTY, options);
    }

    private void learn(double tried, double bytes) {
        double slope = StrictMath.log(bytes / lastBytes) / (tried - lastQuality);
        if (Double.isFinite(slope)) {
            growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, slope));
        }
        lastQuality = tried;
        lastBytes = bytes;
    }

    private double next() {
        double aimed = lastQuality + StrictMath.log(AIM * SHARE * sourceBytes / lastBytes) / growth;
        return Math.max(FLOOR, Math.min(HIGHEST, aimed));
    }
}
