package dev.lapwing.font;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A font, compressed or not, is damaged or breaks its format's rules. */
public final class MalformedFontException extends IOException {
    private static final long serialVersionUID = 1;

    public MalformedFontException(String problem) {
        this(problem, null);
    }

    public MalformedFontException(String problem, @Nullable Throwable cause) {
        super("the font is damaged: " + problem, cause);
    }
}
