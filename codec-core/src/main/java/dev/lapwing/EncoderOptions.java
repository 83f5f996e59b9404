package dev.lapwing;

import dev.lapwing.encode.EncoderSettings;
import dev.lapwing.encode.EncoderSettings.RepeatSettings;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Progress;
import dev.lapwing.work.ExecutorWorkers;
import dev.lapwing.work.Workers;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * How to encode. Immutable: each {@code with} method returns a changed copy, or throws an
 * {@link IllegalArgumentException} for a value out of range.
 */
public final class EncoderOptions {
    /**
     * The bandwidth that leaves the choice to the encoder. It keeps what lies above 20 kHz where that is much of the sound,
     * and in an instrument's sample: audio with a root note, or with a loop of up to 10 seconds.
     */
    public static final int AUTOMATIC_BANDWIDTH = 0;

    /** The bandwidth that keeps everything up to half the sample rate. */
    public static final int FULL_BANDWIDTH = Integer.MAX_VALUE;

    /** Quality 6 and effort 5, on the caller's thread. */
    public static final EncoderOptions DEFAULT = new EncoderOptions(
            new EncoderSettings(
                    6,
                    0,
                    5,
                    AUTOMATIC_BANDWIDTH,
                    new RepeatSettings(false, 32_000_000, Integer.MAX_VALUE),
                    -1,
                    Workers.CALLER,
                    null,
                    true),
            false);

    private final EncoderSettings settings;
    private final boolean hasTarget;

    private EncoderOptions(EncoderSettings settings, boolean hasTarget) {
        this.settings = settings;
        this.hasTarget = hasTarget;
    }

    /** Sets a constant quality from 0 to 10, which may be fractional, instead of a bit rate. */
    public EncoderOptions withQuality(double quality) {
        require(quality >= 0 && quality <= 10, "the quality must be from 0 to 10");
        return withTarget(quality, 0);
    }

    /**
     * Sets an average bit rate instead of a quality. The encoder converges on it as it goes; for audio that can be read
     * more than once, {@link LapwingEncoder#fitBitRate} meets it at an even quality.
     */
    public EncoderOptions withBitRate(int bitsPerSecond) {
        require(bitsPerSecond > 0, "the bit rate must be above 0");
        return withTarget(quality(), bitsPerSecond);
    }

    /** Sets how hard the encoder searches, from 0 to 9. More gives more quality for the size. */
    public EncoderOptions withEffort(int effort) {
        require(effort >= 0 && effort <= 9, "the effort must be from 0 to 9");
        return withSearch(effort, bandwidth());
    }

    /** Sets the highest frequency to keep, or {@link #AUTOMATIC_BANDWIDTH} or {@link #FULL_BANDWIDTH}. */
    public EncoderOptions withBandwidth(int hertz) {
        require(hertz >= 0, "the bandwidth cannot be negative");
        return withSearch(effort(), hertz);
    }

    /**
     * Sets whether audio that repeats is predicted from where it was played before, which can halve sequenced music.
     * Its decoder then needs {@link StreamInfo#historyBytes} more memory, and
     * a seek may have to decode some minutes. The encoder holds those minutes before it writes anything.
     */
    public EncoderOptions withRepeats(boolean repeats) {
        return withFormat(repeats, historyBudget(), maxVersion());
    }

    /** Sets the most memory that repeats may cost a decoder, in bytes. The default is 32,000,000. */
    public EncoderOptions withHistoryBudget(long bytes) {
        require(bytes >= 0 && bytes <= Limits.MAX_HISTORY_BYTES, "the history budget must be from 0 to 256 MiB");
        return withFormat(repeats(), bytes, maxVersion());
    }

    /**
     * Sets the newest version of the format that the stream's readers know, and from then on refuses options that need a
     * newer one. Without this, a stream is in version 3, which Lapwing reads from 1.2 on. Lapwing 1.1 reads version 2, and
     * 1.0 reads version 1. Below 3, a stream gets the oldest version that its options allow.
     */
    public EncoderOptions withMaxVersion(int version) {
        require(version >= 1, "the format's versions start at 1");
        return withFormat(repeats(), historyBudget(), version);
    }

