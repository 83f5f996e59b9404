package dev.lapwing.entropy;

/**
 * Reads one payload after another: range-coded symbols from the front and raw bits from the back. The two meet in the
 * middle, so neither needs a length. Format, section 5.
 */
public final class RangeDecoder {
    /** The bits of the code that are in view. */
    static final int WINDOW = 56;

    /** The bits that come into view at once. So many make the test for it a rare branch. */
    static final int REFILL = 32;

    static final long SMALLEST_RANGE = 1L << (WINDOW - REFILL);

    private byte[] data = new byte[0];
    private int start;
    private int end;
    private int front;
    private int back;

    /** The code less the interval's low end. Only a malformed payload takes it to {@code range} or beyond. */
    private long offset;

    private long range;
    private long rawBits;
    private int rawCount;

    /** Starts on a payload. */
    public void open(byte[] payload, int from, int length) {
        data = payload;
        start = from;
        end = from + length;
        front = from;
        back = end;
        rawBits = 0;
        rawCount = 0;
        range = 1L << WINDOW;
        offset = 0;
        shiftIn(WINDOW / 8);
    }

    public int symbol(Distributions table, int context) {
        char[] ends = table.ends;
        int row = context * table.symbols();
        long unit = range >>> Distributions.PRECISION;
        long below = 0;
        long above = unit * ends[row];
        int symbol = 0;
        while (offset >= above) {
            if (++symbol == table.symbols()) {
                throw new MalformedPacketException("a code outside every symbol's range");
            }
            below = above;
            above = unit * ends[row + symbol];
        }
        offset -= below;
        range = above - below;
        if (range < SMALLEST_RANGE) {
            shiftIn(REFILL / 8);
            range <<= REFILL;
        }
        return symbol;
    }

    /** Reads what {@link SymbolSink#magnitude} wrote. */
    public int magnitude(Distributions table, int context) {
        int symbol = symbol(table, context);
        return symbol < Magnitudes.DIRECT ? symbol : Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
    }

    /** Reads up to 16 raw bits. */
    public int bits(int count) {
        if (rawCount < count) {
            for (; rawCount <= 48; rawCount += 8) {
                back--;
                rawBits |= (back >= start ? data[back] & 0xFFL : 0) << rawCount;
            }
        }
        int value = (int) rawBits & ((1 << count) - 1);
        rawBits >>>= count;
        rawCount -= count;
        return value;
    }

    private void shiftIn(int bytes) {
        for (int i = 0; i < bytes; i++, front++) {
            offset = (offset << 8) | (front < end ? data[front] & 0xFF : 0);
        }
    }
}
