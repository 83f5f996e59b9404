package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.Table;

/** Section 4.4: the range decoder and the raw bits of one payload. */
final class Symbols {
    private final byte[] payload;
    private long range = 1L << 56;
    private long offset;
    private int bytesRead;
    private int bitsRead;

    Symbols(byte[] payload) {
        this.payload = payload;
        shiftIn(7);
    }

    int bits(int n) {
        int value = 0;
        for (int i = 0; i < n; i++) {
            value += ((byteAt(payload.length - 1 - bitsRead / 8) >> (bitsRead % 8)) & 1) << i;
            bitsRead++;
        }
        return value;
    }

    int symbol(Table table, int context) {
        int[] end = table.row(context);
        long unit = range >> 15;
        int s = 0;
        while (offset >= unit * end[s]) {
            s++;
            Malformed.when(s == table.symbols);
        }
        int start = s == 0 ? 0 : end[s - 1];
        offset -= unit * start;
        range = unit * (end[s] - start);
        if (range < 1 << 24) {
            range <<= 32;
            shiftIn(4);
        }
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

    private void shiftIn(int bytes) {
        for (int i = 0; i < bytes; i++) {
            offset = offset * 256 + byteAt(bytesRead++);
        }
    }

    private int byteAt(int index) {
        return index >= 0 && index < payload.length ? payload[index] & 0xFF : 0;
    }
}
