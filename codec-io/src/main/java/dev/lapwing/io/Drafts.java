package dev.lapwing.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** The unfinished output files, which are removed if the JVM shuts down first. */
final class Drafts implements Runnable {
    private static final Set<Path> OPEN = new HashSet<>();
    private static boolean swept;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(new Drafts(), "lapwing-cleanup"));
        } catch (IllegalStateException shuttingDown) {
            // The caller is itself a shutdown hook, which the JVM lets finish, so it will close its own files.
        }
    }

    private Drafts() {}

    static FileChannel create(Path draft) throws IOException {
        synchronized (OPEN) {
            if (swept) {
                throw new InterruptedIOException("the program is shutting down");
            }
            FileChannel channel = FileChannel.open(
                    draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
            OPEN.add(draft);
            return channel;
        }
    }

    static void remove(Path draft) throws IOException {
        Files.deleteIfExists(draft);
        synchronized (OPEN) {
            OPEN.remove(draft);
        }
    }

    @Override
    public void run() {
        sweep();
    }

    private static void sweep() {
        synchronized (OPEN) {
            swept = true;
            for (Path draft : OPEN) {
                try {
                    Files.deleteIfExists(draft);
                } catch (IOException e) {
                    // Nobody is left to tell, and the other drafts must still go.
                }
            }
        }
    }
}
