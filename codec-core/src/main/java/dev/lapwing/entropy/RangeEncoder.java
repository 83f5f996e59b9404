package dev.lapwing.entropy;

import java.util.Arrays;

/** Writes payloads for {@link RangeDecoder}. The code is a stack, so symbols wait here and go in last first. */
public final class RangeEncoder implements SymbolSink {
    /** A state below 2 to this power fits the decoder's. */
    private static final int STATE_BITS = 56;

    /** Raw bits are told from a symbol by this in place of the frequency, plus their count. */
    private static final int RAW = 1 << Distributions.PRECISION;

    /** In the high half a symbol's frequency, and in the low half its start or the raw bits. */
    private int[] waiting = new int[4096];

    private int count;

    @Override
    public void symbol(Distributions table, int context, int symbol) {
        int start = table.start(context, symbol);
        add(table.end(context, symbol) - start, start);
    }

    @Override
    public void bits(int value, int length) {
        add(RAW + length, value & ((1 << length) - 1));
    }

    private void add(int high, int low) {
        if (count == waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * count);
        }
        waiting[count++] = (high << 16) | low;
    }

    /** Returns the payload of all that was given since the last call. */
    public byte[] finish() {
        // Words go where the symbols already coded were, which always leaves room.
        int firstWord = count;
        long state = 0;
        for (int i = count - 1; i >= 0; i--) {
            int high = waiting[i] >>> 16;
            int low = waiting[i] & 0xFFFF;
            long limit = high >= RAW
                    ? 1L << (STATE_BITS - (high - RAW))
                    : (long) high << (STATE_BITS - Distributions.PRECISION);
            if (state >= limit) {
                waiting[--firstWord] = (int) state;
                state >>>= 32;
            }
            state = high >= RAW ? (state << (high - RAW)) + low : state + (state / high) * (RAW - high) + low;
        }
        int stateBytes = (71 - Long.numberOfLeadingZeros(state)) / 8;
        byte[] payload = new byte[stateBytes + 4 * (count - firstWord)];
        for (int i = 0; i < payload.length; i++) {
            int place = i - stateBytes;
            payload[i] = (byte)
                    (place < 0
                            ? state >>> (-8 * (place + 1))
                            : waiting[firstWord + place / 4] >>> (24 - 8 * (place % 4)));
        }
        count = 0;
        return payload;
    }
}
