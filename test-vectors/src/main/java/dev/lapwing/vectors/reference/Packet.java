package dev.lapwing.vectors.reference;

/** Sections 2.3 and 7.1. */
final class Packet {
    final boolean last;
    final long number;
    final int frames;
    /** The number of its section's first packet, or -1 if it has no links. */
    final long section;

    final boolean kept;
    final long gap;
    final byte[] patch;
    final byte[] payload;

    Packet(StreamRecord record, int packetFrames) {
        Fields in = record.body();
        last = (record.kind() & 1) != 0;
        number = in.varint();
        frames = last ? (int) in.varint(1, packetFrames) : packetFrames;
        boolean linked = (record.kind() & 4) != 0;
        long mark = linked ? in.varint(0, 2047) : 0;
        section = linked ? number - mark / 2 : -1;
        kept = mark % 2 == 1;
        gap = linked ? in.varint(0, mark / 2) : 0;
        Malformed.when(mark / 2 > number || (kept && last));
        patch = in.take((record.kind() & 2) != 0 ? in.varint() : 0);
        payload = in.rest();
    }
}
