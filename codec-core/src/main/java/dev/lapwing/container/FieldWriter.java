package dev.lapwing.container;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Collects the field types of section 1.1. */
final class FieldWriter {
    private static final int PIECE_BYTES = 32 << 10;
    private static final Bytes NOTHING = Bytes.of(new byte[0]);

    private byte[] bytes = new byte[64];
    private int size;
    private Bytes rest = NOTHING;

    int size() {
        return size + rest.size();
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
        long left = value;
        while (left >= 0x80) {
            u8((int) left | 0x80);
            left >>>= 7;
        }
        return u8((int) left);
    }

    FieldWriter text(String text) throws LimitExceededException {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        MetadataBudget.checkText(utf8.length);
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

    /** Sets the last field, which is not copied, because it may be a picture of many megabytes. */
    FieldWriter rest(Bytes content) {
        rest = content;
        return this;
    }

    /** Writes these fields, then a body, then the CRC of both, and returns the number of bytes. */
    int writeChecked(FieldWriter body, OutputStream out) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32());
        writeTo(checked);
        body.writeTo(checked);
        new FieldWriter().u32((int) checked.getChecksum().getValue()).writeTo(out);
        return size() + body.size() + Framing.CRC_BYTES;
    }

    private void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        ByteBuffer left = rest.asBuffer();
        byte[] piece = new byte[Math.min(left.remaining(), PIECE_BYTES)];
        while (left.hasRemaining()) {
            int length = Math.min(left.remaining(), piece.length);
            left.get(piece, 0, length);
            out.write(piece, 0, length);
        }
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
