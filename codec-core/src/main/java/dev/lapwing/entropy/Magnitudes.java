package dev.lapwing.entropy;

/** Values from 0 up as few symbols: small ones have a symbol each, larger ones share two to the octave. */
public final class Magnitudes {
    /** Values below this are their own symbol. */
    public static final int DIRECT = 8;

    /** The symbols of all values below 2^14. */
    public static final int SYMBOLS = 30;

    private Magnitudes() {}

    public static int symbolOf(int value) {
        if (value < DIRECT) {
            return value;
        }
        int extra = 30 - Integer.numberOfLeadingZeros(value);
        return 2 * extra + 2 + (value >> extra);
    }

    /** The raw bits that follow a symbol. */
    public static int extraBits(int symbol) {
        return symbol < DIRECT ? 0 : symbol / 2 - 2;
    }

    /** The smallest value that has this symbol. */
    public static int lowest(int symbol) {
        return symbol < DIRECT ? symbol : (2 + (symbol & 1)) << extraBits(symbol);
    }

    /** The code length of a value, with its raw bits. */
    public static int cost(char[] costs, int row, int value) {
        if (value < DIRECT) {
            return costs[row + value];
        }
        int symbol = symbolOf(value);
        return costs[row + symbol] + extraBits(symbol) * Distributions.COST_OF_A_BIT;
    }

    /** Orders signed values as 0, -1, 1, -2, 2 and so on. */
    public static int ofSigned(int value) {
        return (value << 1) ^ (value >> 31);
    }

    /** Undoes {@link #ofSigned}. */
    public static int toSigned(int magnitude) {
        return (magnitude >>> 1) ^ -(magnitude & 1);
    }
}