    /**
     * Promises the number of frames, or withdraws the promise with -1. It goes into the header, where a reader that
     * cannot seek finds it. Writing any other number of frames is an {@link IllegalStateException}.
     */
    public EncoderOptions withLength(long frames) {
        require(frames >= -1 && frames <= Limits.MAX_FRAMES, "the length must be from -1 to 2^40 frames");
        return withRun(frames, settings.workers(), settings.progress());
    }

    /**
     * Sets an executor to code packets in parallel, or none. The bytes are the same either way. The caller's thread
     * does the work that the executor has not reached, so the caller may itself run on that executor.
     */
    public EncoderOptions withExecutor(@Nullable Executor executor) {
        return withRun(length(), ExecutorWorkers.of(executor), settings.progress());
    }

    /** Sets a listener that hears of progress and can cancel, or none. */
    public EncoderOptions withProgress(@Nullable Progress progress) {
        return withRun(length(), settings.workers(), progress);
    }

    /** Sets whether an interrupt of the caller's thread cancels the work, as it does by default. Its flag stays set. */
    public EncoderOptions withInterruptible(boolean interruptible) {
        return new EncoderOptions(settings.withInterruptible(interruptible), hasTarget);
    }

    /** Returns the quality, which counts only without a bit rate. A fitted one may lie outside 0 to 10. */
    public double quality() {
        return settings.quality();
    }

    /** Returns the target in bits per second, if there is one. */
    public OptionalInt bitRate() {
        return settings.bitRate() == 0 ? OptionalInt.empty() : OptionalInt.of(settings.bitRate());
    }

    /** Returns whether a quality or a bit rate was set. If not, {@code AudioFiles} may lower a lossy source's quality. */
    public boolean hasTarget() {
        return hasTarget;
    }

    /** Returns the effort. */
    public int effort() {
        return settings.effort();
    }

    /** Returns the bandwidth in hertz, or one of the two constants. */
    public int bandwidth() {
        return settings.bandwidth();
    }

    /** Returns whether repeats are predicted. */
    public boolean repeats() {
        return settings.repeats().enabled();
    }

    /** Returns the most bytes that repeats may cost a decoder. */
    public long historyBudget() {
        return settings.repeats().historyBudget();
    }

    /** Returns the newest version of the format that is allowed, which is {@link Integer#MAX_VALUE} unless it was set. */
    public int maxVersion() {
        return settings.repeats().maxVersion();
    }

    /** Returns the promised number of frames, or -1. */
    public long length() {
        return settings.length();
    }

    /** Returns the executor. */
    public Optional<Executor> executor() {
        return ExecutorWorkers.executorOf(settings.workers());
    }

    /** Returns the listener. */
    public Optional<Progress> progress() {
        return Optional.ofNullable(settings.progress());
    }

    /** Returns whether an interrupt cancels the work. */
    public boolean interruptible() {
        return settings.interruptible();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EncoderOptions options
                && settings.equals(options.settings)
                && hasTarget == options.hasTarget;
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        String target = settings.bitRate() == 0 ? "quality=" + quality() : "bitRate=" + settings.bitRate();
        return "EncoderOptions[" + target + ", effort=" + effort() + ", bandwidth=" + bandwidth() + ", length="
                + length() + (repeats() ? ", repeats, historyBudget=" + historyBudget() : "")
                + (maxVersion() < Integer.MAX_VALUE ? ", maxVersion=" + maxVersion() : "")
                + OptionText.of(settings.workers(), settings.progress(), interruptible()) + "]";
    }

    EncoderSettings settings() {
        return settings;
    }

    EncoderOptions withTarget(double quality, int bitRate) {
        return new EncoderOptions(settings.withTarget(quality, bitRate), true);
    }

    private EncoderOptions withSearch(int effort, int bandwidth) {
        return new EncoderOptions(settings.withSearch(effort, bandwidth), hasTarget);
    }

    private EncoderOptions withFormat(boolean repeats, long historyBudget, int maxVersion) {
        RepeatSettings format = new RepeatSettings(repeats, historyBudget, maxVersion);
        require(
                maxVersion >= format.oldestVersion(),
                "repeats need version 2 of the format, and version 1 was asked for");
        return new EncoderOptions(settings.withRepeats(format), hasTarget);
    }

    private EncoderOptions withRun(long length, Workers workers, @Nullable Progress progress) {
        return new EncoderOptions(settings.withRun(length, workers, progress), hasTarget);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
