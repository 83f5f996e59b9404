package dev.lapwing.io.vorbis;

import java.util.Arrays;

/** A Huffman code whose entries may stand for vectors (3). */
final class Codebook {
    static final int END_OF_PACKET = -1;

    private static final int SYNC = 0x564342;
    private static final int LONGEST_CODE = 32;

    final int dimensions;
    final int entries;

    /** A pair of branches for each node: the index of the next pair, an entry's complement, or 0 for none. */
    private int[] tree = new int[64];

    private int treeSize = 2;
    private final float[] vectors;

    /** Reads a book that costs at most {@code room}. */
    Codebook(Bits in, long room) throws BadHeaderException {
        in.require(in.read(24) == SYNC, "a broken codebook");
        dimensions = in.read(16);
        entries = in.read(24);
        in.require(dimensions > 0 && cost() <= room, "a codebook of an absurd size");
        assignCodes(in, in.flag() ? readOrderedLengths(in) : readLengths(in));
        vectors = readVectors(in);
    }

    /** Returns the words of memory that it may take: the values, and a tree that grows by doubling. */
    long cost() {
        return (long) entries * (dimensions + 4);
    }

    boolean hasVectors() {
        return vectors.length > 0;
    }

    /** Returns the next entry, or {@link #END_OF_PACKET}. */
    int decode(Bits in) {
        int node = 0;
        do {
            node = tree[node + in.bit()];
        } while (node > 0);
        return node == 0 || in.ended() ? END_OF_PACKET : ~node;
    }

    float value(int entry, int dimension) {
        return vectors[entry * dimensions + dimension];
    }

    private byte[] readLengths(Bits in) {
        byte[] lengths = new byte[entries];
        boolean sparse = in.flag();
        for (int i = 0; i < entries && !in.ended(); i++) {
            lengths[i] = (byte) (sparse && !in.flag() ? 0 : in.read(5) + 1);
        }
        return lengths;
    }

    private byte[] readOrderedLengths(Bits in) throws BadHeaderException {
        byte[] lengths = new byte[entries];
        for (int done = 0, length = in.read(5) + 1; done < entries; length++) {
            int count = in.read(Bits.width(entries - done));
            in.require(count <= entries - done && length <= LONGEST_CODE, "a broken codebook");
            Arrays.fill(lengths, done, done + count, (byte) length);
            done += count;
        }
        return lengths;
    }

    /** Gives each entry in turn the lowest free code of its length (3.2.1). */
    private void assignCodes(Bits in, byte[] lengths) throws BadHeaderException {
        // At most one subtree is free at each depth. Its code is kept behind a leading 1, so that 0 can mean none.
        long[] free = new long[LONGEST_CODE + 1];
        free[0] = 1;
        int used = 0;
        int last = 0;
        for (int entry = 0; entry < entries; entry++) {
            int depth = lengths[entry];
            if (depth == 0) {
                continue;
            }
            while (depth > 0 && free[depth] == 0) {
                depth--;
            }
            long code = free[depth];
            in.require(code != 0, "a codebook that has too many codes");
            free[depth] = 0;
            while (depth < lengths[entry]) {
                code *= 2;
                free[++depth] = code + 1;
            }
            insert(entry, code, depth);
            used++;
            last = entry;
        }
        if (used == 1 && lengths[last] == 1) {
            tree[1] = ~last; // A lone entry takes one bit of either value.
        }
    }

    private void insert(int entry, long code, int length) {
        if (treeSize + 2 * length > tree.length) {
            tree = Arrays.copyOf(tree, 2 * (treeSize + length));
        }
        int node = 0;
        for (int bit = length - 1; bit > 0; bit--) {
            int branch = node + (int) ((code >> bit) & 1);
            if (tree[branch] == 0) {
                tree[branch] = treeSize;
                treeSize += 2;
            }
            node = tree[branch];
        }
        tree[node + (int) (code & 1)] = ~entry;
    }

    private float[] readVectors(Bits in) throws BadHeaderException {
        int lookup = in.index(4, 3);
        if (lookup == 0 || entries == 0) {
            return new float[0];
        }
        float least = readFloat(in);
        float step = readFloat(in);
        int valueBits = in.read(4) + 1;
        boolean cumulative = in.flag();
        boolean lattice = lookup == 1;
        int[] steps = new int[lattice ? latticeSide() : entries * dimensions];
        Arrays.setAll(steps, i -> in.read(valueBits));
        float[] values = new float[entries * dimensions];
        for (int entry = 0, at = 0; entry < entries; entry++) {
            for (int i = 0, digits = entry; i < dimensions; i++, at++, digits /= steps.length) {
                float before = cumulative && i > 0 ? values[at - 1] : 0;
                values[at] = steps[lattice ? digits % steps.length : at] * step + least + before;
            }
        }
        return values;
    }

    /** Returns the most values a side for which a cube has no more points than there are entries (9.2.3). */
    private int latticeSide() {
        int side = 1;
        while (StrictMath.pow(side + 1.0, dimensions) <= entries) {
            side++;
        }
        return side;
    }

    /** Reads 21 bits of mantissa, 10 of exponent and a sign (9.2.2). */
    private static float readFloat(Bits in) {
        int mantissa = in.read(21);
        float magnitude = Math.scalb((float) mantissa, in.read(10) - 788);
        return in.flag() ? -magnitude : magnitude;
    }
}
