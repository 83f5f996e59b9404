package dev.lapwing.io.chunks;

import dev.lapwing.io.bytes.Fields;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** How a family of files writes its chunk headers, and how to tell such a header from other bytes. */
public enum ChunkStyle {
    LITTLE_ENDIAN(8, 2),
    BIG_ENDIAN(8, 2),
    /** Ids are GUIDs that mostly begin with the RIFF id, and sizes have 64 bits and count the header. */
    WAVE64(24, 8);

    /** These are believed even with an impossible size, and are searched for where the chain of chunks is broken. */
    private static final List<String> WELL_KNOWN = List.of(
            "fmt ", "data", "fact", "LIST", "id3 ", "ID3 ", "smpl", "cue ", "bext", "iXML", "RIFF", "COMM", "SSND",
            "MARK", "INST", "NAME", "ANNO");

    /** No real chunk but the audio is this large, while four letters of text or of quiet 8-bit audio are larger. */
    private static final long LARGEST_BELIEVABLE = 1 << 28;

    private final int headerBytes;
    private final int alignment;

    ChunkStyle(int headerBytes, int alignment) {
        this.headerBytes = headerBytes;
        this.alignment = alignment;
    }

    public ByteOrder order() {
        return this == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Where libsndfile cannot seek back to a Wave64 header, it writes it again: before the audio and after it. */
    public boolean repeatsHeader(ByteBuffer bytes, int index) {
        return this == WAVE64 && Fields.matches(bytes, index, "riff.\u0091\u00CF\u0011");
    }

    int headerBytes() {
        return headerBytes;
    }

    int padding(long size) {
        return (int) (-size & (alignment - 1));
    }

    /** Returns the size of the body of the chunk at {@code index}, which is negative if it is no size. */
    long sizeAt(ByteBuffer bytes, int index) {
        bytes.order(order());
        return this == WAVE64
                ? bytes.getLong(index + 16) - headerBytes
                : Integer.toUnsignedLong(bytes.getInt(index + 4));
    }

    boolean isWellKnown(ByteBuffer bytes, int index) {
        if (index + headerBytes > bytes.limit() || bytes.get(index) < 'A') {
            return false;
        }
        for (String id : WELL_KNOWN) {
            if (Fields.matches(bytes, index, id)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a chunk seems to start at {@code index}, with {@code available} bytes from there to the end. */
    boolean startsAt(ByteBuffer bytes, int index, long available) {
        if (index + headerBytes > bytes.limit()) {
            return false;
        }
        long size = sizeAt(bytes, index);
        boolean fits = size >= 0 && size <= Math.min(available - headerBytes, LARGEST_BELIEVABLE);
        return isWellKnown(bytes, index) || (fits && (this == WAVE64 || hasReadableId(bytes, index)));
    }

    private static boolean hasReadableId(ByteBuffer bytes, int index) {
        for (int i = index; i < index + 4; i++) {
            if (bytes.get(i) < ' ' || bytes.get(i) > '~') {
                return false;
            }
        }
        return bytes.get(index) != ' ';
    }
}
