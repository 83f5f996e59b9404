package dev.lapwing.io;

import dev.lapwing.internal.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/**
 * A file that appears whole or not at all. Bytes go to a hidden file beside the target, which {@link #commit} renames.
 * Closing without a commit removes the hidden file, and so does a shutdown of the JVM, as on Ctrl-C. Devices and named
 * pipes are written directly. A failure to write, such as a full disk, is a {@link FileSystemException} that names the
 * target. An instance is for one thread.
 */
public final class OutputFile implements Closeable {
    private final Path target;
    private final boolean replace;
    private AtomicFile file;

    /** Makes a better version of a finished draft. */
    interface Rewriter {
        void rewrite(Path draft, OutputStream copy) throws IOException;
    }

    private OutputFile(Path target, boolean replace) throws IOException {
        this.target = target;
        this.replace = replace;
        this.file = AtomicFile.create(target, replace);
    }

    /**
     * Starts a file.
     *
     * @param target where it is to appear; if that is a symbolic link, the file behind the link is replaced
     * @param replace whether an existing file may be replaced, keeping its permissions and, where allowed, its owner
     * @return the open file, still invisible
     * @throws FileAlreadyExistsException if the target exists and may not be replaced
     * @throws IOException if nothing can be written there
     */
    public static OutputFile create(Path target, boolean replace) throws IOException {
        return new OutputFile(target, replace);
    }

    /** {@return the file's bytes; on a named pipe it cannot seek} */
    public SeekableByteChannel channel() {
        return file.channel();
    }

    /** {@return an unbuffered view of {@link #channel}} */
    public OutputStream stream() {
        return file.stream();
    }

    /**
     * Closes the file and gives it its name.
     *
     * @throws IOException if that fails; the target is then as it was
     */
    public void commit() throws IOException {
        file.commit();
    }

    /** Replaces what has been written, unless it went straight to a device or a pipe. */
    void rewrite(Rewriter rewriter) throws IOException {
        Path draft = file.draft();
        if (draft == null) {
            return;
        }
        try (AtomicFile old = file) {
            old.channel().close();
            file = AtomicFile.create(target, replace);
            rewriter.rewrite(draft, stream());
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() throws IOException {
        file.close();
    }
}
