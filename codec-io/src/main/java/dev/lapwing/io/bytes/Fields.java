package dev.lapwing.io.bytes;

import dev.lapwing.model.Bytes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads fields from buffers that may be shorter than they claim. */
public final class Fields {
    private Fields() {}

    /** Tells whether the bytes at {@code index} are the Latin-1 characters of {@code text}. */
    public static boolean matches(ByteBuffer bytes, int index, String text) {
        if (index + text.length() > bytes.limit()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if ((bytes.get(index + i) & 0xFF) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the index of the first byte that is not zero, or the limit. */
    public static int firstNonZero(ByteBuffer bytes) {
        int index = 0;
        while (index < bytes.limit() && bytes.get(index) == 0) {
            index++;
        }
        return index;
    }

    /** Consumes {@code count} bytes, or all that are left, and returns a view of them in the same byte order. */
    public static ByteBuffer take(ByteBuffer bytes, long count) {
        int length = (int) Math.min(count, bytes.remaining());
        ByteBuffer part = bytes.slice(bytes.position(), length).order(bytes.order());
        bytes.position(bytes.position() + length);
        return part;
    }

    /** Consumes a size of 32 bits and so many bytes, which must be there. */
    public static ByteBuffer takeCounted(ByteBuffer bytes) {
        long length = takeUnsignedInt(bytes);
        if (length > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        return take(bytes, length);
    }

    /** Consumes a string up to and with its terminator of {@code width} zero bytes, and returns it without. */
    public static ByteBuffer takeTerminated(ByteBuffer bytes, int width) {
        int end = bytes.position();
        while (end + width <= bytes.limit() && (bytes.get(end) != 0 || bytes.get(end + width - 1) != 0)) {
            end += width;
        }
        ByteBuffer text = take(bytes, end - bytes.position());
        take(bytes, width);
        return text;
    }

    /** Consumes a four-character code. */
    public static String takeCode(ByteBuffer bytes) {
        return latin1(take(bytes, 4));
    }

    public static long takeUnsignedInt(ByteBuffer bytes) {
        return Integer.toUnsignedLong(bytes.getInt());
    }

    public static int takeUnsignedShort(ByteBuffer bytes) {
        return Short.toUnsignedInt(bytes.getShort());
    }

    public static String latin1(ByteBuffer bytes) {
        return new String(copy(bytes), StandardCharsets.ISO_8859_1);
    }

    /** Copies the remaining bytes without consuming them. */
    public static byte[] copy(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.get(bytes.position(), copy);
        return copy;
    }

    /** Copies the remaining bytes of a buffer that has an array. */
    public static Bytes toValue(ByteBuffer bytes) {
        return Bytes.of(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    }

    /** Replaces whatever is not printable ASCII, so that a code from a file can stand in a message. */
    public static String printable(String code) {
        return code.replaceAll("[^ -~]", "?");
    }
}
