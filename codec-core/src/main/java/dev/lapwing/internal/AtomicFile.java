package dev.lapwing.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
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
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which Lapwing writes a file: into a hidden draft beside the target, which {@link #commit} renames.
 * Closing without a commit removes the draft, and so does a shutdown of the JVM. Devices and named pipes are written
 * directly.
 */
public final class AtomicFile implements Closeable {
    /** Copying this much only for the sake of its attributes takes a few milliseconds. */
    private static final long CHEAP_COPY_BYTES = 16 << 20;

    private final Path target;
    private final boolean replace;
    private final @Nullable Path draft;
    private final NamedChannel channel;

    private AtomicFile(Path target, boolean replace, @Nullable Path draft, FileChannel channel, Path name) {
        this.target = target;
        this.replace = replace;
        this.draft = draft;
        this.channel = new NamedChannel(channel, name, draft);
    }

    /** Starts a file. If it replaces one, or the one behind a link, it takes over that file's {@link Attributes}. */
    public static AtomicFile create(Path target, boolean replace) throws IOException {
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "is a folder");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            return new AtomicFile(target, true, null, FileChannel.open(target, StandardOpenOption.WRITE), target);
        }
        if (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        boolean worthCopying =
                Files.isReadable(target) && Files.isWritable(target) && Files.size(target) <= CHEAP_COPY_BYTES;
        return drafted(target, replace, worthCopying);
    }

    /** Starts a new version of a writable file, with all its attributes whatever its size. */
    public static AtomicFile revise(Path file) throws IOException {
        if (!Files.isWritable(file.toRealPath())) {
            throw new AccessDeniedException(file.toString());
        }
        return drafted(file, true, true);
    }

    /** A draft that begins as an emptied copy also gets what Java cannot name, such as a POSIX access list. */
    private static AtomicFile drafted(Path name, boolean replace, boolean asCopy) throws IOException {
        boolean exists = Files.exists(name);
        Path target = exists ? name.toRealPath() : name;
        Path draft = Drafts.pathBeside(target);
        try {
            FileChannel channel = Drafts.create(draft, asCopy ? target : null);
            if (exists) {
                Attributes.copy(target, draft);
            }
            Drafts.hold(channel);
            return new AtomicFile(target, replace, draft, channel, name);
        } catch (NoSuchFileException e) {
            throw withCause(new NoSuchFileException(name.toString(), null, "its folder does not exist"), e);
        } catch (AccessDeniedException e) {
            throw withCause(new AccessDeniedException(name.toString()), e);
        }
    }

    /** The file's bytes. A failure to write is a {@link FileSystemException} that names the target. */
    public SeekableByteChannel channel() {
        return channel;
    }

    /** An unbuffered view of {@link #channel}. */
    public OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    /** Where what has been written can be read, unless it went straight to a device or a pipe. */
    public @Nullable Path draft() {
        return draft;
    }

    /** Returns the {@link #draft} behind a {@link #channel}. */
    public static @Nullable Path draftOf(SeekableByteChannel channel) {
        return ((NamedChannel) channel).draft();
    }

    /** Closes the file and gives it its name. If that fails, the target is as it was. */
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
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } else {
            Files.move(draft, target);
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

    private static IOException withCause(IOException named, IOException cause) {
        named.initCause(cause);
        return named;
    }

    /** What a file has besides its name and its bytes: extended attributes, owner, group and permissions. */
    private static final class Attributes {
        private interface Step {
            void take() throws IOException;
        }

        private Attributes() {}

        /** Copies each of them that the disk has and the user may set. Only an administrator can give a file away. */
        static void copy(Path from, Path to) {
            // Extended attributes come first, because the permissions may forbid writing them.
            UserDefinedFileAttributeView extended = view(from, UserDefinedFileAttributeView.class);
            if (extended != null) {
                ifAllowed(() -> copy(extended, Files.getFileAttributeView(to, UserDefinedFileAttributeView.class)));
            }
            PosixFileAttributeView posix = view(from, PosixFileAttributeView.class);
            PosixFileAttributeView newPosix = view(to, PosixFileAttributeView.class);
            if (posix != null && newPosix != null) {
                ifAllowed(() -> newPosix.setGroup(posix.readAttributes().group()));
                ifAllowed(() -> newPosix.setPermissions(posix.readAttributes().permissions()));
                ifAllowed(() -> newPosix.setOwner(posix.getOwner()));
            }
            AclFileAttributeView list = view(from, AclFileAttributeView.class);
            AclFileAttributeView newList = view(to, AclFileAttributeView.class);
            if (list != null && newList != null) {
                ifAllowed(() -> newList.setAcl(list.getAcl()));
                ifAllowed(() -> newList.setOwner(list.getOwner()));
            }
        }

        private static void copy(UserDefinedFileAttributeView from, UserDefinedFileAttributeView to)
                throws IOException {
            for (String name : from.list()) {
                byte[] value = new byte[from.size(name)];
                from.read(name, ByteBuffer.wrap(value));
                to.write(name, ByteBuffer.wrap(value));
            }
        }

        private static <V extends FileAttributeView> @Nullable V view(Path file, Class<V> kind) {
            return Files.getFileAttributeView(file, kind, LinkOption.NOFOLLOW_LINKS);
        }

        private static void ifAllowed(Step step) {
            try {
                step.take();
            } catch (IOException | UnsupportedOperationException refused) {
                // The file is worth having all the same, and a memory card refuses every one of them.
            }
        }
    }

    /** Names the file in its write errors, so that a caller can tell a full disk from a fault of the input. */
    private static final class NamedChannel implements SeekableByteChannel {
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
}
