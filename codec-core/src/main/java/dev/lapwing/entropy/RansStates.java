package dev.lapwing.entropy;

/**
 * The arithmetic on a decoder's two states, of 56 bits each. It is all that decoding does with longs for each symbol,
 * so a build for JavaScript puts {@link RansStatesInInts} in its place.
 */
abstract class RansStates {
    private static final int SLOT_MASK = (1 << Distributions.PRECISION) - 1;
    private static final long EACH_QUARTER = 0x0001_0001_0001_0001L;
    private static final long TOP_BITS = EACH_QUARTER << 15;

    private long state;
    private long resting;

    /** The payload's next 32 bits. */
    abstract int word();

    final void start(long first, long second) {
        state = first;
        resting = second;
    }

    /** Whether both states are as an encoder starts them. */
    final boolean areSpent() {
        return state == RansDecoder.LOWEST_STATE && resting == RansDecoder.LOWEST_STATE;
    }

    final int slot() {
        return (int) state & SLOT_MASK;
    }

    /** The next symbol, or 4 if it is larger. Which it is cannot be foreseen, so four ends are compared at once. */
    final int smallSymbol(Distributions table, int context) {
        return Long.bitCount(((state & SLOT_MASK) * EACH_QUARTER + table.heads[context]) & TOP_BITS);
    }

    /** One step: takes the symbol whose slots these are, and then a sign if {@code signBits} is 1. Returns the sign. */
    final int take(int start, int frequency, int signBits) {
        long taken = frequency * (state >>> Distributions.PRECISION) + (state & SLOT_MASK) - start;
        turn(taken >>> signBits);
        return (int) taken & signBits;
    }

    /** One step: takes 1 to 16 raw bits. */
    final int takeBits(int count) {
        int value = (int) state & ((1 << count) - 1);
        turn(state >>> count);
        return value;
    }

    /** Ends a step: the state is refilled if it has run low, and the other takes its turn. */
    private void turn(long value) {
        state = resting;
        resting = value >= RansDecoder.LOWEST_STATE ? value : (value << 32) | (word() & 0xFFFF_FFFFL);
    }
}
