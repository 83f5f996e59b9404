package dev.lapwing.batch.update;

import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.Job;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The builds whose ledgers lie in one folder, such as a project's executions. They take turns, and an output passes
 * from one to another with its source.
 */
public final class SharedLedgers implements Closeable {
    private static final long POLLING_MILLIS = 50;

    private final Path file;
    private final FileChannel turn;

    /** Waits for the turn of the build that has this ledger. Closing ends it. */
    public SharedLedgers(Path file) throws IOException {
        this.file = file;
        Folders.make(file.resolveSibling(""));
        turn = FileChannel.open(file.resolveSibling("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            while (!takeTurn()) {
                Thread.sleep(POLLING_MILLIS);
            }
        } catch (InterruptedException e) {
            turn.close();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("cancelled");
        }
    }

    /** Returns the build's ledger, with what the others knew of the outputs that are now its own. */
    public Ledger ledgerFor(Path sources, List<Job> jobs) throws IOException {
        Ledger ledger = Ledger.read(file);
        Map<Path, Path> origins = jobs.stream().collect(Collectors.toMap(Job::target, Job::origin));
        ledger.save();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(file.resolveSibling(""), "*.ledger")) {
            for (Path other : all) {
                if (!other.equals(file)) {
                    takeOver(Ledger.read(other), ledger, sources, origins);
                }
            }
        }
        return ledger;
    }

    @Override
    public void close() throws IOException {
        turn.close();
    }

    private static void takeOver(Ledger from, Ledger to, Path sources, Map<Path, Path> origins) throws IOException {
        for (Path output : from.outputs()) {
            Path wanted = origins.get(output);
            boolean released = from.of(output).stream()
                    .map(Entry::origin)
                    .allMatch(origin -> origin.equals(wanted)
                            // Release 1.1 did not note origins.
                            || (wanted != null && origin.equals(output))
                            || (Files.notExists(origin) && (wanted != null || origin.startsWith(sources))));
            if (released) {
                for (Entry entry : from.of(output)) {
                    to.add(entry);
                }
                from.forget(output);
            }
        }
        from.save();
    }

    private boolean takeTurn() {
        try {
            return turn.tryLock() != null;
        } catch (OverlappingFileLockException heldByAnotherThread) {
            return false;
        } catch (IOException diskWithoutLocks) {
            return true;
        }
    }
}
