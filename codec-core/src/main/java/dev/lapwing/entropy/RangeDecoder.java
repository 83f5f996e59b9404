package dev.lapwing.entropy;

/**
 * Reads one payload after another. The code is the range variant of asymmetric numeral systems (Duda), whose state
 * shows the next symbol without a division. Format, section 4.4.
 */
public final class RangeDecoder {
    /** The state is kept at or above this while the payload lasts, a word of 32 bits at a time. */
    static final long LOWEST_STATE = 1L << 24;

    private static final int SLOT_MASK = (1 << Distributions.PRECISION) - 1;
    private static final long EACH_QUARTER = 0x0001_0001_0001_0001L;
    private static final long TOP_BITS = EACH_QUARTER << 15;

    private byte[] data = new byte[0];
    private int at;
    private int end;
    private long state;

    /** Starts on a payload. */
    public void open(byte[] payload, int from, int length) {
        data = payload;
        end = from + length;
        long first = 0;
        for (at = from; at < from + length % 4; at++) {
            first = (first << 8) | (data[at] & 0xFF);
        }
        state = refilled(first);
    }

    public int symbol(Distributions table, int context) {
        return search(table, context, 0);
    }

    /** Reads what {@link SymbolSink#magnitude} wrote. */
    public int magnitude(Distributions table, int context) {
        // Which of the small values it is cannot be foreseen, so all eight ends are compared at once, without a branch.
        long slots = ((state & SLOT_MASK) * EACH_QUARTER) | TOP_BITS;
        long low = table.heads[2 * context];
        long high = table.heads[2 * context + 1];
        long passedLow = (slots - low) & TOP_BITS;
        long passedHigh = (slots - high) & TOP_BITS;
        if (passedHigh < 0) {
            int symbol = search(table, context, Magnitudes.DIRECT);
            return Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
        }
        int symbol = Long.bitCount(passedLow | (passedHigh >>> 1));
        long inHigh = passedLow >> 63;
        long ends = low ^ ((low ^ high) & inHigh);
        long starts = (ends << 16) | ((low >>> 48) & inHigh);
        take((starts >>> (16 * symbol)) & 0xFFFF, (ends >>> (16 * symbol)) & 0xFFFF);
        return symbol;
    }

    /** Reads up to 16 raw bits. */
    public int bits(int count) {
        int value = (int) state & ((1 << count) - 1);
        state = refilled(state >>> count);
        return value;
    }

    private int search(Distributions table, int context, int first) {
        int symbol = first;
        while ((state & SLOT_MASK) >= table.end(context, symbol)) {
            symbol++;
        }
        take(table.start(context, symbol), table.end(context, symbol));
        return symbol;
    }

    private void take(long from, long to) {
        state = refilled((to - from) * (state >>> Distributions.PRECISION) + (state & SLOT_MASK) - from);
    }

    private long refilled(long value) {
        if (value >= LOWEST_STATE || at == end) {
            return value;
        }
        int word =
                (data[at] << 24) | ((data[at + 1] & 0xFF) << 16) | ((data[at + 2] & 0xFF) << 8) | (data[at + 3] & 0xFF);
        at += 4;
        return (value << 32) | (word & 0xFFFF_FFFFL);
    }
}
