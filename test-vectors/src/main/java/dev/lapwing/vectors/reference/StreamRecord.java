package dev.lapwing.vectors.reference;

import java.util.Optional;

/** Section 2.2: a record with a true CRC, which takes the bytes from {@code start} to before {@code end}. */
record StreamRecord(int kind, int start, int end, Fields body) {
    static final int CHUNK = 0xD8;
    static final int TRAILER = 0xDF;
    private static final int SYNC = 0xA7;

    static Optional<StreamRecord> at(byte[] stream, int start, boolean links) {
        Fields in = new Fields(stream, start, stream.length);
        try {
            int kind = in.u8() == SYNC ? in.u8() : 0;
            if (!isKind(kind, links)) {
                return Optional.empty();
            }
            long size = in.varint();
            Malformed.when(in.position() > start + 6);
            Fields body = in.body(size);
            Malformed.when(!in.crcHolds(start));
            RefusedException.limit("a record's size", size, 0, longestBody(kind));
            return Optional.of(new StreamRecord(kind, start, in.position(), body));
        } catch (Malformed e) {
            return Optional.empty();
        }
    }

    /** Whether the bytes from {@code start} on are a record that the end of the input cuts short. */
    static boolean isCutShort(byte[] stream, int start, boolean links) {
        Fields in = new Fields(stream, start, stream.length);
        try {
            int sync = in.u8();
            int kind = in.u8();
            if (sync != SYNC || !isKind(kind, links)) {
                return false;
            }
            long size = in.varint();
            return size <= longestBody(kind) && size + 4 > stream.length - in.position();
        } catch (Malformed e) {
            return !in.hasMore();
        }
    }

    private static int longestBody(int kind) {
        return (kind == CHUNK ? 12 : 4) << 20;
    }

    private static boolean isKind(int kind, boolean links) {
        return (kind >= 0xD0 && kind <= (links ? 0xD7 : 0xD3)) || kind == CHUNK || kind == TRAILER;
    }
}
