package dev.lapwing.entropy;

/**
 * {@link RansStates} for JavaScript, where a long is a BigInt and would make decoding ten times slower. Nothing calls
 * it: a TeaVM build is told to substitute it. A state is a high part of 26 bits and a low part of 30, since an engine
 * may box a field that holds more.
 */
abstract class RansStatesInInts {
    private static final int SLOT_BITS = Distributions.PRECISION;
    private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;
    private static final int LOW_BITS = 2 * SLOT_BITS;
    private static final int LOW_MASK = (1 << LOW_BITS) - 1;
    private static final int LOWEST = (int) RansDecoder.LOWEST_STATE;

    private int high;
    private int low;
    private int restingHigh;
    private int restingLow;

    abstract int word();

    final void start(long first, long second) {
        high = (int) (first >>> LOW_BITS);
        low = (int) first & LOW_MASK;
        restingHigh = (int) (second >>> LOW_BITS);
        restingLow = (int) second & LOW_MASK;
    }

    final boolean areSpent() {
        return high == 0 && low == LOWEST && restingHigh == 0 && restingLow == LOWEST;
    }

    final int slot() {
        return low & SLOT_MASK;
    }

    final int smallSymbol(Distributions table, int context) {
        int past = slot() + 1;
        return ((table.end(context, 0) - past) >>> 31)
                + ((table.end(context, 1) - past) >>> 31)
                + ((table.end(context, 2) - past) >>> 31)
                + ((table.end(context, 3) - past) >>> 31);
    }

    /** Long multiplication, in digits as wide as a slot. */
    final int take(int start, int frequency, int signBits) {
        int middle = frequency * (high & SLOT_MASK);
        int lower = frequency * (low >>> SLOT_BITS) + slot() - start + ((middle & SLOT_MASK) << SLOT_BITS);
        int upper = frequency * (high >>> SLOT_BITS) + (middle >>> SLOT_BITS) + (lower >>> LOW_BITS);
        turn(upper, lower & LOW_MASK, signBits);
        return lower & signBits;
    }

    final int takeBits(int count) {
        int value = low & ((1 << count) - 1);
        turn(high, low, count);
        return value;
    }

    private void turn(int upper, int lower, int spentBits) {
        int nextHigh = upper >>> spentBits;
        int nextLow = (lower >>> spentBits | upper << (LOW_BITS - spentBits)) & LOW_MASK;
        if (nextHigh == 0 && nextLow < LOWEST) {
            int word = word();
            nextHigh = nextLow << (Integer.SIZE - LOW_BITS) | word >>> LOW_BITS;
            nextLow = word & LOW_MASK;
        }
        high = restingHigh;
        low = restingLow;
        restingHigh = nextHigh;
        restingLow = nextLow;
    }
}
