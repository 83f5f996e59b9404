package dev.lapwing.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The unfinished output files, which are removed if the JVM shuts down first. Each is locked, and the system ends a
 * lock with its process, so those of a process that was killed can be told.
 */
public final class Drafts implements Runnable {
    /** Beyond all content, because on Windows a lock keeps readers out. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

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

    /** Whether the file is a draft that no process is writing. A live one seems so for a moment at each end. */
    public static boolean isAbandoned(Path file) {
        if (!String.valueOf(file.getFileName()).matches("\\.lapwing-\\p{XDigit}+\\.part")
                || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        synchronized (OPEN) {
            // Closing any channel to a file ends the process's lock on it.
            if (OPEN.stream().anyMatch(draft -> draft.endsWith(String.valueOf(file.getFileName())))) {
                return false;
            }
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.tryLock(LOCKED_BYTE, 1, true) != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    static void hold(FileChannel draft) {
        try {
            draft.tryLock(LOCKED_BYTE, 1, false);
        } catch (IOException | OverlappingFileLockException e) {
            // The disk has no locks, or the draft is being looked at. It can be written all the same.
        }
    }

    static Path pathBeside(Path target) {
        return target.resolveSibling(
                ".lapwing-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    /** Makes an empty file, which has all the attributes of {@code model} if there is one. */
    static FileChannel create(Path draft, @Nullable Path model) throws IOException {
        synchronized (OPEN) {
            if (swept) {
                throw new InterruptedIOException("the program is shutting down");
            }
            try {
                if (model != null) {
                    Files.copy(model, draft, StandardCopyOption.COPY_ATTRIBUTES);
                }
                StandardOpenOption start =
                        model == null ? StandardOpenOption.CREATE_NEW : StandardOpenOption.TRUNCATE_EXISTING;
                FileChannel channel = FileChannel.open(
                        draft, start, StandardOpenOption.READ, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                OPEN.add(draft);
                return channel;
            } catch (IOException e) {
                if (model != null) {
                    Files.deleteIfExists(draft);
                }
                throw e;
            }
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
