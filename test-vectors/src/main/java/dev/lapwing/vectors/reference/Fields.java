package dev.lapwing.vectors.reference;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Section 1.1: reads the fields of one range of bytes. */
final class Fields {
    private final byte[] bytes;
    private final int end;
    private int position;

    Fields(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.position = start;
        this.end = end;
    }

    int position() {
        return position;
    }

    int remaining() {
        return end - position;
    }

    boolean hasMore() {
        return position < end;
    }

    void finish() {
        Malformed.when(hasMore());
    }

    int u8() {
        Malformed.when(!hasMore());
        return bytes[position++] & 0xFF;
    }

    int u16() {
        return u8() + 256 * u8();
    }

    long u32() {
        return u16() + 65536L * u16();
    }

    long varint() {
        long value = 0;
        for (int i = 0; i < 8; i++) {
            int next = u8();
            value += (long) (next & 0x7F) << (7 * i);
            if (next < 0x80) {
                return value;
            }
        }
        throw new Malformed("too long a varint");
    }

    long varint(long least, long most) {
        long value = varint();
        Malformed.when(value < least || value > most);
        return value;
    }

    String text() {
        byte[] text = take(varint());
        RefusedException.limit("a text", text.length, 0, 1 << 20);
        return new String(text, StandardCharsets.UTF_8);
    }

    String id() {
        byte[] id = take(4);
        for (byte letter : id) {
            Malformed.when(letter < 0x20 || letter > 0x7E);
        }
        return new String(id, StandardCharsets.US_ASCII);
    }

    /** Reads a {@code crc}, and tells whether it is that of the bytes from {@code start} up to it. */
    boolean crcHolds(int start) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start, position - start);
        return u32() == crc.getValue();
    }

    byte[] take(long count) {
        Malformed.when(count > end - position);
        position += (int) count;
        return Arrays.copyOfRange(bytes, position - (int) count, position);
    }

    Fields body(long size) {
        return new Fields(take(size), 0, (int) size);
    }

    byte[] rest() {
        return take(end - position);
    }
}
