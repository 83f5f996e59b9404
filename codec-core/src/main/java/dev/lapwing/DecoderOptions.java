package dev.lapwing;

import dev.lapwing.decode.DecoderSettings;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Progress;
import dev.lapwing.work.ExecutorWorkers;
import dev.lapwing.work.Workers;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** How to decode. Immutable: each {@code with} method returns a changed copy. */
public final class DecoderOptions {
    /** The stream's own channels, on the caller's thread, stopping at damage. */
    public static final DecoderOptions DEFAULT =
            new DecoderOptions(false, Downmix.NONE, Limits.MAX_HISTORY_BYTES, Workers.CALLER, null, true);

    private final DecoderSettings settings;

    private DecoderOptions(
            boolean salvage,
            Downmix downmix,
            long historyLimit,
            Workers workers,
            @Nullable Progress progress,
            boolean interruptible) {
        settings = new DecoderSettings(
                salvage, Objects.requireNonNull(downmix, "downmix"), historyLimit, workers, progress, interruptible);
    }

    /**
     * Sets whether to go on past damage instead of throwing. Lost audio becomes silence of the same length, with a fade
     * on either side, and {@link LapwingDecoder#damage} lists it.
     */
    public DecoderOptions withSalvage(boolean salvage) {
        return new DecoderOptions(
                salvage, downmix(), historyLimit(), settings.workers(), settings.progress(), interruptible());
    }

    /** Sets the channels to deliver. */
    public DecoderOptions withDownmix(Downmix downmix) {
        return new DecoderOptions(
                salvage(), downmix, historyLimit(), settings.workers(), settings.progress(), interruptible());
    }

    /**
     * Sets the most memory that a stream may ask for to keep earlier audio in. Opening one whose
     * {@link StreamInfo#historyBytes} are more, or more than the heap has room for, is a
     * {@link dev.lapwing.error.LimitExceededException}. The default is the format's limit.
     */
    public DecoderOptions withHistoryLimit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("the history limit cannot be negative");
        }
        return new DecoderOptions(
                salvage(), downmix(), bytes, settings.workers(), settings.progress(), interruptible());
    }

    /**
     * Sets an executor to decode packets ahead in parallel, or none. The samples are the same either way. It suits bulk
     * decoding: it reads seconds ahead, and holds about two decoders' memory for each core.
     */
    public DecoderOptions withExecutor(@Nullable Executor executor) {
        return new DecoderOptions(
                salvage(),
                downmix(),
                historyLimit(),
                ExecutorWorkers.of(executor),
                settings.progress(),
                interruptible());
    }

    /** Sets a listener that hears of progress and can cancel, or none. */
    public DecoderOptions withProgress(@Nullable Progress progress) {
        return new DecoderOptions(salvage(), downmix(), historyLimit(), settings.workers(), progress, interruptible());
    }

    /** Sets whether an interrupt of the caller's thread cancels a read, as it does by default. Its flag stays set. */
    public DecoderOptions withInterruptible(boolean interruptible) {
        return new DecoderOptions(
                salvage(), downmix(), historyLimit(), settings.workers(), settings.progress(), interruptible);
    }

    /** Returns whether the decoder goes on past damage. */
    public boolean salvage() {
        return settings.salvage();
    }

    /** Returns the channels to deliver. */
    public Downmix downmix() {
        return settings.downmix();
    }

    /** Returns the most bytes of history that a stream may ask for. */
    public long historyLimit() {
        return settings.historyLimit();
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
        return other instanceof DecoderOptions options && settings.equals(options.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        return "DecoderOptions[salvage=" + salvage() + ", downmix=" + downmix() + ", historyLimit=" + historyLimit()
                + OptionText.of(settings.workers(), settings.progress(), interruptible()) + "]";
    }

    DecoderSettings settings() {
        return settings;
    }
}
