package dev.lapwing.batch;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The outputs that earlier builds made, and from what: a line for each, with two digests and its path from the
 * ledger's own folder. Safe for several threads.
 */
final class Ledger {
    private static final String LINE = "\\p{XDigit}{64} \\p{XDigit}{64} \\S+\\.(?i:lpw)";
    private static final long SAVING_INTERVAL = TimeUnit.SECONDS.toNanos(2);

    private record Entry(String madeFrom, String content) {}

    private final Path file;
    private final Path folder;
    private final Map<Path, Entry> entries = new TreeMap<>();
    private long savedAt = System.nanoTime();

    /** Reads the ledger, if there is one. A line that makes no sense only costs an encoding. */
    Ledger(Path file) throws IOException {
        this.file = file;
        this.folder = file.resolveSibling("");
        for (String line :
                Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.<String>of()) {
            if (line.matches(LINE)) {
                String[] fields = line.split(" ", -1);
                try {
                    entries.put(
                            folder.resolve(FileNames.unescaped(fields[2])).normalize(),
                            new Entry(fields[0], fields[1]));
                } catch (IllegalArgumentException notAPath) {
                    // The name is from another system, so nothing here can be that output.
                }
            }
        }
    }

    synchronized List<Path> outputs() {
        return List.copyOf(entries.keySet());
    }

    /** Whether the output is there as a build left it. */
    boolean isIntact(Path output) throws IOException {
        Entry entry = entry(output);
        return entry != null
                && Files.isRegularFile(output)
                && Digests.of(output).equals(entry.content());
    }

    /** Whether the output is intact, and was made from the same source, options and encoder. */
    boolean isCurrent(Path output, String madeFrom) throws IOException {
        Entry entry = entry(output);
        return entry != null && entry.madeFrom().equals(madeFrom) && isIntact(output);
    }

    /** Notes a new output. Saving now and then lets a build that is stopped keep most of its work. */
    synchronized void add(Path output, String madeFrom) throws IOException {
        entries.put(output, new Entry(madeFrom, Digests.of(output)));
        if (System.nanoTime() - savedAt > SAVING_INTERVAL) {
            save();
        }
    }

    synchronized void forget(Path output) {
        entries.remove(output);
    }

    synchronized void save() throws IOException {
        StringBuilder text = new StringBuilder();
        entries.forEach((output, entry) -> text.append(
                entry.madeFrom() + " " + entry.content() + " " + FileNames.escaped(folder.relativize(output)) + "\n"));
        Folders.make(folder);
        try (OutputFile out = OutputFile.create(file, true)) {
            out.stream().write(text.toString().getBytes(StandardCharsets.US_ASCII));
            out.commit();
        }
        savedAt = System.nanoTime();
    }

    private synchronized @Nullable Entry entry(Path output) {
        return entries.get(output);
    }
}
