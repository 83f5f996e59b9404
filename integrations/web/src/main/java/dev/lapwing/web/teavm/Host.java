package dev.lapwing.web.teavm;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.typedarrays.Int8Array;

/** What JavaScript does in place of the class library, whose own versions bring large tables. {@link Slimming} calls it. */
public final class Host {
    private static final Map<String, byte[]> RESOURCES = new HashMap<>();

    private Host() {}

    /** Gives the resource with a file name. */
    public static void supply(String name, byte[] bytes) {
        RESOURCES.put("/dev/lapwing/coding/" + name, bytes);
    }

    @Instead(Class.class)
    public static @Nullable InputStream getResourceAsStream(Class<?> type, String path) {
        byte[] bytes = RESOURCES.get(path);
        return bytes == null ? null : new ByteArrayInputStream(bytes);
    }

    @Instead(StringBuilder.class)
    public static StringBuilder append(StringBuilder text, double value) {
        return text.append(format(value));
    }

    @Instead(StringBuilder.class)
    public static StringBuilder append(StringBuilder text, float value) {
        return text.append(format(round(value)));
    }

    /** Gives NaN for what is no number. */
    @Instead(Double.class)
    public static double parseDouble(String text) {
        return parse(text);
    }

    @Instead(String.class)
    public static String toLowerCase(String text, Locale root) {
        return lower(text);
    }

    public static char[] utf8(byte[] bytes, int offset, int length) {
        return decode(Int8Array.copyFromJavaArray(Arrays.copyOfRange(bytes, offset, offset + length)))
                .toCharArray();
    }

    @JSBody(params = "value", script = "return Number.isInteger(value) ? value.toFixed(1) : String(value);")
    private static native String format(double value);

    @JSBody(params = "value", script = "return Number(value.toPrecision(7));")
    private static native double round(double value);

    @JSBody(params = "text", script = "return text.trim() ? Number(text) : NaN;")
    private static native double parse(String text);

    @JSBody(params = "text", script = "return text.toLowerCase();")
    private static native String lower(String text);

    @JSBody(params = "bytes", script = "return new TextDecoder('utf-8', {ignoreBOM: true}).decode(bytes);")
    private static native String decode(Int8Array bytes);
}
