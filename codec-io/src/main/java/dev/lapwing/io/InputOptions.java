package dev.lapwing.io;

import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read an {@link AudioInput}. Immutable. */
public final class InputOptions {
    /** Tells the format from the content, and drops warnings. */
    public static final InputOptions DEFAULT = new InputOptions(null, null, null);

    record Raw(int sampleRate, int channels, RawEncoding encoding) {}

    private final @Nullable Charset tagCharset;
    private final @Nullable Consumer<String> warnings;
    private final @Nullable Raw raw;

    private InputOptions(@Nullable Charset tagCharset, @Nullable Consumer<String> warnings, @Nullable Raw raw) {
        this.tagCharset = tagCharset;
        this.warnings = warnings;
        this.raw = raw;
    }

    /**
     * Sets how to read text that is not valid UTF-8. Without this it is read as Windows-1252, with a warning.
     *
     * @param charset the character set
     * @return the changed options
     */
    public InputOptions withTagCharset(Charset charset) {
        return new InputOptions(Objects.requireNonNull(charset), warnings, raw);
    }

    /**
     * Sets who hears of what is odd about the input, such as that it is cut short.
     *
     * @param listener gets one line at a time, worded to follow the file's name, on the thread that opens or reads
     * @return the changed options
     */
    public InputOptions withWarnings(Consumer<String> listener) {
        return new InputOptions(tagCharset, Objects.requireNonNull(listener), raw);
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
        return new InputOptions(tagCharset, warnings, new Raw(sampleRate, channels, Objects.requireNonNull(encoding)));
    }

    InputOptions withoutWarnings() {
        return new InputOptions(tagCharset, null, raw);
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
