package dev.lapwing.cli.compare;

/** Ratios of powers in decibels. */
final class Decibels {
    private Decibels() {}

    static double of(double ratio) {
        return 10 * Math.log10(ratio);
    }

    /** To a hundredth, for output; infinities and NaN stay as they are. */
    static double rounded(double decibels) {
        return Math.rint(decibels * 100) / 100;
    }
}
