package dev.lapwing.encode.levels;

/**
 * Arithmetic on four numbers of 16 bits in one long, a quad, with the first lowest. It is the only SIMD that needs no JIT's help.
 */
final class PackedShorts {
    static final long ONES = 0x0001_0001_0001_0001L;
    private static final long TOPS = ONES << 15;
    private static final long EVENS = 0x0000_FFFF_0000_FFFFL;

    private PackedShorts() {}

    static long of(long first, long second, long third, long fourth) {
        return first | (second << 16) | (third << 32) | (fourth << 48);
    }

    static long shiftRight(long quad, int bits) {
        return (quad >>> bits) & ((0xFFFF >>> bits) * ONES);
    }

    /** Compares numbers less than 2^15 apart, for {@link #lesser} and {@link #secondWins}. */
    static long compare(long a, long b) {
        return a + TOPS - b;
    }

    /** The lesser of each two numbers, given the first ones and their comparison with the second. */
    static long lesser(long a, long comparison) {
        long tops = comparison & TOPS;
        return a - (comparison & (tops - (tops >>> 15)));
    }

    /** In each number, the given bit is set if the second was no greater than the first. */
    static long secondWins(long comparison, int bit) {
        return (comparison & TOPS) >>> (15 - bit);
    }

    /** The first and third numbers of two quads, interleaved. */
    static long evens(long a, long b) {
        return (a & EVENS) | ((b & EVENS) << 16);
    }

    /** The second and fourth numbers of two quads, interleaved. */
    static long odds(long a, long b) {
        return ((a >>> 16) & EVENS) | (b & ~EVENS);
    }

    /** The first two numbers of one quad, then of the other. */
    static long lows(long a, long b) {
        return (a & 0xFFFF_FFFFL) | (b << 32);
    }

    /** The last two numbers of one quad, then of the other. */
    static long highs(long a, long b) {
        return (a >>> 32) | (b & ~0xFFFF_FFFFL);
    }

    static int sum(long quad) {
        long halves = (quad & EVENS) + ((quad >>> 16) & EVENS);
        return (int) halves + (int) (halves >>> 32);
    }
}
