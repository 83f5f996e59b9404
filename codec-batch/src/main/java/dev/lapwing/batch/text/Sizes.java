package dev.lapwing.batch.text;

import java.util.Locale;

/** Sizes in bytes, with units that are powers of 1000. */
public final class Sizes {
    private static final String UNITS = "KMGT";

    private Sizes() {}

    /** Reads a size such as {@code 500M} or {@code 1.5 GB}, or throws an {@link IllegalArgumentException}. */
    public static long parse(String text) {
        String size = text.toUpperCase(Locale.ROOT).replaceFirst("B$", "");
        if (!size.matches("\\d+(\\.\\d+)? ?[" + UNITS + "]?")) {
            throw new IllegalArgumentException("'" + text + "' is not a size, such as 500M or 50G");
        }
        int power = UNITS.indexOf(size.charAt(size.length() - 1)) + 1;
        double number = Double.parseDouble(power == 0 ? size : size.substring(0, size.length() - 1));
        return Math.round(number * Math.pow(1000, power));
    }

    /** Returns the end of a closing line, which is empty unless the files grew. */
    public static String growth(long before, long after) {
        return after > before ? "; that is " + format(after - before) + " larger than the sources" : "";
    }

    /** For example "812 B", "81.2 kB" or "8.1 MB". */
    public static String format(long bytes) {
        if (bytes < 1000) {
            return bytes + " B";
        }
        double value = bytes / 1000.0;
        int unit = 0;
        for (; value >= 999.95; unit++) {
            value /= 1000;
        }
        return String.format(Locale.ROOT, "%.1f %cB", value, "kMGTPE".charAt(unit));
    }
}
