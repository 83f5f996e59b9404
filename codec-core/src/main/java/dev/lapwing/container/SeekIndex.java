package dev.lapwing.container;

import java.util.Arrays;

/**
 * Where every 2<sup>shift</sup>th packet starts, counted from the first (section 2.4). When it fills up it drops every
 * other entry, so its size is bounded however long the stream is.
 */
final class SeekIndex {
    private static final int FIRST_SHIFT = 4;
    private static final int MAX_SHIFT = 40;
    private static final int MAX_ENTRIES = 4096;

    // Entry 0 is the first packet, at offset 0.
    private long[] offsets = new long[4];
    private int entries = 1;
    private int shift = FIRST_SHIFT;

    /** Takes note of a packet as it passes. Returns false if the index has it somewhere else. */
    boolean note(long number, long offset) {
        if (number == (long) MAX_ENTRIES << shift && entries == MAX_ENTRIES) {
            thin();
        }
        if (number == (long) entries << shift) {
            append(offset);
        }
        return entryBefore(number) != number || offsetOf(number) == offset;
    }

    /** Returns the number of the last indexed packet at or before the given one. */
    long entryBefore(long number) {
        return Math.min(number >> shift, entries - 1) << shift;
    }

    long offsetOf(long indexedNumber) {
        return offsets[(int) (indexedNumber >> shift)];
    }

    void write(FieldWriter fields) {
        fields.u8(shift).varint(entries - 1L);
        for (int i = 1; i < entries; i++) {
            fields.varint(offsets[i] - offsets[i - 1]);
        }
    }

    static SeekIndex read(FieldReader fields, long packetBytes) {
        SeekIndex index = new SeekIndex();
        index.shift = fields.u8();
        fields.require(index.shift <= MAX_SHIFT);
        long offset = 0;
        index.offsets = new long[1 + (int) fields.varint(MAX_ENTRIES - 1)];
        while (index.entries < index.offsets.length) {
            offset += fields.varint(packetBytes - offset);
            index.append(offset);
        }
        return index;
    }

    private void append(long offset) {
        if (entries == offsets.length) {
            offsets = Arrays.copyOf(offsets, Math.min(MAX_ENTRIES, 2 * entries));
        }
        offsets[entries++] = offset;
    }

    private void thin() {
        entries /= 2;
        shift++;
        for (int i = 0; i < entries; i++) {
            offsets[i] = offsets[2 * i];
        }
    }
}
