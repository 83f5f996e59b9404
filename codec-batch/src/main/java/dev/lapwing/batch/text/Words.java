package dev.lapwing.batch.text;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts names and counts into a message. */
public final class Words {
    private static final int MOST_LISTED = 6;

    private Words() {}

    /** Returns the text on one line, with everything that a terminal would obey spelled out as an escape. */
    public static String safe(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> safe.append("\\n");
                case '\r' -> safe.append("\\r");
                case '\t' -> safe.append("\\t");
                default -> safe.append(isControl(c) ? escape(c) : String.valueOf(c));
            }
        }
        return safe.toString();
    }

    /** Control codes, line separators and the marks that reorder the rest of a line. */
    public static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    /** Returns the character as Java and JSON spell it. */
    public static String escape(char c) {
        return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    }

    /** For example "1 file" or "2 files". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Lists the first few, and counts the rest. */
    public static String some(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** For example "106.9 kb/s". */
    public static String bitRate(double bitsPerSecond) {
        return String.format(Locale.ROOT, "%.1f kb/s", bitsPerSecond / 1000);
    }
}
