package dev.lapwing.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Names the file in its write errors, so that a caller can tell a full disk from a fault of the input. */
final class NamedChannel implements SeekableByteChannel {
    private final FileChannel file;
    private final Path name;
    private final @Nullable Path draft;

    NamedChannel(FileChannel file, Path name, @Nullable Path draft) {
        this.file = file;
        this.name = name;
        this.draft = draft;
    }

    @Nullable
    Path draft() {
        return draft;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
        try {
            return file.write(bytes);
        } catch (IOException e) {
            throw named(e);
        }
    }

    void force() throws IOException {
        try {
            file.force(false);
        } catch (IOException e) {
            throw named(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            file.close();
        } catch (IOException e) {
            throw named(e);
        }
    }

    @Override
    public int read(ByteBuffer bytes) throws IOException {
        return file.read(bytes);
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
        file.truncate(size);
        return this;
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    private IOException named(IOException cause) {
        IOException named = new FileSystemException(name.toString(), null, cause.getMessage());
        named.initCause(cause);
        return named;
    }
}
