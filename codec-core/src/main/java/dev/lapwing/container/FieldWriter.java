package dev.lapwing.container;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Collects the field types of section 1.1. */
final class FieldWriter {
    private byte[] bytes = new byte[64];
    private int size;

    int size() {
        return size;
    }

    FieldWriter u8(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    FieldWriter u16(int value) {
        return u8(value).u8(value >>> 8);
    }

    FieldWriter u32(int value) {
        return u16(value).u16(value >>> 16);
    }

    FieldWriter varint(long value) {
        long rest = value;
        while (rest >= 0x80) {
            u8((int) rest | 0x80);
            rest >>>= 7;
        }
        return u8((int) rest);
    }

    FieldWriter text(String text) throws LimitExceededException {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        Budget.checkText(utf8.length);
        return varint(utf8.length).bytes(utf8);
    }

    FieldWriter id(String id) {
        return bytes(id.getBytes(StandardCharsets.US_ASCII));
    }

    FieldWriter bytes(byte[] content) {
        reserve(content.length);
        System.arraycopy(content, 0, bytes, size, content.length);
        size += content.length;
        return this;
    }

    FieldWriter bytes(Bytes content) {
        reserve(content.size());
        content.asBuffer().get(bytes, size, content.size());
        size += content.size();
        return this;
    }

    /** Writes these fields, then a body, then the CRC of both, and returns the number of bytes. */
    int writeChecked(FieldWriter body, OutputStream out) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, size);
        crc.update(body.bytes, 0, body.size);
        out.write(bytes, 0, size);
        out.write(body.bytes, 0, body.size);
        out.write(new FieldWriter().u32((int) crc.getValue()).bytes, 0, Framing.CRC_BYTES);
        return size + body.size + Framing.CRC_BYTES;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
