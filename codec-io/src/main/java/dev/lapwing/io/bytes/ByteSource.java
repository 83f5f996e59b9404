package dev.lapwing.io.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Buffered input with look-ahead, which can also seek when it comes from a file. */
public final class ByteSource extends InputStream {
    /** The most that one call of {@link #peek} can show. */
    public static final int LOOK_AHEAD = 1 << 16;

    private final byte[] buffer = new byte[2 * LOOK_AHEAD];
    private int next;
    private int end;
    private long bufferPosition;
    private boolean drained;
    private InputStream in;
    private @Nullable SeekableByteChannel file;
    private long filePosition;
    private long length = Long.MAX_VALUE;

    public ByteSource(InputStream in) {
        this.in = in;
    }

    public ByteSource(SeekableByteChannel file) throws IOException {
        this(Channels.newInputStream(file));
        this.file = file;
        this.length = file.size();
    }

    public boolean canSeek() {
        return file != null;
    }

    public long position() {
        return bufferPosition + next;
    }

    /** Returns the bytes left in a file, or a number beyond any real size for a pipe whose end is not in sight. */
    public long remaining() {
        return Math.max(0, length - position());
    }

    public void seek(long position) throws IOException {
        if (position >= bufferPosition && position <= bufferPosition + end) {
            next = (int) (position - bufferPosition);
            return;
        }
        Objects.requireNonNull(file).position(position - filePosition);
        bufferPosition = position;
        next = 0;
        end = 0;
        drained = false;
    }

    /** Goes back to the first byte, and tells whether it could. A pipe can while that byte is in the buffer. */
    public boolean rewind() throws IOException {
        boolean possible = bufferPosition == 0 || (canSeek() && filePosition == 0);
        if (possible) {
            seek(0);
        }
        return possible;
    }

    /** Moves the rest of a pipe into a temporary file, so that seeking works from here on. */
    public void makeSeekable() throws IOException {
        if (canSeek()) {
            return;
        }
        long start = position();
        SeekableByteChannel spool = Files.newByteChannel(
                Files.createTempFile("lapwing", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            transferTo(Channels.newOutputStream(spool));
            in.close();
        } finally {
            in = Channels.newInputStream(spool);
        }
        file = spool;
        filePosition = start;
        length = position();
        seek(start);
    }

    /** Shows the next {@code count} bytes, fewer only at the end. The view is valid until the next call. */
    public ByteBuffer peek(int count) throws IOException {
        fill(count);
        return ByteBuffer.wrap(buffer, next, Math.min(count, end - next)).slice();
    }

    /** Reads {@code count} bytes, fewer only at the end. Memory follows the bytes that arrive, not the count. */
    public ByteBuffer take(int count) throws IOException {
        byte[] bytes = new byte[Math.min(count, LOOK_AHEAD)];
        int filled = readNBytes(bytes, 0, bytes.length);
        while (filled == bytes.length && filled < count) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(count, 2L * filled));
            filled += readNBytes(bytes, filled, bytes.length - filled);
        }
        return ByteBuffer.wrap(bytes, 0, filled).slice();
    }

    @Override
    public int read() throws IOException {
        fill(1);
        return next < end ? buffer[next++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int count) throws IOException {
        if (count == 0) {
            return 0;
        }
        fill(1);
        int copied = Math.min(count, end - next);
        System.arraycopy(buffer, next, target, offset, copied);
        next += copied;
        return copied > 0 ? copied : -1;
    }

    /** Skips {@code count} bytes, fewer only at the end. */
    public void discard(long count) throws IOException {
        long wanted = Math.max(0, Math.min(count, remaining()));
        long target = position() + wanted;
        if (canSeek()) {
            seek(target);
        }
        while (position() < target && peek(1).hasRemaining()) {
            next += (int) Math.min(end - next, target - position());
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void fill(int count) throws IOException {
        if (end - next >= count || drained) {
            return;
        }
        if (next + count > buffer.length) {
            System.arraycopy(buffer, next, buffer, 0, end - next);
            bufferPosition += next;
            end -= next;
            next = 0;
        }
        while (end - next < count && !drained) {
            int arrived = in.read(buffer, end, buffer.length - end);
            drained = arrived < 0;
            end += Math.max(0, arrived);
        }
        if (drained && !canSeek()) {
            length = bufferPosition + end;
        }
    }
}
