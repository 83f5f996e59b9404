package dev.lapwing.container;

import java.io.IOException;

/** A sliding view of a source. It grows only for bytes that are really there, so a forged length cannot size it. */
final class InputBuffer {
    private static final int USUAL_CAPACITY = 8 << 10;
    private static final int LONGEST_READ = 16 << 10;
    private static final int LARGE_CAPACITY = 48 << 10;

    private final StreamSource source;
    private byte[] bytes;
    private long origin;
    private int filled;
    private long size;

    InputBuffer(StreamSource source) {
        this.source = source;
        size = source.size();
        bytes = new byte[size < 0 ? USUAL_CAPACITY : (int) Math.min(USUAL_CAPACITY, size + 1)];
    }

    boolean isSeekable() {
        return source.size() >= 0;
    }

    /** Returns the source's size, which for a pipe is -1 until its end has been met. */
    long size() {
        return size;
    }

    byte[] array() {
        return bytes;
    }

    int indexOf(long position) {
        return (int) (position - origin);
    }

    int byteAt(long position) {
        return bytes[indexOf(position)] & 0xFF;
    }

    /** Brings a range into the array, or returns false if the source ends first. Earlier bytes may be dropped. */
    boolean load(long position, int length) throws IOException {
        if (position < origin || position > origin + filled) {
            origin = position;
            filled = 0;
        }
        while (origin + filled < position + length) {
            if (size >= 0 && position + length > size) {
                return false;
            }
            if (filled == bytes.length) {
                makeRoom(position, length);
            }
            int count = source.read(origin + filled, bytes, filled, Math.min(LONGEST_READ, bytes.length - filled));
            if (count < 0) {
                size = origin + filled;
            } else {
                filled += count;
            }
        }
        return true;
    }

    /** Passes over the rest of the source, and returns its size. */
    long skipToEnd() throws IOException {
        while (size < 0) {
            load(origin + filled, 1);
        }
        return size;
    }

    /** Gives back the memory that a large chunk took, and keeps the bytes from a loaded position on. */
    void shrink(long position) {
        int kept = filled - indexOf(position);
        if (bytes.length > LARGE_CAPACITY && kept < bytes.length / 2) {
            moveTo(new byte[Math.max(USUAL_CAPACITY, kept)], position);
        }
    }

    private void makeRoom(long position, int length) {
        if (position > origin) {
            moveTo(bytes, position);
        } else {
            // The spare eighth saves growing again for each packet that is a little larger than the last.
            int wanted = length + length / 8;
            moveTo(new byte[size >= 0 ? wanted : Math.min(2 * bytes.length, wanted)], position);
        }
    }

    private void moveTo(byte[] target, long position) {
        int from = indexOf(position);
        filled -= from;
        System.arraycopy(bytes, from, target, 0, filled);
        bytes = target;
        origin = position;
    }
}
