package dev.lapwing.web.jdk;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.web.teavm.Instead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.teavm.jso.core.JSString;

/** Methods that TeaVM gets wrong. Each comment says what its own does. */
public final class Mended {
    private Mended() {}

    /** In JavaScript, it adds the position to the copy's {@code arrayOffset}. */
    @Instead(ByteBuffer.class)
    public static ByteBuffer duplicate(ByteBuffer buffer) {
        int position = buffer.position();
        ByteBuffer copy = buffer.position(0).duplicate().position(position);
        buffer.position(position);
        return copy;
    }

    /** In Wasm, it moves the position. */
    @Instead(ByteBuffer.class)
    public static long getLong(ByteBuffer buffer, int index) {
        int position = buffer.position();
        long value = buffer.getLong(index);
        buffer.position(position);
        return value;
    }

    /** It goes on asking for no bytes, until it is told of the end. */
    @Instead({InputStream.class, ByteSource.class})
    public static int readNBytes(InputStream in, byte[] into, int offset, int length) throws IOException {
        int done = 0;
        for (int count; done < length && (count = in.read(into, offset + done, length - done)) >= 0; ) {
            done += count;
        }
        return done;
    }

    /** It fails on a negative start. */
    @Instead(StringBuilder.class)
    public static int indexOf(StringBuilder text, String part, int from) {
        return text.indexOf(part, Math.max(0, from));
    }

    /** With {@code COMMENTS}, it also passes over a space that is escaped. Lapwing's patterns have no comments. */
    @Instead(Pattern.class)
    public static Pattern compile(String pattern, int flags) {
        if ((flags & Pattern.COMMENTS) == 0) {
            return Pattern.compile(pattern, flags);
        }
        StringBuilder plain = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < pattern.length(); i++) {
            char next = pattern.charAt(i);
            if (escaped || next > ' ') {
                plain.append(next);
            }
            escaped = !escaped && next == '\\';
        }
        return Pattern.compile(plain.toString(), flags & ~Pattern.COMMENTS);
    }

    /** In Wasm, it changes one character at a time, which is wrong for a sharp s and, in the next, a final sigma. */
    @Instead(String.class)
    public static String toUpperCase(String text, Locale root) {
        return JSString.valueOf(text).toUpperCase().stringValue();
    }

    @Instead(String.class)
    public static String toLowerCase(String text, Locale root) {
        return JSString.valueOf(text).toLowerCase().stringValue();
    }

    /** It rounds a half away from zero, as do the next two. */
    @Instead(Math.class)
    public static int round(float value) {
        return (int) Math.floor(value + 0.5);
    }

    @Instead(Math.class)
    public static long round(double value) {
        double below = Math.floor(value);
        return (long) (value - below >= 0.5 ? below + 1 : below);
    }

    @Instead(Math.class)
    public static double rint(double value) {
        double below = Math.floor(value);
        boolean odd = Math.floor(below / 2) * 2 != below;
        return value - below > 0.5 || (value - below == 0.5 && odd) ? below + 1 : below;
    }
}
