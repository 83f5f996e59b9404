package dev.lapwing.vectors.reference;

/** The notation at the start of section 4. */
final class Integers {
    private Integers() {}

    static int clamp(int x, int a, int b) {
        return Math.min(Math.max(x, a), b);
    }

    /** A condition in square brackets. */
    static int oneIf(boolean condition) {
        return condition ? 1 : 0;
    }
}
