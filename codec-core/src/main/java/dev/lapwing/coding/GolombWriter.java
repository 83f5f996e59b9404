package dev.lapwing.coding;

import java.io.ByteArrayOutputStream;

/** Writes what {@link GolombReader} reads. */
public final class GolombWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int pending;
    private int pendingBits;

    /** Writes the lowest bits of a value, the highest of them first. */
    public void write(int value, int bits) {
        for (int bit = bits - 1; bit >= 0; bit--) {
            pending = pending << 1 | (value >> bit & 1);
            if (++pendingBits == Byte.SIZE) {
                bytes.write(pending);
                pending = 0;
                pendingBits = 0;
            }
        }
    }

    /** Writes a number below 2^30 in the exponential Golomb code of an order. */
    public void writeUnsigned(int value, int order) {
        int biased = value + (1 << order);
        write(0, bitLength(biased) - order - 1);
        write(biased, bitLength(biased));
    }

    /** Writes the order that suits the values best, and then them. Their magnitudes must be below 2^29. */
    public void writeSeries(int[] values) {
        int best = 0;
        for (int order = 1; order < 1 << GolombReader.ORDER_BITS; order++) {
            best = cost(values, order) < cost(values, best) ? order : best;
        }
        write(best, GolombReader.ORDER_BITS);
        for (int value : values) {
            writeUnsigned(zigzag(value), best);
        }
    }

    /** Pads the last byte with zeros and returns all bytes. */
    public byte[] toArray() {
        write(0, -pendingBits & 7);
        return bytes.toByteArray();
    }

    private static long cost(int[] values, int order) {
        long bits = 0;
        for (int value : values) {
            bits += 2L * bitLength(zigzag(value) + (1 << order)) - order - 1;
        }
        return bits;
    }

    private static int zigzag(int value) {
        return value << 1 ^ value >> 31;
    }

    private static int bitLength(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }
}
