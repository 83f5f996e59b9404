package dev.lapwing.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. Bytes go to a hidden file beside the target, which {@link #commit} renames.
 * Closing without a commit removes the hidden file, and so does a shutdown of the JVM, as on Ctrl-C. Devices and named
 * pipes are written directly. A failure to write, such as a full disk, is a {@link FileSystemException} that names the
 * target. An instance is for one thread.
 */
public final class OutputFile implements Closeable {
    private final Path target;
    private final boolean replace;
    private @Nullable Path draft;
    private NamedChannel channel;

    /** Makes a better version of a finished draft. */
    interface Rewriter {
        void rewrite(Path draft, OutputStream copy) throws IOException;
    }

    private OutputFile(Path target, @Nullable Path draft, boolean replace, FileChannel channel) {
        this.target = target;
        this.draft = draft;
        this.replace = replace;
        this.channel = new NamedChannel(channel, target);
    }

    /**
     * Starts a file.
     *
     * @param target where it is to appear; if that is a symbolic link, the file behind the link is replaced
     * @param replace whether an existing file may be replaced, keeping its permissions
     * @return the open file, still invisible
     * @throws FileAlreadyExistsException if the target exists and may not be replaced
     * @throws IOException if nothing can be written there
     */
    public static OutputFile create(Path target, boolean replace) throws IOException {
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "is a folder");
        }
        boolean exists = Files.exists(target);
        if (exists && !Files.isRegularFile(target)) {
            return new OutputFile(target, null, true, FileChannel.open(target, StandardOpenOption.WRITE));
        }
        if (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        Path real = exists ? target.toRealPath() : target;
        Path draft = draftFor(real);
        try {
            return new OutputFile(real, draft, replace, Drafts.create(draft));
        } catch (NoSuchFileException e) {
            throw withCause(new NoSuchFileException(target.toString(), null, "its folder does not exist"), e);
        } catch (AccessDeniedException e) {
            throw withCause(new AccessDeniedException(target.toString()), e);
        }
    }

    /** {@return the file's bytes; on a named pipe it cannot seek} */
    public SeekableByteChannel channel() {
        return channel;
    }

    /** {@return an unbuffered view of {@link #channel}} */
    public OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    /**
     * Closes the file and gives it its name.
     *
     * @throws IOException if that fails; the target is then as it was
     */
    public void commit() throws IOException {
        boolean replacing = draft != null && replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS);
        // A power cut must not leave an empty file in place of the only copy.
        if (replacing && channel.isOpen()) {
            channel.force();
        }
        channel.close();
        if (draft == null) {
            return;
        }
        if (replacing) {
            copyPermissions(target, draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } else {
            Files.move(draft, target);
        }
    }

    /** Replaces what has been written, unless it went straight to a device or a pipe. */
    void rewrite(Rewriter rewriter) throws IOException {
        Path old = draft;
        if (old == null) {
            return;
        }
        channel.close();
        try {
            draft = draftFor(target);
            channel = new NamedChannel(Drafts.create(draft), target);
            rewriter.rewrite(old, stream());
        } finally {
            Drafts.remove(old);
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            if (draft != null) {
                Drafts.remove(draft);
            }
        }
    }

    private static Path draftFor(Path target) {
        String name = Long.toHexString(ThreadLocalRandom.current().nextLong());
        // The + operator would cost a cold JVM some milliseconds to link.
        return target.resolveSibling(".lapwing-".concat(name).concat(".part"));
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
        if (view == null || !Files.exists(from)) {
            return;
        }
        var permissions = view.readAttributes().permissions();
        // File systems with fixed permissions refuse even a change to the same value.
        if (!permissions.equals(Files.getPosixFilePermissions(to))) {
            Files.setPosixFilePermissions(to, permissions);
        }
    }

    private static IOException withCause(IOException named, IOException cause) {
        named.initCause(cause);
        return named;
    }
}
