package dev.lapwing.container;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files and channels as sources, in a way that an interrupt does not close. */
public final class FileSources {
    private FileSources() {}

    /** Opens a file, or a named pipe. */
    public static StreamSource of(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return Sources.of(Files.newInputStream(path), true);
        }
        // A channel serves other file systems and names that no string can hold, and says better why it cannot open.
        return fitsAFile(path) && Files.isReadable(path)
                ? of(new RandomAccessFile(path.toFile(), "r"))
                : of(Files.newByteChannel(path));
    }

    /** Reads a channel from its present position to its end. Only an interrupt in mid-read can still close it. */
    public static StreamSource of(SeekableByteChannel channel) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            return new ChannelSource(channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        } finally {
            restore(interrupted);
        }
    }

    private static boolean fitsAFile(Path path) {
        try {
            return path.toFile().toPath().equals(path);
        } catch (UnsupportedOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    private static StreamSource of(RandomAccessFile file) throws IOException {
        long size = file.length();
        return new StreamSource() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public int read(long position, byte[] into, int offset, int length) throws IOException {
                file.seek(position);
                return file.read(into, offset, length);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    private static void restore(boolean interrupted) {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class ChannelSource implements StreamSource {
        private final SeekableByteChannel channel;
        private final long origin;
        private final long size;
        private ByteBuffer wrapper = ByteBuffer.allocate(0);

        ChannelSource(SeekableByteChannel channel) throws IOException {
            this.channel = channel;
            origin = channel.position();
            size = Math.max(0, channel.size() - origin);
        }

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
            boolean interrupted = Thread.interrupted();
            try {
                return channel.position(origin + position).read(wrapper);
            } finally {
                restore(interrupted);
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
