package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.Table;

/** Section 4.4: the symbols and raw bits of one payload. */
final class Symbols {
    private static final long LOWEST_STATE = 1 << 24;

    private final Fields in;
    private final int version;
    private long state;
    private long resting;

    Symbols(byte[] payload, int version) {
        this.version = version;
        in = new Fields(payload, 0, payload.length);
        int first = in.u8();
        Malformed.when(first > 15);
        state = number(4 + first / 4);
        resting = number(4 + first % 4);
    }

    int bits(int n) {
        if (n == 0) {
            return 0;
        }
        int value = shiftOut(n);
        turn();
        return value;
    }

    int symbol(Table table, int context) {
        int s = symbolBeforeItsTurn(version == 3 ? Model3.row(table, context) : table.row(context));
        turn();
        return s;
    }

    /** Section 7.3: a symbol of a row that is given in 256ths. */
    int symbol(int[] shares) {
        int[] end = new int[shares.length];
        for (int s = 0; s < end.length; s++) {
            end[s] = (s == 0 ? 0 : end[s - 1]) + 128 * shares[s];
        }
        int s = symbolBeforeItsTurn(end);
        turn();
        return s;
    }

    int magnitude(Table table, int context) {
        return magnitudeOf(symbol(table, context));
    }

    int signed(Table table, int context) {
        int v = magnitude(table, context);
        return v % 2 == 0 ? v / 2 : -(v + 1) / 2;
    }

    int withSign(Table table, int context) {
        int s = symbolBeforeItsTurn(table.row(context));
        int earlySign = s >= 1 && s <= 3 ? shiftOut(1) : 0;
        turn();
        int v = magnitudeOf(s);
        int sign = s > 3 ? bits(1) : earlySign;
        return sign == 1 ? -v : v;
    }

    /** Returns how many bytes remain. */
    int finish() {
        Malformed.when(state != LOWEST_STATE || resting != LOWEST_STATE);
        return in.remaining();
    }

    private int symbolBeforeItsTurn(int[] end) {
        long slot = state % (1 << 15);
        int s = 0;
        while (slot >= end[s]) {
            s++;
        }
        int start = s == 0 ? 0 : end[s - 1];
        state = (end[s] - start) * (state >> 15) + slot - start;
        return s;
    }

    private int magnitudeOf(int s) {
        int n = s / 2 - 2;
        return s < 8 ? s : ((2 + (s & 1)) << n) + bits(n);
    }

    private int shiftOut(int n) {
        int value = (int) (state % (1 << n));
        state >>= n;
        return value;
    }

    private void turn() {
        long refilled = state < LOWEST_STATE ? (state << 32) + number(4) : state;
        state = resting;
        resting = refilled;
    }

    private long number(int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value * 256 + in.u8();
        }
        return value;
    }
}
