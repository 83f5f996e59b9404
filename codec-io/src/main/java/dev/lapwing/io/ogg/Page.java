package dev.lapwing.io.ogg;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.TrailingTags;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One page of a logical stream.
 *
 * @param granule the stream's position after the last packet that ends here, or -1
 * @param lacing the size of each segment of the body; one of less than 255 bytes ends a packet
 */
record Page(int flags, long granule, int serial, int sequence, ByteBuffer lacing, ByteBuffer body) {
    private static final String CAPTURE = "OggS";
    private static final int HEADER_BYTES = 27;
    private static final int CHECKSUM_AT = 22;
    private static final int[] CRC = new int[256];

    static {
        for (int i = 0; i < CRC.length; i++) {
            int crc = i << 24;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1) ^ (crc < 0 ? 0x04C11DB7 : 0);
            }
            CRC[i] = crc;
        }
    }

    /** Consumes the page that comes next, or returns null if none does or the input ends inside it. */
    static @Nullable Page next(ByteSource source) throws IOException {
        TrailingTags.skipPadding(source);
        return Fields.matches(source.peek(CAPTURE.length()), 0, CAPTURE) ? read(source) : null;
    }

    private static @Nullable Page read(ByteSource source) throws IOException {
        ByteBuffer ahead = source.peek(HEADER_BYTES + 255);
        int segments = ahead.limit() < HEADER_BYTES ? 0 : ahead.get(HEADER_BYTES - 1) & 0xFF;
        int size = HEADER_BYTES + segments;
        for (int i = HEADER_BYTES; i < Math.min(ahead.limit(), HEADER_BYTES + segments); i++) {
            size += ahead.get(i) & 0xFF;
        }
        ByteBuffer page = source.take(size).order(ByteOrder.LITTLE_ENDIAN);
        if (page.limit() < size) {
            return null;
        }
        int stated = page.getInt(CHECKSUM_AT);
        if (checksum(page.putInt(CHECKSUM_AT, 0)) != stated) {
            throw new MalformedAudioException("is damaged: an Ogg page has a wrong checksum", source.position() - size);
        }
        return new Page(
                page.get(5),
                page.getLong(6),
                page.getInt(14),
                page.getInt(18),
                page.slice(HEADER_BYTES, segments),
                page.position(HEADER_BYTES + segments).slice());
    }

    /** Returns what is left of the page when a packet has been taken from its buffers. */
    Page rest() {
        return new Page(flags & ~1, granule, serial, sequence, lacing.slice(), body.slice());
    }

    boolean continuesPacket() {
        return (flags & 1) != 0;
    }

    boolean isFirst() {
        return (flags & 2) != 0;
    }

    boolean isLast() {
        return (flags & 4) != 0;
    }

    private static int checksum(ByteBuffer page) {
        int crc = 0;
        for (int i = 0; i < page.limit(); i++) {
            crc = (crc << 8) ^ CRC[((crc >>> 24) ^ page.get(i)) & 0xFF];
        }
        return crc;
    }
}
