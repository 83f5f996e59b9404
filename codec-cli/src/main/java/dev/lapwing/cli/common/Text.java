package dev.lapwing.cli.common;

import java.util.Locale;

/** Figures and names as only the command shows them. What it shares with the build plugins is in codec-batch. */
public final class Text {
    private Text() {}

    /** {@link String#format} with the same digits and decimal point in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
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

    /** Returns the text as one word of a shell command that the user can paste. */
    public static String shellWord(String word) {
        return word.matches("[\\p{L}\\p{N}_./+,:@=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
