package dev.lapwing.io;

import dev.lapwing.model.Downmix;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read an {@link AudioInput}. Immutable. */
public final class InputOptions {
    /** Tells the format from the content, and drops warnings. */
    public static final InputOptions DEFAULT = new InputOptions(null, null, null, Downmix.NONE);

    record Raw(int sampleRate, int channels, RawEncoding encoding) {}

    private final @Nullable Charset tagCharset;
    private final @Nullable Consumer<String> warnings;
    private final @Nullable Raw raw;
    private final Downmix downmix;

    private InputOptions(
            @Nullable Charset tagCharset, @Nullable Consumer<String> warnings, @Nullable Raw raw, Downmix downmix) {
        this.tagCharset = tagCharset;
        this.warnings = warnings;
        this.raw = raw;
        this.downmix = downmix;
    }

    /**
     * Sets how to read text that is not valid UTF-8. Without this it is read as Windows-1252, with a warning.
     *
     * @param charset the character set
     * @return the changed options
     */
    public InputOptions withTagCharset(Charset charset) {
        return new InputOptions(Objects.requireNonNull(charset), warnings, raw, downmix);
    }

    /**
     * Sets who hears of what is odd about the input, such as that it is cut short.
     *
     * @param listener gets one line at a time, worded to follow the file's name, on the thread that opens or reads
     * @return the changed options
     */
    public InputOptions withWarnings(Consumer<String> listener) {
        return new InputOptions(tagCharset, Objects.requireNonNull(listener), raw, downmix);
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
                tagCharset, warnings, new Raw(sampleRate, channels, Objects.requireNonNull(encoding)), downmix);
    }

    /**
     * Mixes the channels as the decoder does. Tags and chunks that describe the source's channels or loudness are
     * corrected or left out.
     *
     * @param mix the channels to deliver
     * @return the changed options
     */
    public InputOptions withDownmix(Downmix mix) {
        return new InputOptions(tagCharset, warnings, raw, Objects.requireNonNull(mix));
    }

    Downmix downmix() {
        return downmix;
    }

    InputOptions withoutWarnings() {
        return new InputOptions(tagCharset, null, raw, downmix);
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
