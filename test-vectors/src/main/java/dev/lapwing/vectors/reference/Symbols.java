package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.Table;

/** Section 4.4: the symbols and raw bits of one payload. */
final class Symbols {
    private final byte[] payload;
    private long state;
    private int bytesRead;

    Symbols(byte[] payload) {
        this.payload = payload;
        shiftIn(payload.length % 4);
        refill();
    }

    int bits(int n) {
        int value = (int) (state % (1 << n));
        state >>= n;
        refill();
        return value;
    }

    int symbol(Table table, int context) {
        int[] end = table.row(context);
        long slot = state % (1 << 15);
        int s = 0;
        while (slot >= end[s]) {
            s++;
        }
        int start = s == 0 ? 0 : end[s - 1];
        state = (end[s] - start) * (state >> 15) + slot - start;
        refill();
        return s;
    }

    int magnitude(Table table, int context) {
        int s = symbol(table, context);
        int n = s / 2 - 2;
        return s < 8 ? s : ((2 + (s & 1)) << n) + bits(n);
    }

    int signed(Table table, int context) {
        int v = magnitude(table, context);
        return v % 2 == 0 ? v / 2 : -(v + 1) / 2;
    }

    private void refill() {
        if (state < 1 << 24 && bytesRead < payload.length) {
            shiftIn(4);
        }
    }

    private void shiftIn(int bytes) {
        for (int i = 0; i < bytes; i++) {
            state = state * 256 + (payload[bytesRead++] & 0xFF);
        }
    }
}
