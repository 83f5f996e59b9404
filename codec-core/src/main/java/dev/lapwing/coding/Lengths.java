package dev.lapwing.coding;

/** The ladder that block sizes and overlaps come from: 0, 32, 48, 64, 96, 128 and on to 8192. Format, section 4.1. */
public final class Lengths {
    public static final int SHORTEST_BLOCK = 128;
    public static final int LONGEST_BLOCK = 8192;

    /** The number of rungs. */
    public static final int COUNT = 18;

    private Lengths() {}

    public static int at(int rung) {
        return rung == 0 ? 0 : (3 - (rung & 1)) << ((rung + 7) / 2);
    }

    /** The highest rung that is not above {@code length}. */
    public static int rungOf(int length) {
        if (length < 32) {
            return 0;
        }
        int shift = 30 - Integer.numberOfLeadingZeros(length);
        return 2 * shift + (length >> shift) - 9;
    }

    /** Short, middle and long blocks behave differently enough to have tables of their own: 0, 1 or 2. */
    static int sizeClass(int size) {
        return size <= 384 ? 0 : size <= 1536 ? 1 : 2;
    }
}
