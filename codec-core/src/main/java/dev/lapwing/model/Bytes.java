package dev.lapwing.model;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes that is compared by content. */
public final class Bytes {
    private final byte[] content;

    private Bytes(byte[] content) {
        this.content = content;
    }

    /** Returns a copy of an array. */
    public static Bytes of(byte[] array) {
        return new Bytes(array.clone());
    }

    /** Returns a copy of part of an array. */
    public static Bytes of(byte[] array, int offset, int length) {
        byte[] content = new byte[length];
        System.arraycopy(array, offset, content, 0, length);
        return new Bytes(content);
    }

    /** Returns the number of bytes. */
    public int size() {
        return content.length;
    }

    /** Returns the bytes in a new array. */
    public byte[] toArray() {
        return content.clone();
    }

    /** Returns a read-only view, without copying. */
    public ByteBuffer asBuffer() {
        return ByteBuffer.wrap(content).asReadOnlyBuffer();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(content);
    }

    @Override
    public String toString() {
        return content.length + " bytes";
    }
}
