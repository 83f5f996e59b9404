package dev.lapwing.container;

import java.io.IOException;
import java.util.zip.CRC32;

/** Finds out whether a whole record with a true CRC stands at a position (section 2.2), and then shows its body. */
final class RecordReader {
    /** What stands at a position. */
    enum Result {
        RECORD,
        NO_RECORD,
        WRONG_CRC,
        OVERSIZED,
        CUT_OFF
    }

    // Input that is all false starts of long records would take quadratic time to search, so the bytes summed in vain
    // are held to a multiple of the bytes passed. Random bytes use about a quarter of this allowance.
    private static final long FREE_WASTE = 64L << 20;
    private static final int WASTE_PER_BYTE = 64;
    private static final int PIECE_BYTES = 8 << 10;

    private final InputBuffer input;
    private final CRC32 crc = new CRC32();
    private final FieldReader body = new FieldReader();
    private boolean linksAllowed;
    private long wasted;
    private long start;
    private int kind;
    private int headBytes;
    private int bodyBytes;

    RecordReader(InputBuffer input) {
        this.input = input;
    }

    int kind() {
        return kind;
    }

    long start() {
        return start;
    }

    long end() {
        return start + headBytes + bodyBytes + Framing.CRC_BYTES;
    }

    /** Returns the body from its start. It lasts until the next read. */
    FieldReader body() {
        return body.reset(input.array(), input.indexOf(start + headBytes), bodyBytes);
    }

    /** Sets whether packets may have links, which are no records at all in version 1. */
    void allowLinks(boolean allowed) {
        linksAllowed = allowed;
    }

    /** Starts the allowance for false starts afresh, for a new pass over the stream. */
    void forgetWaste() {
        wasted = 0;
    }

    Result read(long position) throws IOException {
        start = position;
        Result head = readHead();
        if (head != Result.RECORD) {
            return head;
        }
        if (bodyBytes > Framing.longestBody(kind)) {
            return Result.OVERSIZED;
        }
        if (!isAffordable()) {
            return Result.NO_RECORD;
        }
        int checked = headBytes + bodyBytes;
        if (!input.load(start, checked + Framing.CRC_BYTES)) {
            return Result.CUT_OFF;
        }
        crc.reset();
        crc.update(input.array(), input.indexOf(start), checked);
        return endsWithCrc() ? Result.RECORD : Result.WRONG_CRC;
    }

    /**
     * Refuses an oversized record as over the limit if its CRC is true, without holding it in memory. Otherwise, and
     * in a pipe, which cannot be read twice, its length is taken for damage.
     */
    void refuseIfGenuine() throws IOException {
        if (!input.isSeekable() || end() > input.size() || wasted > 0) {
            return;
        }
        crc.reset();
        long stop = end() - Framing.CRC_BYTES;
        for (long position = start; position < stop; position += PIECE_BYTES) {
            int length = (int) Math.min(PIECE_BYTES, stop - position);
            if (!input.load(position, length)) {
                return;
            }
            crc.update(input.array(), input.indexOf(position), length);
        }
        if (input.load(stop, Framing.CRC_BYTES) && endsWithCrc()) {
            throw MetadataBudget.oversized(kind, bodyBytes);
        }
    }

    /** Puts the result of the last read, which was not a record, into words. */
    String describe(Result result) {
        return switch (result) {
            case WRONG_CRC -> Framing.nameOf(kind) + " fails its checksum";
            case OVERSIZED ->
                Framing.nameOf(kind) + " claims " + bodyBytes + " bytes, and the limit is " + Framing.longestBody(kind);
            case CUT_OFF -> "a record runs past the end of the stream";
            default -> "no record starts where one should";
        };
    }

    private Result readHead() throws IOException {
        if (!input.load(start, 2)) {
            return Result.CUT_OFF;
        }
        kind = input.byteAt(start + 1);
        boolean linked = Framing.isPacket(kind) && (kind & Framing.LINKS_FLAG) != 0;
        if (input.byteAt(start) != Framing.SYNC || Framing.longestBody(kind) < 0 || (linked && !linksAllowed)) {
            return Result.NO_RECORD;
        }
        bodyBytes = 0;
        for (int i = 0; i < Framing.MAX_LENGTH_BYTES; i++) {
            headBytes = 3 + i;
            if (!input.load(start, headBytes)) {
                return Result.CUT_OFF;
            }
            int next = input.byteAt(start + 2 + i);
            bodyBytes |= (next & 0x7F) << (7 * i);
            if (next < 0x80) {
                return Result.RECORD;
            }
        }
        return Result.NO_RECORD;
    }

    private boolean isAffordable() {
        return wasted + bodyBytes <= FREE_WASTE + WASTE_PER_BYTE * start;
    }

    private boolean endsWithCrc() {
        body.reset(input.array(), input.indexOf(end() - Framing.CRC_BYTES), Framing.CRC_BYTES);
        boolean matches = body.u32() == (int) crc.getValue();
        wasted += matches ? 0 : bodyBytes;
        return matches;
    }
}
