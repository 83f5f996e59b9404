package dev.lapwing.encode.common;

/** The ear's frequency scale, in equivalent rectangular bandwidths (Glasberg and Moore). Band j spans j to j + 1. */
public final class Erb {
    private static final double LN_10 = StrictMath.log(10);

    private Erb() {}

    public static double of(double hertz) {
        return 21.4 * StrictMath.log10(1 + 0.00437 * hertz);
    }

    /** The slope of {@link #of}. */
    public static double perHertz(double hertz) {
        return 21.4 / LN_10 / (1 / 0.00437 + hertz);
    }

    public static double hertz(double erbs) {
        return (StrictMath.pow(10, erbs / 21.4) - 1) / 0.00437;
    }

    public static double width(int band) {
        return hertz(band + 1) - hertz(band);
    }

    /** A place on the scale, from -1 at 0 Hz to 1.1 at the limit of hearing and beyond. */
    public static double place(double erbs) {
        return Math.min(erbs, 42) / 20 - 1;
    }

    /** The bands whose centres lie below a frequency. */
    public static int bandsBelow(double hertz) {
        return Math.max(1, (int) (of(hertz) + 0.5));
    }
}
