package dev.lapwing.entropy;

import java.util.Arrays;

/** Writes one payload: range-coded symbols from its front and raw bits from its back. See {@link RangeDecoder}. */
public final class RangeEncoder implements SymbolSink {
    private byte[] front = new byte[4096];
    private int frontLength;
    private long low;
    private long range = 1L << RangeDecoder.WINDOW;

    private byte[] back = new byte[1024];
    private int backLength;
    private int rawBits;
    private int rawCount;

    @Override
    public void symbol(Distributions table, int context, int symbol) {
        long unit = range >>> Distributions.PRECISION;
        int start = table.start(context, symbol);
        low += unit * start;
        range = unit * (table.end(context, symbol) - start);
        if (range < RangeDecoder.SMALLEST_RANGE) {
            shiftOut(RangeDecoder.REFILL / 8);
            range <<= RangeDecoder.REFILL;
        }
    }

    @Override
    public void bits(int value, int count) {
        rawBits |= (value & ((1 << count) - 1)) << rawCount;
        for (rawCount += count; rawCount >= 8; rawCount -= 8) {
            if (backLength == back.length) {
                back = Arrays.copyOf(back, 2 * backLength);
            }
            back[backLength++] = (byte) rawBits;
            rawBits >>>= 8;
        }
    }

    /** Ends the payload and returns it. */
    public byte[] finish() {
        bits(0, -rawCount & 7);
        // The fewest bytes that stay inside the interval whatever follows them.
        int bytes = 1;
        long unit = 1L << (RangeDecoder.WINDOW - 8);
        while (((low + unit - 1) & -unit) + unit > low + range) {
            bytes++;
            unit >>= 8;
        }
        low = (low + unit - 1) & -unit;
        shiftOut(bytes);
        byte[] payload = Arrays.copyOf(front, frontLength + backLength);
        for (int i = 0; i < backLength; i++) {
            payload[payload.length - 1 - i] = back[i];
        }
        return payload;
    }

    private void shiftOut(int bytes) {
        if (frontLength + bytes > front.length) {
            front = Arrays.copyOf(front, 2 * front.length);
        }
        boolean carry = low >>> RangeDecoder.WINDOW != 0;
        for (int i = frontLength - 1; carry; i--) {
            carry = ++front[i] == 0;
        }
        for (int i = 0; i < bytes; i++) {
            front[frontLength++] = (byte) (low >>> (RangeDecoder.WINDOW - 8));
            low = (low << 8) & ((1L << RangeDecoder.WINDOW) - 1);
        }
    }
}
