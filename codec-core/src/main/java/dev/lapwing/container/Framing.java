package dev.lapwing.container;

import dev.lapwing.model.Limits;
import java.io.IOException;
import java.io.OutputStream;

/** The frame that packets, chunks and the trailer share: sync, kind, length, body, CRC (section 2.2). */
final class Framing {
    static final int SYNC = 0xA7;

    static final int PACKET = 0xD0;
    static final int LAST_FLAG = 1;
    static final int PATCH_FLAG = 2;
    static final int LINKS_FLAG = 4;
    static final int CHUNK = 0xD8;
    static final int TRAILER = 0xDF;

    static final int MAX_LENGTH_BYTES = 4;
    static final int CRC_BYTES = 4;
    static final int MAX_TRAILER_BYTES = 0xFFFF;
    static final int SMALLEST_PACKET_BYTES = 8;

    private Framing() {}

    static boolean isPacket(int kind) {
        return (kind & ~(LAST_FLAG | PATCH_FLAG | LINKS_FLAG)) == PACKET;
    }

    /** Returns the longest body of a kind of record, or -1 if there is no such kind. */
    static int longestBody(int kind) {
        if (isPacket(kind)) {
            return Limits.MAX_PACKET_BYTES;
        }
        return switch (kind) {
            case CHUNK -> Limits.MAX_CHUNK_BYTES;
            case TRAILER -> MAX_TRAILER_BYTES;
            default -> -1;
        };
    }

    static String nameOf(int kind) {
        if (isPacket(kind)) {
            return "a packet";
        }
        return kind == CHUNK ? "a chunk" : "the trailer";
    }

    /** Writes a record and returns its size. */
    static int write(int kind, FieldWriter body, OutputStream out) throws IOException {
        if (body.size() > longestBody(kind)) {
            throw MetadataBudget.oversized(kind, body.size());
        }
        return new FieldWriter().u8(SYNC).u8(kind).varint(body.size()).writeChecked(body, out);
    }
}
