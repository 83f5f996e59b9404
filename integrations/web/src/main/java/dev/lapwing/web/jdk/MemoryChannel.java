package dev.lapwing.web.jdk;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** A channel to one of TeaVM's files, which are in memory. It takes only buffers that wrap an array. */
@SuppressWarnings("ByteBufferBackingArray")
public final class MemoryChannel implements SeekableByteChannel {
    private final Path path;
    private final RandomAccessFile file;
    private boolean open = true;

    /** The mode is "r", or "rw" for a new file. */
    public MemoryChannel(Path path, String mode) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), mode);
    }

    public Path path() {
        return path;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        if (position() >= size()) {
            return -1;
        }
        int count = file.read(into.array(), into.arrayOffset() + into.position(), into.remaining());
        into.position(into.position() + count);
        return count;
    }

    @Override
    public int write(ByteBuffer from) throws IOException {
        int count = from.remaining();
        file.write(from.array(), from.arrayOffset() + from.position(), count);
        from.position(from.limit());
        return count;
    }

    @Override
    public long position() throws IOException {
        return file.getFilePointer();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.seek(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.length();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
        file.setLength(Math.min(size(), size));
        return position(Math.min(position(), size));
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        if (open) {
            open = false;
            file.close();
        }
    }
}
