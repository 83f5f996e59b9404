package dev.lapwing.cli.common;

import java.util.Locale;

/** Turns names, tags and figures into text for people. */
public final class Text {
    private Text() {}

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
    static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    static String escape(char c) {
        return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    }

    /** {@link String#format} with the same digits and decimal point in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** For example "812 B", "81.2 kB" or "8.1 MB". */
    public static String size(long bytes) {
        if (bytes < 1000) {
            return bytes + " B";
        }
        double value = bytes / 1000.0;
        int unit = 0;
        for (; value >= 999.95; unit++) {
            value /= 1000;
        }
        return format("%.1f %cB", value, "kMGTPE".charAt(unit));
    }

    /** For example "1:23.500" or "2:01:23.500". */
    public static String time(double seconds) {
        long millis = Math.round(seconds * 1000);
        return clock(millis / 1000) + format(".%03d", millis % 1000);
    }

    /** For example "1:23" or "2:01:23". */
    public static String clock(long seconds) {
        return seconds < 3600
                ? format("%d:%02d", seconds / 60, seconds % 60)
                : format("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    /** For example "1 file" or "2 files". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the text as one word of a shell command that the user can paste. */
    public static String shellWord(String word) {
        return word.matches("[\\p{L}\\p{N}_./+,:@=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
