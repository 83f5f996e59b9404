package dev.lapwing.io;

import dev.lapwing.model.Downmix;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read an {@link AudioInput}. Immutable. */
public final class InputOptions {
    /** Tells the format from the content, takes only public metadata, and drops warnings. */
    public static final InputOptions DEFAULT =
            new InputOptions(null, null, null, Downmix.NONE, true, MetadataScope.PUBLIC);

    record Raw(int sampleRate, int channels, RawEncoding encoding) {}

    private final @Nullable Charset tagCharset;
    private final @Nullable Consumer<String> warnings;
    private final @Nullable Raw raw;
    private final Downmix downmix;
    private final boolean ffmpeg;
    private final MetadataScope scope;

    private InputOptions(
            @Nullable Charset tagCharset,
            @Nullable Consumer<String> warnings,
            @Nullable Raw raw,
            Downmix downmix,
            boolean ffmpeg,
            MetadataScope scope) {
        this.tagCharset = tagCharset;
        this.warnings = warnings;
        this.raw = raw;
        this.downmix = downmix;
        this.ffmpeg = ffmpeg;
        this.scope = scope;
    }

    /**
     * Sets how to read text that is not valid UTF-8. Without this it is read as Windows-1252, with a warning.
     *
     * @param charset the character set
     * @return the changed options
     */
    public InputOptions withTagCharset(Charset charset) {
        return new InputOptions(Objects.requireNonNull(charset), warnings, raw, downmix, ffmpeg, scope);
    }

    /**
     * Sets who hears of what is odd about the input, such as that it is cut short.
     *
     * @param listener gets one line at a time, worded to follow the file's name, on the thread that opens or reads
     * @return the changed options
     */
    public InputOptions withWarnings(Consumer<String> listener) {
        return new InputOptions(tagCharset, Objects.requireNonNull(listener), raw, downmix, ffmpeg, scope);
    }

    /**
     * Takes all of the input for interleaved samples, with no header.
     *
     * @param sampleRate frames per second
     * @param channels samples per frame
     * @param encoding how a sample is stored
     * @return the changed options
     */
    public InputOptions withRaw(int sampleRate, int channels, RawEncoding encoding) {
        return new InputOptions(
                tagCharset,
                warnings,
                new Raw(sampleRate, channels, Objects.requireNonNull(encoding)),
                downmix,
                ffmpeg,
                scope);
    }

    /**
     * Mixes the channels as the decoder does. Tags and chunks that describe the source's channels or loudness are
     * corrected or left out.
     *
     * @param mix the channels to deliver
     * @return the changed options
     */
    public InputOptions withDownmix(Downmix mix) {
        return new InputOptions(tagCharset, warnings, raw, Objects.requireNonNull(mix), ffmpeg, scope);
    }

    /**
     * Sets whether audio that has no reader here is passed to the program ffmpeg, if the {@code PATH} has it. It is by
     * default. A server that reads uploads may not want to start a process.
     *
     * @param allowed false to refuse such audio by name
     * @return the changed options
     */
    public InputOptions withFfmpeg(boolean allowed) {
        return new InputOptions(tagCharset, warnings, raw, downmix, allowed, scope);
    }

    /**
     * Sets how much metadata the input gives, and so how much is encoded. {@link AudioInput#metadataLeftOut} names the
     * rest.
     *
     * @param kept {@link MetadataScope#PUBLIC} by default
     * @return the changed options
     */
    public InputOptions withMetadata(MetadataScope kept) {
        return new InputOptions(tagCharset, warnings, raw, downmix, ffmpeg, Objects.requireNonNull(kept));
    }

    MetadataScope scope() {
        return scope;
    }

    boolean usesFfmpeg() {
        return ffmpeg;
    }

    Downmix downmix() {
        return downmix;
    }

    InputOptions withoutWarnings() {
        return new InputOptions(tagCharset, null, raw, downmix, ffmpeg, scope);
    }

    @Nullable
    Charset tagCharset() {
        return tagCharset;
    }

    @Nullable
    Raw raw() {
        return raw;
    }

    void warn(String message) {
        if (warnings != null) {
            warnings.accept(message);
        }
    }
}
