package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.Fields;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes the text of tags and labels, whose files seldom say truthfully what its character set is. */
public final class TagText {
    /** Western words do not have so many accents in a row. */
    private static final Pattern OTHER_ALPHABET = Pattern.compile("\\P{ASCII}{3}");

    private final @Nullable Charset fallback;
    private final Consumer<String> warnings;
    private boolean warned;

    public TagText(@Nullable Charset fallback, Consumer<String> warnings) {
        this.fallback = fallback;
        this.warnings = warnings;
    }

    /** Consumes text up to its terminator, if it has one: UTF-16 if so marked, else UTF-8 if valid. */
    public String take(ByteBuffer bytes) {
        return take(bytes, false);
    }

    /** Consumes text that is declared to be ISO 8859-1. Taggers put UTF-8 and their own code page there too. */
    String takeLatin1(ByteBuffer bytes) {
        return take(bytes, true);
    }

    private String take(ByteBuffer bytes, boolean latin1) {
        if (Fields.matches(bytes, bytes.position(), "\u00FF\u00FE")
                || Fields.matches(bytes, bytes.position(), "\u00FE\u00FF")) {
            return takeUtf16(bytes, StandardCharsets.UTF_16);
        }
        ByteBuffer text = Fields.takeTerminated(bytes, 1);
        try {
            return withoutMark(strictly(StandardCharsets.UTF_8, text));
        } catch (CharacterCodingException notUtf8) {
            return legacy(text, latin1);
        }
    }

    /** Consumes UTF-16 up to its terminator. A byte-order mark overrules {@code unmarked}. */
    public String takeUtf16(ByteBuffer bytes, Charset unmarked) {
        ByteBuffer text = Fields.takeTerminated(bytes, 2);
        boolean marked = Fields.matches(text, 0, "\u00FF\u00FE") || Fields.matches(text, 0, "\u00FE\u00FF");
        return (marked ? StandardCharsets.UTF_16 : unmarked).decode(text).toString();
    }

    private String legacy(ByteBuffer text, boolean latin1) {
        if (fallback == null) {
            String western = Charset.forName("windows-1252").decode(text).toString();
            if (!latin1 || OTHER_ALPHABET.matcher(western).find()) {
                warn("has text that is not UTF-8; it was read as Windows-1252, and --tag-charset names another");
            }
            return western;
        }
        try {
            return strictly(fallback, text);
        } catch (CharacterCodingException e) {
            warn("has text that is neither UTF-8 nor " + fallback.name() + "; check --tag-charset");
            return fallback.decode(text).toString();
        }
    }

    private void warn(String message) {
        if (!warned) {
            warned = true;
            warnings.accept(message);
        }
    }

    private static String strictly(Charset charset, ByteBuffer text) throws CharacterCodingException {
        return charset.newDecoder().decode(text.duplicate()).toString();
    }

    private static String withoutMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
