package dev.lapwing.io.vorbis;

/** The bits of a packet, lowest first (2.1). An encoder may cut an audio packet anywhere, so its end is no error. */
final class Bits {
    private final byte[] bytes;
    private long position;

    Bits(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Returns how many bits it takes to hold a value. */
    static int width(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    /** Tells whether more was read than there is. Those bits were zeros. */
    boolean ended() {
        return position > 8L * bytes.length;
    }

    int bit() {
        long index = position >> 3;
        int bit = index < bytes.length ? (bytes[(int) index] >> (int) (position & 7)) & 1 : 0;
        position++;
        return bit;
    }

    boolean flag() {
        return bit() != 0;
    }

    int read(int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= bit() << i;
        }
        return value;
    }

    /** Reads a number that chooses among so many things. */
    int index(int count, int choices) throws BadHeaderException {
        int index = read(count);
        require(index < choices, "a reference to nothing");
        return index;
    }

    /** Checks a header as far as it has been read. */
    void require(boolean condition, String otherwise) throws BadHeaderException {
        if (ended() || !condition) {
            throw new BadHeaderException(ended() ? "too few bytes" : otherwise);
        }
    }
}
