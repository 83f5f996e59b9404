package dev.lapwing.batch.text;

import java.util.Locale;

/** Times as people write them. */
public final class Times {
    /** Lengths are printed to the millisecond, so a time that was copied from one may be this far past the audio. */
    private static final double ROUNDING_SECONDS = 0.0005;

    private Times() {}

    /** Returns the frame at a time in audio of the given length. It may lie past the end. */
    public static long frameAt(double seconds, long frames, int sampleRate) {
        long frame = Math.round(seconds * sampleRate);
        return frame > frames && frame - frames <= Math.ceil(ROUNDING_SECONDS * sampleRate) ? frames : frame;
    }

    /** Says that a marker lies past the end, in words that follow a file's name. */
    public static String noRoom(long frames, int sampleRate, String marker) {
        return String.format(
                Locale.ROOT,
                "has %d frames (%.3f s), which leaves no room for %s",
                frames,
                (double) frames / sampleRate,
                marker);
    }

    /** Reads {@code 83.5}, {@code 1:23.5} or {@code 1:00:00} as seconds, or throws an {@link IllegalArgumentException}. */
    public static double parse(String time) {
        if (!time.matches("\\d+(:[0-5]?\\d){0,2}(\\.\\d*)?|\\.\\d+")) {
            throw new IllegalArgumentException("'" + time + "' is not a time, such as 83.5 or 1:23.5");
        }
        double seconds = 0;
        for (String part : time.split(":", -1)) {
            seconds = 60 * seconds + Double.parseDouble(part);
        }
        return seconds;
    }
}
