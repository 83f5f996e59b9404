package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model3.Slot;

/** Section 8.1: the pair bits of one payload, with the symbols of 8.2 and the escapes of 8.4. */
final class PairBits {
    private final byte[] payload;
    private final Features features;
    private final int[] x = new int[2];
    private int taken;

    PairBits(byte[] payload, Features features) {
        this.payload = payload;
        this.features = features;
    }

    int take(int n) {
        int value = 0;
        for (int i = 0; i < n; i++, taken++) {
            Malformed.when(taken / 8 >= payload.length, "missing bits");
            value += ((payload[payload.length - 1 - taken / 8] >> (taken % 8)) & 1) << i;
        }
        return value;
    }

    /** The symbol of pair j. */
    int symbol(int table, int j) {
        if (taken == 0) {
            start();
        }
        Slot slot = Model3.slot(table, x[j % 2]);
        int n = 0;
        while ((slot.c() + slot.i()) << n < 512) {
            n++;
        }
        x[j % 2] = ((slot.c() + slot.i()) << n) - 512 + take(n);
        return slot.s();
    }

    int escaped(int n) {
        int z = 0;
        while (take(1) == 0) {
            z++;
            Malformed.when(n + z > 14, "too many zeros");
        }
        int value = (1 << (n + z)) - (1 << n) + take(n + z);
        Malformed.when(value > 16383, "too large an index");
        features.saw("escape digits", n + z);
        return value;
    }

    /** Names all faults of the payload's end at once, so that a vector can be shown to have just one. */
    void finish(int remainingBytes) {
        int bytes = (taken + 7) / 8;
        String faults = (x[0] != 0 ? " first state" : "")
                + (x[1] != 0 ? " second state" : "")
                + (taken % 8 != 0 ? " spare bits" : "")
                + (remainingBytes > bytes ? " spare byte" : "")
                + (remainingBytes < bytes ? " missing byte" : "");
        Malformed.when(!faults.isEmpty(), faults.strip());
        features.saw("digits of pair bytes", Integer.SIZE - Integer.numberOfLeadingZeros(bytes));
    }

    private void start() {
        while (take(1) == 0) {
            Malformed.when(taken == 8, "no start marker");
        }
        features.saw("start marker", taken - 1);
        x[0] = take(9);
        x[1] = take(9);
    }
}
