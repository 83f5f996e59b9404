package dev.lapwing.web.jdk;

import dev.lapwing.web.teavm.Instead;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.typedarrays.Int8Array;

/** Has the browser decode the text of tags. TeaVM lacks Windows-1252, and loses an emoji at the end of UTF-16. */
public final class Charsets {
    private Charsets() {}

    /** Returns a character set that serves only {@link #decode(Charset, ByteBuffer)}. */
    @Instead(Charset.class)
    public static Charset forName(String name) {
        return new Charset(name, new String[0]) {
            @Override
            public boolean contains(Charset other) {
                return equals(other);
            }

            @Override
            public CharsetDecoder newDecoder() {
                throw new UnsupportedOperationException();
            }

            @Override
            public CharsetEncoder newEncoder() {
                throw new UnsupportedOperationException();
            }
        };
    }

    @Instead(Charset.class)
    public static CharBuffer decode(Charset charset, ByteBuffer bytes) {
        return CharBuffer.wrap(
                Objects.requireNonNull(text(charset, bytes, false)).toCharArray());
    }

    @Instead(CharsetDecoder.class)
    public static CharBuffer decode(CharsetDecoder decoder, ByteBuffer bytes) throws CharacterCodingException {
        String text = text(decoder.charset(), bytes, true);
        if (text == null) {
            throw new CharacterCodingException();
        }
        return CharBuffer.wrap(text.toCharArray());
    }

    private static @Nullable String text(Charset charset, ByteBuffer buffer, boolean strict) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        boolean marked = charset.name().equals("UTF-16");
        String label = !marked ? charset.name() : bytes.length > 0 && bytes[0] == -1 ? "UTF-16LE" : "UTF-16BE";
        return text(label, Int8Array.copyFromJavaArray(bytes), strict, !marked);
    }

    @JSBody(
            params = {"label", "bytes", "strict", "keepsMark"},
            script = "var decoder = new TextDecoder(label, {fatal: !!strict, ignoreBOM: !!keepsMark});"
                    + " try { return decoder.decode(bytes); } catch (malformed) { return null; }")
    private static native @Nullable String text(String label, Int8Array bytes, boolean strict, boolean keepsMark);
}
