package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;

/**
 * Reads plain bit fields and exponential Golomb codes, for data too short to be worth the rANS coder. Whatever cannot
 * be read is a {@link MalformedPacketException}.
 */
public final class GolombReader {
    /** The width of the field that gives the order of a series' code. */
    public static final int ORDER_BITS = 4;

    private static final int LONGEST_SUFFIX = 30;

    private byte[] bytes = {};
    // In bits. A packet has at most 2^25.
    private int start;
    private int position;
    private int end;

    /** Starts on a run of bytes. */
    public void open(byte[] source, int from, int length) {
        bytes = source;
        start = Byte.SIZE * from;
        end = start + Byte.SIZE * length;
        rewind();
    }

    /** Starts on the same bytes again. */
    public void rewind() {
        position = start;
    }

    /** Reads a field of at most 31 bits, the highest first. */
    public int read(int bits) {
        if (bits > end - position) {
            throw new MalformedPacketException("a bit field runs past the end of its data");
        }
        int value = 0;
        for (int i = 0; i < bits; i++, position++) {
            value = value << 1 | (bytes[position >> 3] >> (~position & 7) & 1);
        }
        return value;
    }

    /** Reads a number in the exponential Golomb code of an order. */
    public int readUnsigned(int order) {
        int bits = order;
        while (read(1) == 0) {
            if (++bits > LONGEST_SUFFIX) {
                throw new MalformedPacketException("a number has more than 31 bits");
            }
        }
        return (1 << bits | read(bits)) - (1 << order);
    }

    /** Reads one value of a series: the numbers 0, 1, 2, 3 stand for 0, -1, 1, -2. */
    public int readSigned(int order) {
        int zigzag = readUnsigned(order);
        return zigzag >>> 1 ^ -(zigzag & 1);
    }
}
