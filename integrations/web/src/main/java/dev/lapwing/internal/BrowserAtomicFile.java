package dev.lapwing.internal;

import dev.lapwing.web.jdk.Channels;
import dev.lapwing.web.jdk.MemoryChannel;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.NullMarked;

/** Stands in for {@link AtomicFile} among TeaVM's files, which are in memory and have no locks, owners or links. */
@NullMarked
public final class BrowserAtomicFile implements Closeable {
    private static int drafts;

    private final Path target;
    private final MemoryChannel channel;

    private BrowserAtomicFile(Path target, MemoryChannel channel) {
        this.target = target;
        this.channel = channel;
    }

    public static BrowserAtomicFile create(Path target, boolean replace) throws IOException {
        return new BrowserAtomicFile(target, new MemoryChannel(Files.createFile(Path.of("/draft-" + drafts++)), "rw"));
    }

    public static Path draftOf(SeekableByteChannel channel) {
        return ((MemoryChannel) channel).path();
    }

    public SeekableByteChannel channel() {
        return channel;
    }

    public OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    public Path draft() {
        return channel.path();
    }

    public void commit() throws IOException {
        channel.close();
        Files.move(draft(), target, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft());
    }
}
