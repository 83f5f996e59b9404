package dev.lapwing.entropy;

/**
 * Reads one payload after another. The code is the range variant of asymmetric numeral systems (Duda), whose state
 * shows the next symbol without a division. Two states take turns, so a processor can work on two symbols at once.
 * Format, section 4.4.
 */
public final class RansDecoder extends RansStates {
    /** A state is kept at or above this, a word of 32 bits at a time. */
    static final long LOWEST_STATE = 1L << 24;

    /** A magnitude below this takes its sign in the same step. */
    public static final int SMALL = 4;

    private byte[] data = new byte[0];
    private int at;
    private int end;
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
        start(bytes(4 + lengths / 4), bytes(4 + lengths % 4));
    }

    /** Refuses a payload unless both states are as an encoder starts them, and just so many bytes remain. */
    public void close(int remaining) {
        if (at != end - remaining || !areSpent()) {
            throw new MalformedPacketException("a payload that does not end with its last block");
        }
    }

    public int symbol(Distributions table, int context) {
        int symbol = 0;
        while (slot() >= table.end(context, symbol)) {
            symbol++;
        }
        takeSymbol(table, context, symbol);
        return symbol;
    }

    /** Reads what {@link SymbolSink#magnitude} wrote. */
    public int magnitude(Distributions table, int context) {
        int symbol = symbol(table, context);
        return Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
    }

    /** Reads what {@link SymbolSink#signedMagnitude} wrote, and returns the magnitude; {@link #sign} has the rest. */
    public int signedMagnitude(Distributions table, int context) {
        int symbol = smallSymbol(table, context);
        if (symbol == SMALL) {
            return largeSignedMagnitude(table, context, SMALL);
        }
        int span = table.spans[SMALL * context + symbol];
        sign = take(span >>> 16, span & 0xFFFF, -symbol >>> 31);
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
    private int largeSignedMagnitude(Distributions table, int context, int least) {
        int symbol = least + table.endsPassed(context, least, slot());
        if (symbol == least + SMALL) {
            return largeSignedMagnitude(table, context, symbol);
        }
        takeSymbol(table, context, symbol);
        int magnitude = Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
        sign = bits(1);
        return magnitude;
    }

    /** Reads up to 16 raw bits. */
    public int bits(int count) {
        return count == 0 ? 0 : takeBits(count);
    }

    private void takeSymbol(Distributions table, int context, int symbol) {
        int start = table.start(context, symbol);
        take(start, table.end(context, symbol) - start, 0);
    }

    @Override
    int word() {
        if (end - at < 4) {
            throw new MalformedPacketException("a payload that ends too soon");
        }
        int word =
                (data[at] << 24) | ((data[at + 1] & 0xFF) << 16) | ((data[at + 2] & 0xFF) << 8) | (data[at + 3] & 0xFF);
        at += 4;
        return word;
    }

    private long bytes(int count) {
        long value = word() & 0xFFFF_FFFFL;
        for (int i = 4; i < count; i++) {
            value = (value << 8) | (data[at++] & 0xFF);
        }
        return value;
    }
}
