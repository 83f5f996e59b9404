package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds the frames of ID3v2.2, 2.3 and 2.4. */
public final class Id3Reader {
    public static final int HEADER_BYTES = 10;

    private static final int UNSYNCHRONISED = 0x80;
    private static final int EXTENDED_HEADER = 0x40;
    private static final int FOOTER = 0x10;

    private final int version;
    private final int flags;
    private final MetadataCollector out;

    private Id3Reader(int version, int flags, MetadataCollector out) {
        this.version = version;
        this.flags = flags;
        this.out = out;
    }

    /** Returns the whole size of the tag that starts at {@code index}, or 0 if none does. */
    public static int sizeAt(ByteBuffer bytes, int index) {
        if (index + HEADER_BYTES > bytes.limit() || !Fields.matches(bytes, index, "ID3")) {
            return 0;
        }
        int version = bytes.get(index + 3);
        int size = bytes.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(index + 6);
        if (version < 2 || version > 4 || !isSyncSafe(size)) {
            return 0;
        }
        boolean footer = version == 4 && (bytes.get(index + 5) & FOOTER) != 0;
        return fromSyncSafe(size) + (footer ? 2 : 1) * HEADER_BYTES;
    }

    /** Returns the index of a tag that begins with a frame, or -1. It is no chance, even in hours of noise. */
    public static int find(ByteBuffer bytes) {
        for (int index = 0; index + 2 * HEADER_BYTES <= bytes.limit(); index++) {
            if (bytes.get(index) == 'I'
                    && sizeAt(bytes, index) > 0
                    && bytes.get(index + 4) == 0
                    && Fields.latin1(bytes.slice(index + HEADER_BYTES, 3)).matches("[A-Z][A-Z0-9]{2}")) {
                return index;
            }
        }
        return -1;
    }

    /** Consumes a tag if one comes next, and tells whether it did. */
    public static boolean readIfNext(ByteSource source, MetadataCollector out) throws IOException {
        int size = sizeAt(source.peek(HEADER_BYTES), 0);
        if (size > 0) {
            read(out.load(source, size), out);
        }
        return size > 0;
    }

    /** Reads the tag at the start of {@code bytes}, and may overwrite them. */
    public static void read(ByteBuffer bytes, MetadataCollector out) {
        int size = sizeAt(bytes, 0);
        if (size == 0) {
            out.warn("has an ID3 tag that cannot be read");
            return;
        }
        ByteBuffer tag = Fields.take(bytes, size).order(ByteOrder.BIG_ENDIAN).position(HEADER_BYTES);
        Id3Frames content = new Id3Frames(out);
        try {
            new Id3Reader(tag.get(3), tag.get(5), out).readFrames(tag, content);
        } catch (BufferUnderflowException e) {
            out.warn("has an ID3 tag that is cut short");
        }
        content.finish();
    }

    private void readFrames(ByteBuffer tag, Id3Frames content) {
        ByteBuffer frames = version < 4 && (flags & UNSYNCHRONISED) != 0 ? resynchronise(tag) : tag;
        if (version > 2 && (flags & EXTENDED_HEADER) != 0) {
            long size = Fields.takeUnsignedInt(frames);
            Fields.take(frames, version == 3 ? size : Math.max(0, fromSyncSafe((int) size) - 4));
        }
        while (startsFrame(frames, frames.position())) {
            String id = Fields.latin1(Fields.take(frames, version == 2 ? 3 : 4));
            long size = frameSize(frames);
            int frameFlags = version == 2 ? 0 : frames.getShort();
            if (size > frames.remaining()) {
                throw new BufferUnderflowException();
            }
            ByteBuffer body = unwrap(Fields.take(frames, size), frameFlags);
            if (body.hasRemaining()) {
                content.read(id, body);
            }
        }
    }

    private long frameSize(ByteBuffer frames) {
        if (version == 2) {
            return (frames.get() & 0xFFL) << 16 | Fields.takeUnsignedShort(frames);
        }
        int size = frames.getInt();
        if (version == 3 || !isSyncSafe(size)) {
            return Integer.toUnsignedLong(size);
        }
        // Some taggers write plain sizes into version 2.4.
        long body = frames.position() + 2L;
        boolean plain = !startsFrame(frames, body + fromSyncSafe(size))
                && (startsFrame(frames, body + size) || body + size == frames.limit());
        return plain ? size : fromSyncSafe(size);
    }

    private boolean startsFrame(ByteBuffer frames, long index) {
        if (index + (version == 2 ? 6 : HEADER_BYTES) > frames.limit()) {
            return false;
        }
        for (int i = 0; i < (version == 2 ? 3 : 4); i++) {
            int letter = frames.get((int) index + i);
            if ((letter < 'A' || letter > 'Z') && (letter < '0' || letter > '9') && (i < 3 || letter != ' ')) {
                return false;
            }
        }
        return true;
    }

    /** Undoes what a frame's flags say was done to it. */
    private ByteBuffer unwrap(ByteBuffer body, int frameFlags) {
        if ((frameFlags & (version == 3 ? 0xC0 : 0x0C)) != 0) {
            out.warn("has compressed or encrypted ID3 frames, which were left out");
            return ByteBuffer.allocate(0);
        }
        boolean escaped = version == 4 && ((frameFlags & 0x02) != 0 || (flags & UNSYNCHRONISED) != 0);
        ByteBuffer plain = escaped ? resynchronise(body) : body;
        int groupBytes = (frameFlags & (version == 3 ? 0x20 : 0x40)) != 0 ? 1 : 0;
        int lengthBytes = version == 4 && (frameFlags & 0x01) != 0 ? 4 : 0;
        Fields.take(plain, groupBytes + lengthBytes);
        return plain;
    }

    /** Removes, in place, the zero that was put after each 0xFF. */
    private static ByteBuffer resynchronise(ByteBuffer bytes) {
        ByteBuffer plain = bytes.slice();
        byte previous = 0;
        while (bytes.hasRemaining()) {
            byte current = bytes.get();
            if (current != 0 || previous != -1) {
                plain.put(current);
            }
            previous = current;
        }
        return plain.flip();
    }

    private static boolean isSyncSafe(int value) {
        return (value & 0x80808080) == 0;
    }

    private static int fromSyncSafe(int value) {
        return (value & 0x7F) | ((value >> 1) & 0x3F80) | ((value >> 2) & 0x1FC000) | ((value >> 3) & 0xFE00000);
    }
}
