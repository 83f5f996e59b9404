package dev.lapwing.batch.update;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.internal.AtomicFile;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What earlier runs made, and from what. An entry is appended before its file appears, and older ones stay until it
 * has, so the ledger knows whatever a killed run leaves. Safe for several threads.
 */
public final class Ledger {
    private static final String DIGEST = "(-|\\p{XDigit}{64})";
    private static final String PATH = "((?:file:/+)?[^ /]+(?:/[^ /]+)*)";

    /** Two digests and the output, which is all that release 1.1 wrote; then the time, the owner and the origin. */
    private static final Pattern LINE =
            Pattern.compile(DIGEST + " " + DIGEST + " " + PATH + "(?: (-?\\d{1,18}) (own|found) " + PATH + ")?");

    /** Begins the last line, which gives the ledger's own time. */
    private static final String SAVED = "saved ";

    private final @Nullable Path file;
    private final Path folder;
    private final Map<Path, Set<Entry>> entries = new TreeMap<>();
    private final Set<Path> changed = new HashSet<>();

    private Ledger(@Nullable Path file) {
        this.file = file;
        this.folder = file == null ? Path.of("") : file.resolveSibling("");
    }

    /** Returns a ledger that lasts for one run. */
    public static Ledger unsaved() {
        return new Ledger(null);
    }

    /** Reads a ledger, if it is there. A line that makes no sense counts for nothing. */
    public static Ledger read(Path file) throws IOException {
        Ledger ledger = new Ledger(file.toAbsolutePath().normalize());
        List<String> lines = linesOf(file);
        // A copy of the project, or a build cache, gives new times to the ledger and the outputs alike.
        String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
        boolean restored = last.startsWith(SAVED) && !last.equals(SAVED + Files.getLastModifiedTime(file));
        for (String line : lines) {
            Entry entry = ledger.parse(line).orElse(null);
            if (entry == null) {
                continue;
            }
            boolean lacksTime = entry.time() == 0 || (restored && ledger.needsNoTime(entry));
            if (lacksTime && Files.exists(entry.output())) {
                entry = entry.at(Occupant.timeOf(entry.output()), entry.own());
                ledger.changed.add(entry.output());
            }
            ledger.at(entry.output()).add(entry);
        }
        return ledger;
    }

    synchronized List<Path> outputs() {
        return List.copyOf(entries.keySet());
    }

    synchronized List<Entry> of(Path output) {
        return List.copyOf(entries.getOrDefault(output, Set.of()));
    }

    /** Adds an entry to its output's others, on the disk at once. */
    synchronized void add(Entry entry) throws IOException {
        if (at(entry.output()).add(entry) && file != null) {
            changed.add(entry.output());
            Folders.make(folder);
            // The line break comes first, so that a line which was cut short spoils no other.
            Files.writeString(file, "\n" + format(entry), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }

    /** Makes an entry its output's only one. */
    synchronized void settle(Entry entry) throws IOException {
        add(entry);
        if (at(entry.output()).retainAll(Set.of(entry))) {
            changed.add(entry.output());
        }
    }

    synchronized void forget(Path output) {
        entries.remove(output);
        changed.add(output);
    }

    /** Writes the ledger without what is outdated, if anything has changed. */
    synchronized void save() throws IOException {
        if (file == null || changed.isEmpty()) {
            return;
        }
        StringBuilder text = new StringBuilder();
        // Other commands may be writing other files into the same folder.
        for (String line : linesOf(file)) {
            if (parse(line).filter(entry -> !changed.contains(entry.output())).isPresent()) {
                text.append(line).append('\n');
            }
        }
        changed.stream()
                .sorted()
                .flatMap(output -> of(output).stream())
                .forEach(entry -> text.append(format(entry)).append('\n'));
        Folders.make(folder);
        try (AtomicFile out = AtomicFile.create(file, true)) {
            out.stream().write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
            Path draft = Objects.requireNonNullElse(out.draft(), file);
            FileTime time = Files.getLastModifiedTime(draft);
            out.stream().write((SAVED + time).getBytes(StandardCharsets.ISO_8859_1));
            Files.setLastModifiedTime(draft, time);
            out.commit();
        }
        changed.clear();
    }

    /** The folder in which a killed run may have left a draft of this ledger. */
    Optional<Path> folder() {
        return Optional.ofNullable(file).map(Path::getParent);
    }

    /** Whether the content is proof enough, because the file cannot be its source, moved there to be kept. */
    private boolean needsNoTime(Entry entry) throws IOException {
        Path shared = folder;
        while (shared != null && !entry.output().startsWith(shared)) {
            shared = shared.getParent();
        }
        // A folder with the ledger and the output but not the source is one that "clean" deletes.
        boolean disposable = shared != null && !entry.origin().startsWith(shared);
        return !entry.isCopy() || disposable || entry.isSpareCopy();
    }

    private Set<Entry> at(Path output) {
        return entries.computeIfAbsent(output, first -> new LinkedHashSet<>());
    }

    private static List<String> linesOf(Path file) throws IOException {
        return Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
    }

    private String format(Entry entry) {
        return String.join(
                " ",
                entry.madeFrom(),
                entry.content(),
                format(entry.output()),
                Long.toString(entry.time()),
                entry.own() ? "own" : "found",
                format(entry.origin()));
    }

    /** Paths go from the ledger's folder, so that a project can move. Another drive has no such path. */
    private String format(Path path) {
        return Objects.equals(path.getRoot(), folder.getRoot())
                ? FileNames.escaped(folder.relativize(path))
                : path.toUri().toASCIIString();
    }

    private Optional<Entry> parse(String line) {
        Matcher fields = LINE.matcher(line);
        if (!fields.matches()) {
            return Optional.empty();
        }
        try {
            Path output = parsePath(fields.group(3));
            String madeFrom = fields.group(1);
            String content = fields.group(2);
            if (fields.group(4) == null) {
                // Without a time, a copy cannot be told from its source.
                return Optional.of(new Entry(output, output, madeFrom, content, 0, !madeFrom.equals(content)));
            }
            long time = Long.parseLong(fields.group(4));
            boolean own = fields.group(5).equals("own");
            return Optional.of(new Entry(output, parsePath(fields.group(6)), madeFrom, content, time, own));
        } catch (IllegalArgumentException notAPathHere) {
            return Optional.empty();
        }
    }

    private Path parsePath(String text) {
        return text.startsWith("file:/")
                ? Path.of(URI.create(text))
                : folder.resolve(FileNames.unescaped(text)).normalize();
    }
}
