package dev.lapwing.encode.common;

/** The ear's frequency scale, in equivalent rectangular bandwidths (Glasberg and Moore). Band j spans j to j + 1. */
public final class Erb {
    /** Glasberg and Moore's two constants; the scale turns from linear to logarithmic at the second's reciprocal. */
    private static final double PER_DECADE = 21.4;

    public static final double KNEE_PER_HERTZ = 0.00437;

    /** In ERB: the places 0, at 1.7 kHz, and 1.1, at 20 kHz. */
    private static final int MIDDLE = 20;

    private static final int HIGHEST = 42;
    private static final double LN_10 = StrictMath.log(10);

    private Erb() {}

    public static double of(double hertz) {
        return PER_DECADE * StrictMath.log10(1 + KNEE_PER_HERTZ * hertz);
    }

    /** The slope of {@link #of}. */
    public static double perHertz(double hertz) {
        return PER_DECADE / LN_10 / (1 / KNEE_PER_HERTZ + hertz);
    }

    public static double hertz(double erbs) {
        return (StrictMath.pow(10, erbs / PER_DECADE) - 1) / KNEE_PER_HERTZ;
    }

    public static double width(int band) {
        return hertz(band + 1) - hertz(band);
    }

    /** A place on the scale, from -1 at 0 Hz to 1.1 at the limit of hearing and beyond. */
    public static double place(double erbs) {
        return Math.min(erbs, HIGHEST) / MIDDLE - 1;
    }

    /** The bands whose centres lie below a frequency. */
    public static int bandsBelow(double hertz) {
        return Math.max(1, (int) (of(hertz) + 0.5));
    }
}
