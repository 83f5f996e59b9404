package dev.lapwing.container;

import dev.lapwing.error.LimitExceededException;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The end of a stream (section 2.4).
 *
 * @param header the header's fields again, always with the length
 * @param peak the largest magnitude of a decoded sample
 * @param packetBytes the distance from the start of the first packet to the end of the last
 * @param lateBytes the distance from there to the trailer
 * @param index where packets start
 */
record Trailer(Header header, float peak, long packetBytes, long lateBytes, SeekIndex index) {
    private static final int TAIL_BYTES = 2 + Framing.CRC_BYTES;

    int write(OutputStream out) throws IOException {
        FieldWriter body = header.writeFields(new FieldWriter().u8(header.version()));
        index.write(body.u32(Float.floatToIntBits(peak)).varint(packetBytes).varint(lateBytes));
        int lengthBytes = new FieldWriter().varint(body.size() + 2L).size();
        body.u16(2 + lengthBytes + body.size() + TAIL_BYTES);
        return Framing.write(Framing.TRAILER, body, out);
    }

    /** Parses the record that has just been read, or returns null if it is malformed. */
    static @Nullable Trailer read(RecordReader record) throws LimitExceededException {
        FieldReader fields = record.body();
        Header header = Header.readFields(fields, fields.u8());
        float peak = Float.intBitsToFloat(fields.u32());
        long packetBytes = fields.varint();
        long lateBytes = fields.varint();
        SeekIndex index = SeekIndex.read(fields, packetBytes);
        fields.require(fields.u16() == record.end() - record.start());
        fields.require(peak >= 0 && peak <= Float.MAX_VALUE);
        if (header == null || header.frames() < 0 || !fields.isComplete()) {
            return null;
        }
        return new Trailer(header, peak, packetBytes, lateBytes, index);
    }

    /** Looks for the trailer from the end of the input. If there is one, {@code record} is left on it. */
    static @Nullable Trailer find(InputBuffer input, RecordReader record) throws IOException {
        long tail = input.size() - TAIL_BYTES;
        if (!input.isSeekable() || tail < 0 || !input.load(tail, TAIL_BYTES)) {
            return null;
        }
        long start = input.size() - (input.byteAt(tail) | input.byteAt(tail + 1) << 8);
        boolean found = start >= 0
                && record.read(start) == RecordReader.Result.RECORD
                && record.kind() == Framing.TRAILER
                && record.end() == input.size();
        return found ? read(record) : null;
    }
}
