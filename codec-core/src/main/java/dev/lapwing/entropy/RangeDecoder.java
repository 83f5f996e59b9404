package dev.lapwing.entropy;

/**
 * Reads one payload after another: range-coded symbols from the front and raw bits from the back. The two meet in the
 * middle, so neither needs a length. Format, section 4.4.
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
        return search(table, context * table.symbols(), 0);
    }

    /** Reads what {@link SymbolSink#magnitude} wrote. */
    public int magnitude(Distributions table, int context) {
        char[] ends = table.ends;
        int row = context * table.symbols();
        long unit = range >>> Distributions.PRECISION;
        if (offset >= unit * ends[row + 4]) {
            int symbol = search(table, row, 5);
            return Magnitudes.lowest(symbol) + bits(Magnitudes.extraBits(symbol));
        }
        // Which of the small values it is cannot be foreseen, so they are told apart without a branch.
        long notAbove = ((offset - unit * ends[row]) >> 63) + ((offset - unit * ends[row + 1]) >> 63);
        int symbol = 4
                + (int) (notAbove
                        + (((offset - unit * ends[row + 2]) >> 63) + ((offset - unit * ends[row + 3]) >> 63)));
        int any = -symbol >> 31;
        narrow(unit, ends[row + symbol + any] & any, ends[row + symbol]);
        return symbol;
    }

    private int search(Distributions table, int row, int first) {
        char[] ends = table.ends;
        long unit = range >>> Distributions.PRECISION;
        int symbol = first;
        while (offset >= unit * ends[row + symbol]) {
            if (++symbol == table.symbols()) {
                throw new MalformedPacketException("a code outside every symbol's range");
            }
        }
        narrow(unit, symbol == 0 ? 0 : ends[row + symbol - 1], ends[row + symbol]);
        return symbol;
    }

    private void narrow(long unit, int from, int to) {
        offset -= unit * from;
        range = unit * (to - from);
        if (range < SMALLEST_RANGE) {
            shiftIn(REFILL / 8);
            range <<= REFILL;
        }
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
