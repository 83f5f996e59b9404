package dev.lapwing.io;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The input is not audio, or is audio in a coding that Lapwing does not read. */
public final class UnsupportedAudioException extends IOException {
    private static final long serialVersionUID = 1;

    /** The name of what the input holds, if it was recognised. */
    private final @Nullable String codec;

    /**
     * Refuses audio by name.
     *
     * @param codec what the input holds, such as "MP3"
     */
    public UnsupportedAudioException(String codec) {
        this("holds " + codec, codec);
    }

    UnsupportedAudioException(String message, @Nullable String codec) {
        super(message);
        this.codec = codec;
    }

    /** {@return the name of what the input holds, if it is audio that another program could convert} */
    public Optional<String> codec() {
        return Optional.ofNullable(codec);
    }
}
