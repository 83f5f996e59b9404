package dev.lapwing.batch.text;

/** Times as people write them. */
public final class Times {
    private Times() {}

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
