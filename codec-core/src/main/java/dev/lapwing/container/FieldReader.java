package dev.lapwing.container;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Bytes;
import java.nio.charset.StandardCharsets;

/**
 * Reads the field types of section 1.1. A field that is malformed or runs past the end reads as zero and makes the
 * reader invalid, so a parser checks once, when it is done.
 */
final class FieldReader {
    private static final int MAX_VARINT_BYTES = 8;

    private byte[] bytes = new byte[0];
    private int position;
    private int end;
    private boolean valid;

    FieldReader reset(byte[] array, int from, int length) {
        bytes = array;
        position = from;
        end = from + length;
        valid = true;
        return this;
    }

    byte[] array() {
        return bytes;
    }

    int position() {
        return position;
    }

    int remaining() {
        return end - position;
    }

    boolean isValid() {
        return valid;
    }

    /** Returns whether every field was valid and no byte is left over. */
    boolean isComplete() {
        return valid && position == end;
    }

    void require(boolean condition) {
        if (!condition) {
            valid = false;
            position = end;
        }
    }

    int u8() {
        require(position < end);
        return valid ? bytes[position++] & 0xFF : 0;
    }

    int u16() {
        return u8() | u8() << 8;
    }

    int u32() {
        return u16() | u16() << 16;
    }

    long varint() {
        long value = 0;
        for (int i = 0; i < MAX_VARINT_BYTES; i++) {
            int next = u8();
            value |= (long) (next & 0x7F) << (7 * i);
            if (next < 0x80) {
                return valid ? value : 0;
            }
        }
        require(false);
        return 0;
    }

    /** Reads a varint that is malformed if it is above {@code most}. */
    long varint(long most) {
        long value = varint();
        require(value <= most);
        return valid ? value : 0;
    }

    /** Reads a length and steps over that many bytes, which then end at {@link #position}. */
    int skipCounted() {
        long length = varint();
        require(length <= remaining());
        int skipped = valid ? (int) length : 0;
        position += skipped;
        return skipped;
    }

    String text() throws LimitExceededException {
        int length = skipCounted();
        MetadataBudget.checkText(length);
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    String id() {
        char[] id = new char[4];
        for (int i = 0; i < id.length; i++) {
            id[i] = (char) u8();
            require(id[i] >= ' ' && id[i] <= '~');
        }
        return new String(id);
    }

    Bytes rest() {
        Bytes rest = Bytes.of(bytes, position, remaining());
        position = end;
        return rest;
    }
}
