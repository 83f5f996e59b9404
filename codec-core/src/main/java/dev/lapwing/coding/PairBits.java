package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;

/** The bits of a payload's pairs, which run backwards from its end. Format, section 8.1. */
final class PairBits {
    /** After {@link #refill}, so many bits can be read. */
    static final int AHEAD = 6000;

    /** A ring, in which word i has the 32 bits from bit 16 i on. So any 16 bits take one load and no test. */
    final int[] words = new int[1024];

    /** In bits from the payload's end. */
    int position;

    private byte[] payload = {};
    private int end;
    private int length;
    private int wordsFilled;

    void open(byte[] bytes, int from, int count) {
        payload = bytes;
        end = from + count;
        length = count;
        wordsFilled = 0;
        position = 0;
    }

    /** Returns at least 16 bits from a position on. */
    static int peek(int[] words, int position) {
        return words[(position >>> 4) & (words.length - 1)] >>> (position & 15);
    }

    /** Reads up to 16 bits. */
    int take(int count) {
        int value = peek(words, position) & ~(-1 << count);
        position += count;
        return value;
    }

    /** Reads up to and including a 1, and returns the number of zeros before it. */
    int takeZeros(int most) {
        int zeros = Integer.numberOfTrailingZeros(peek(words, position));
        if (zeros > most) {
            throw new MalformedPacketException("more than " + most + " zeros in a row among its pairs");
        }
        position += zeros + 1;
        return zeros;
    }

    /** Refuses the payload if the bits so far were not all in it. */
    void refill() {
        if (position > 8 * length) {
            throw new MalformedPacketException("a payload that ends too soon");
        }
        if (16 * wordsFilled - position < AHEAD && 2 * wordsFilled < length) {
            fillTo(Math.min(position / 16 + words.length, (length + 1) / 2));
        }
    }

    private void fillTo(int count) {
        int value = lowerHalf(wordsFilled) << 16;
        for (int i = wordsFilled; i < count; i++) {
            value = (value >>> 16) | (lowerHalf(i + 1) << 16);
            words[i & (words.length - 1)] = value;
        }
        wordsFilled = count;
    }

    private int lowerHalf(int word) {
        int left = length - 2 * word;
        int at = end - 2 * word;
        if (left < 2) {
            return left == 1 ? payload[at - 1] & 0xFF : 0;
        }
        return (payload[at - 1] & 0xFF) | ((payload[at - 2] & 0xFF) << 8);
    }
}
