package dev.lapwing.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.Buffer;
import java.nio.ByteBuffer;

/** The sources that every platform has, old Android and browsers included. */
public final class Sources {
    private Sources() {}

    /** Reads an array, without copying it. */
    public static StreamSource of(byte[] bytes) {
        return new StreamSource() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public int read(long position, byte[] into, int offset, int length) {
                if (position >= bytes.length) {
                    return -1;
                }
                int count = Math.min(length, bytes.length - (int) position);
                System.arraycopy(bytes, (int) position, into, offset, count);
                return count;
            }

            @Override
            public void close() {}
        };
    }

    /** Reads a buffer from its position to its limit, and changes neither. */
    public static StreamSource of(ByteBuffer buffer) {
        ByteBuffer view = buffer.slice();
        return new StreamSource() {
            @Override
            public long size() {
                return view.limit();
            }

            @Override
            public int read(long position, byte[] into, int offset, int length) {
                if (position >= view.limit()) {
                    return -1;
                }
                // Older Android has this method only on Buffer.
                ((Buffer) view).position((int) position);
                int count = Math.min(length, view.remaining());
                view.get(into, offset, count);
                return count;
            }

            @Override
            public void close() {}
        };
    }

    /** Reads a stream in order. Closing the source closes the stream only if it is owned. */
    public static StreamSource of(InputStream in, boolean owned) {
        return new StreamSource() {
            @Override
            public long size() {
                return -1;
            }

            @Override
            public int read(long position, byte[] into, int offset, int length) throws IOException {
                return in.read(into, offset, length);
            }

            @Override
            public void close() throws IOException {
                if (owned) {
                    in.close();
                }
            }
        };
    }
}
