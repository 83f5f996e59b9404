package dev.lapwing.vectors.reference;

/** Section 2.3. */
final class Packet {
    final boolean last;
    final long number;
    final int frames;
    final byte[] patch;
    final byte[] payload;

    Packet(StreamRecord record, int packetFrames) {
        Fields in = record.body();
        last = (record.kind() & 1) != 0;
        number = in.varint();
        frames = last ? (int) in.varint(1, packetFrames) : packetFrames;
        patch = in.take((record.kind() & 2) != 0 ? in.varint() : 0);
        payload = in.rest();
    }
}
