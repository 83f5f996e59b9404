package dev.lapwing.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a stream's bytes come from. Positions count from the stream's first byte. */
public interface ByteSource extends Closeable {
    /** Returns the number of bytes, or -1 for a source that can only be read in order. */
    long size();

    /** Reads at least one byte, or returns -1 at the end. Without a size, the position must follow the last read. */
    int read(long position, byte[] into, int offset, int length) throws IOException;

    /** Opens a file, or a named pipe. */
    static ByteSource of(Path file) throws IOException {
        return Files.isRegularFile(file) ? of(Files.newByteChannel(file)) : of(Files.newInputStream(file));
    }

    /** Reads a stream in order. */
    static ByteSource of(InputStream in) {
        return new ByteSource() {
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
                in.close();
            }
        };
    }

    /** Reads a channel from its present position to its end. */
    static ByteSource of(SeekableByteChannel channel) throws IOException {
        long origin = channel.position();
        long size = Math.max(0, channel.size() - origin);
        return new ByteSource() {
            private ByteBuffer wrapper = ByteBuffer.allocate(0);

            @Override
            public long size() {
                return size;
            }

            @Override
            @SuppressWarnings("ByteBufferBackingArray") // The wrapper is always made from an array.
            public int read(long position, byte[] into, int offset, int length) throws IOException {
                if (wrapper.array() != into) {
                    wrapper = ByteBuffer.wrap(into);
                }
                // Older Android has these methods only on Buffer.
                ((Buffer) wrapper).limit(offset + length).position(offset);
                channel.position(origin + position);
                return channel.read(wrapper);
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    /** Reads a buffer from its position to its limit, and changes neither. */
    static ByteSource of(ByteBuffer buffer) {
        ByteBuffer view = buffer.slice();
        return new ByteSource() {
            @Override
            public long size() {
                return view.limit();
            }

            @Override
            public int read(long position, byte[] into, int offset, int length) {
                if (position >= view.limit()) {
                    return -1;
                }
                ((Buffer) view).position((int) position);
                int count = Math.min(length, view.remaining());
                view.get(into, offset, count);
                return count;
            }

            @Override
            public void close() {}
        };
    }
}
