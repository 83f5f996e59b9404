package dev.lapwing.cli.common;

import dev.lapwing.batch.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that keeps its keys in order. Values are strings, numbers, booleans, null, collections, maps and other
 * {@code Json} objects. NaN and the infinities, which JSON lacks, are written as null.
 */
public final class Json {
    private static final String INDENT = "  ";

    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** Sets a member and returns this object. */
    public Json put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** Returns indented JSON that is safe to send to a terminal. */
    @Override
    public String toString() {
        return write(members, "");
    }

    private static String write(@Nullable Object value, String indent) {
        if (value instanceof Json object) {
            return write(object.members, indent);
        }
        List<String> items = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> member : map.entrySet()) {
                items.add(quote(String.valueOf(member.getKey())) + ": " + write(member.getValue(), indent + INDENT));
            }
            return block('{', items, '}', indent);
        }
        if (value instanceof Collection<?> list) {
            for (Object item : list) {
                items.add(write(item, indent + INDENT));
            }
            String line = "[" + String.join(", ", items) + "]";
            return line.contains("\n") ? block('[', items, ']', indent) : line;
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
        }
        return value == null || value instanceof Boolean ? String.valueOf(value) : quote(value.toString());
    }

    private static String block(char open, List<String> items, char close, String indent) {
        String newLine = "\n" + indent + INDENT;
        return open + (items.isEmpty() ? "" : newLine + String.join("," + newLine, items) + "\n" + indent) + close;
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                quoted.append('\\');
            }
            quoted.append(Words.isControl(c) ? Words.escape(c) : String.valueOf(c));
        }
        return quoted.append('"').toString();
    }
}
