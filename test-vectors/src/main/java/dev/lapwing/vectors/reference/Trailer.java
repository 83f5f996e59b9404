package dev.lapwing.vectors.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Section 2.4. {@code index} holds the offsets from packet 0 of packets 0, 2^shift and so on. */
record Trailer(Header fields, long packetBytes, long lateBytes, int shift, List<Long> index) {
    static Trailer read(StreamRecord record) {
        Fields in = record.body();
        Header fields = Header.streamFields(in, in.u8());
        Malformed.when(fields.length() == Header.UNKNOWN);
        float peak = Float.intBitsToFloat((int) in.u32());
        Malformed.when(!Float.isFinite(peak) || peak < 0);
        long packetBytes = in.varint();
        long lateBytes = in.varint();
        int shift = in.u8();
        Malformed.when(shift > 40);
        List<Long> index = new ArrayList<>(List.of(0L));
        long offset = 0;
        for (long count = in.varint(0, 4095); count > 0; count--) {
            offset += in.varint(0, packetBytes - offset);
            index.add(offset);
        }
        Malformed.when(in.u16() != record.end() - record.start());
        in.finish();
        return new Trailer(fields, packetBytes, lateBytes, shift, index);
    }

    static Optional<Trailer> fromTheEnd(byte[] stream) {
        try {
            Malformed.when(stream.length < 6);
            int start = stream.length - new Fields(stream, stream.length - 6, stream.length).u16();
            Malformed.when(start < 0);
            return StreamRecord.at(stream, start, false)
                    .filter(record -> record.kind() == StreamRecord.TRAILER && record.end() == stream.length)
                    .map(Trailer::read);
        } catch (Malformed e) {
            return Optional.empty();
        }
    }
}
