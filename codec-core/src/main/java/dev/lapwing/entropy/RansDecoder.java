package dev.lapwing.entropy;

/**
 * Reads one payload after another. The code is the range variant of asymmetric numeral systems (Duda), whose state
 * shows the next symbol without a division. Two states take turns, so a processor can work on two symbols at once.
 * Format, section 4.4.
 */
public final class RansDecoder {
    /** A state is kept at or above this, a word of 32 bits at a time. */
    static final long LOWEST_STATE = 1L << 24;

    /** A magnitude below this takes its sign in the same step. */
    static final int SMALL = 4;

    private static final int SLOT_MASK = (1 << Distributions.PRECISION) - 1;
    private static final long EACH_QUARTER = 0x0001_0001_0001_0001L;
    private static final long TOP_BITS = EACH_QUARTER << 15;

    private byte[] data = new byte[0];
    private int at;
    private int end;
    private long state;
    private long resting;
    private int sign;

    /** Starts on a payload, which is not empty. */
    public void open(byte[] payload, int from, int length) {
        data = payload;
        end = from + length;
        at = from + 1;
        int lengths = payload[from] & 0xFF;
        if (lengths > 15 || 9 + lengths / 4 + lengths % 4 > length) {
            throw new MalformedPacketException("a payload without its two states");
        }
        state = bytes(4 + lengths / 4);
        resting = bytes(4 + lengths % 4);
    }

    /** Refuses a payload that does not end where its last step did, with both states as an encoder starts them. */
    public void close() {
        if (at != end || state != LOWEST_STATE || resting != LOWEST_STATE) {
            throw new MalformedPacketException("a payload that does not end with its last block");
        }
    }

    public int symbol(Distributions table, int context) {
        int symbol = 0;
        while ((state & SLOT_MASK) >= table.end(context, symbol)) {
            symbol++;
        }
        take(table, context, symbol);
        return symbol;
    }

    /** Reads what {@link SymbolSink#magnitude} wrote. */
    public int magnitude(Distributions table, int context) {
        int symbol = symbol(table, context);
        return Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
    }

    /** Reads what {@link SymbolSink#signedMagnitude} wrote, and returns the magnitude; {@link #sign} has the rest. */
    public int signedMagnitude(Distributions table, int context) {
        // Which of the small values it is cannot be foreseen, so four ends are compared at once, without a branch.
        long slot = state & SLOT_MASK;
        long passed = (slot * EACH_QUARTER + table.heads[context]) & TOP_BITS;
        if (passed < 0) {
            return largeSignedMagnitude(table, context, SMALL);
        }
        int symbol = Long.bitCount(passed);
        int signBits = (int) (passed >>> 15) & 1;
        int span = table.spans[SMALL * context + symbol];
        long taken = without(span >>> 16, span & 0xFFFF);
        turn(taken >>> signBits);
        sign = (int) taken & signBits;
        return symbol;
    }

    /**
     * The last magnitude's sign, 1 for negative. It is known later, and what needs only the magnitude need not wait.
     */
    public int sign() {
        return sign;
    }

    /**
     * Recursion keeps this rare path a call. Inlined whole, it would crowd the caller's values out of the registers.
     */
    private int largeSignedMagnitude(Distributions table, int context, int symbol) {
        if ((state & SLOT_MASK) >= table.end(context, symbol)) {
            return largeSignedMagnitude(table, context, symbol + 1);
        }
        take(table, context, symbol);
        int magnitude = Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
        sign = bits(1);
        return magnitude;
    }

    /** Reads up to 16 raw bits. */
    public int bits(int count) {
        if (count == 0) {
            return 0;
        }
        int value = (int) state & ((1 << count) - 1);
        turn(state >>> count);
        return value;
    }

    private void take(Distributions table, int context, int symbol) {
        int start = table.start(context, symbol);
        turn(without(start, table.end(context, symbol) - start));
    }

    /** The state without the symbol whose slots these are. */
    private long without(int start, int frequency) {
        return frequency * (state >>> Distributions.PRECISION) + (state & SLOT_MASK) - start;
    }

    /** Ends a step: the state is refilled if it has run low, and the other takes its turn. */
    private void turn(long value) {
        state = resting;
        resting = value >= LOWEST_STATE ? value : (value << 32) | word();
    }

    private long word() {
        if (end - at < 4) {
            throw new MalformedPacketException("a payload that ends too soon");
        }
        int word =
                (data[at] << 24) | ((data[at + 1] & 0xFF) << 16) | ((data[at + 2] & 0xFF) << 8) | (data[at + 3] & 0xFF);
        at += 4;
        return word & 0xFFFF_FFFFL;
    }

    private long bytes(int count) {
        long value = word();
        for (int i = 4; i < count; i++) {
            value = (value << 8) | (data[at++] & 0xFF);
        }
        return value;
    }
}
