package dev.lapwing.io.flac;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads the bits of one frame, most significant first, and keeps the frame's checksum. */
final class BitReader {
    private static final int WINDOW_BYTES = 1 << 14;
    private static final char[] CRC16 = crc16Table();

    private final ByteSource source;
    private final byte[] window = new byte[WINDOW_BYTES];
    private int next;
    private int end;
    /** Holds {@code count} unread bits at its low end; between calls there are fewer than eight. */
    private long bits;

    private int count;
    private int crc;

    BitReader(ByteSource source) {
        this.source = source;
    }

    void startFrame() {
        next = 0;
        end = 0;
        count = 0;
        crc = 0;
    }

    /** Reads the padding and the checksum, and leaves the source just after them. */
    void finishFrame() throws IOException {
        count = 0;
        unsigned(16);
        if (crc != 0) {
            throw damage("a frame fails its checksum");
        }
        source.discard(next);
    }

    /** Reads 0 to 33 bits. */
    long unsigned(int width) throws IOException {
        while (count < width) {
            load();
        }
        count -= width;
        return (bits >>> count) & ((1L << width) - 1);
    }

    long signed(int width) throws IOException {
        return width == 0 ? 0 : unsigned(width) << (64 - width) >> (64 - width);
    }

    /** Counts zeros up to the next one. */
    long unary() throws IOException {
        long zeros = 0;
        while ((bits & ((1L << count) - 1)) == 0) {
            zeros += count;
            count = 0;
            load();
        }
        int leading = Long.numberOfLeadingZeros(bits << (64 - count));
        count -= leading + 1;
        return zeros + leading;
    }

    MalformedAudioException damage(String what) {
        return new MalformedAudioException("is damaged: " + what, source.position() + next);
    }

    private void load() throws IOException {
        if (next == end) {
            slideWindow();
        }
        int value = window[next++] & 0xFF;
        bits = bits << 8 | value;
        count += 8;
        crc = ((crc << 8) & 0xFFFF) ^ CRC16[(crc >> 8) ^ value];
    }

    private void slideWindow() throws IOException {
        source.discard(end);
        ByteBuffer ahead = source.peek(WINDOW_BYTES);
        next = 0;
        end = ahead.remaining();
        if (end == 0) {
            throw new EOFException();
        }
        ahead.get(window, 0, end);
    }

    private static char[] crc16Table() {
        char[] table = new char[256];
        for (int i = 0; i < table.length; i++) {
            int remainder = i << 8;
            for (int bit = 0; bit < 8; bit++) {
                remainder = (remainder << 1) ^ ((remainder & 0x8000) == 0 ? 0 : 0x8005);
            }
            table[i] = (char) remainder;
        }
        return table;
    }
}
