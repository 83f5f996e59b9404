package dev.lapwing.entropy;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes payloads for {@link RansDecoder}. The code is a stack, so symbols wait here and go in last first. */
public final class RansEncoder {
    /** A state below 2 to this power fits the decoder's. */
    private static final int STATE_BITS = 56;

    /** For each step: a symbol's frequency and start, then raw bits and their count, 16 bits each from the lowest. */
    private long[] waiting = new long[4096];

    private int count;

    public void symbol(Distributions table, int context, int symbol) {
        int start = table.start(context, symbol);
        add((table.end(context, symbol) - start) | start << 16, 0, 0);
    }

    public void bits(int value, int length) {
        if (length > 0) {
            add(1 << Distributions.PRECISION, value & ((1 << length) - 1), length);
        }
    }

    /** Takes a magnitude below {@link RansDecoder#SMALL} and its sign, which are one step together. */
    public void smallSigned(Distributions table, int context, int value, int sign) {
        add(table.spans[RansDecoder.SMALL * context + value], sign, -value >>> 31);
    }

    private void add(long span, long bits, long length) {
        if (count == waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * count);
        }
        waiting[count++] = span | (bits << 32) | (length << 48);
    }

    /** Returns the payload of all that was given since the last call, which is empty if that was nothing. */
    public byte[] finish() {
        if (count == 0) {
            return new byte[0];
        }
        // Words go where the steps already coded were, which always leaves room.
        int firstWord = count;
        long state = RansDecoder.LOWEST_STATE;
        long later = RansDecoder.LOWEST_STATE;
        for (int i = count - 1; i >= 0; i--) {
            long resting = state;
            state = later;
            later = resting;
            long step = waiting[i];
            long frequency = step & 0xFFFF;
            int length = (int) (step >>> 48);
            if (state >= frequency << (STATE_BITS - Distributions.PRECISION - length)) {
                waiting[--firstWord] = state;
                state >>>= 32;
            }
            state = (state << length) + ((step >>> 32) & 0xFFFF);
            state += state / frequency * ((1 << Distributions.PRECISION) - frequency) + ((step >>> 16) & 0xFFFF);
        }
        ByteBuffer payload = ByteBuffer.allocate(1 + length(state) + length(later) + 4 * (count - firstWord));
        payload.put((byte) (4 * (length(state) - 4) + length(later) - 4));
        put(payload, state);
        put(payload, later);
        for (int i = firstWord; i < count; i++) {
            payload.putInt((int) waiting[i]);
        }
        count = 0;
        return payload.array();
    }

    /** From 4 to 7 bytes. */
    private static int length(long state) {
        return (71 - Long.numberOfLeadingZeros(state)) / 8;
    }

    private static void put(ByteBuffer payload, long state) {
        for (int i = length(state) - 1; i >= 0; i--) {
            payload.put((byte) (state >>> (8 * i)));
        }
    }
}
