package dev.lapwing.cli.pack;

import dev.lapwing.batch.plan.Problems;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks one archive into numbered scratch files, so that no name in it touches the disk until all of it has been
 * found safe. A link to a file in the pack becomes a copy.
 */
public final class Unpacker {
    private static final long ALWAYS_ALLOWED_BYTES = 256_000_000;
    private static final int GREATEST_RATIO = 100;
    private static final int MOST_ENTRIES = 250_000;

    /**
     * A file or a folder of the pack.
     *
     * @param name a relative path that stays inside whatever folder it is resolved against
     * @param content the scratch file, or null for a folder
     */
    public record Entry(String name, @Nullable Path content) {}

    private final Input pack;
    private final Scratch scratch;
    private final long limit;
    private final Problems problems;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Path> files = new HashMap<>();
    private final Map<String, String> links = new LinkedHashMap<>();
    private final Map<String, List<String>> unreadableByMethod = new TreeMap<>();
    private long bytes;
    private int count;

    /** {@code limit} is the most bytes that the pack may expand to. */
    public Unpacker(Input pack, Scratch scratch, long limit, Problems problems) {
        this.pack = pack;
        this.scratch = scratch;
        this.limit = limit;
        this.problems = problems;
    }

    /** Returns a limit far above what real audio expands to, and far below what a hostile archive does. */
    public static long defaultLimit(Path pack) throws IOException {
        return ALWAYS_ALLOWED_BYTES + GREATEST_RATIO * Files.size(pack);
    }

    /** Returns the entries that can be unpacked, and fails the others. A damaged or hostile pack is refused whole. */
    public List<Entry> unpack(PackKind kind) throws IOException {
        try {
            PackReader.read(pack.path(), kind, new Collector(Files.getLastModifiedTime(pack.path())));
        } catch (IOException e) {
            throw new IOException("cannot be unpacked: " + Failure.reason(e), e);
        }
        for (Map.Entry<String, String> link : links.entrySet()) {
            Path content = files.get(link.getValue());
            if (content == null) {
                problems.warn(pack.name(), link.getKey() + " is left out, because it links to no file in the pack");
            } else {
                spend(Files.size(content));
                entries.add(new Entry(link.getKey(), content));
            }
        }
        unreadableByMethod.forEach((method, names) -> problems.fail(
                pack.name() + "/" + names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : ""),
                new IOException(PackReader.cannotUndo(method))));
        return entries;
    }

    private void spend(long size) throws IOException {
        checkRoom(size);
        bytes += size;
    }

    private void checkRoom(long size) throws IOException {
        if (size > limit - bytes) {
            throw new IOException("it expands past the limit of " + Sizes.format(limit) + "; --max-unpacked raises it");
        }
    }

    private String admit(String name) throws IOException {
        if (++count > MOST_ENTRIES) {
            throw new IOException("it has more than the limit of " + MOST_ENTRIES + " entries");
        }
        return resolve("", name, name);
    }

    /** Returns {@code path}, taken from the folder {@code base}, in its plainest form. Either slash separates. */
    private static String resolve(String base, String path, String entry) throws IOException {
        boolean escapes = path.startsWith("/") || path.startsWith("\\") || path.indexOf('\0') >= 0;
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (base + "/" + path).split("[/\\\\]", -1)) {
            if (part.equals("..")) {
                escapes |= parts.pollLast() == null;
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        String resolved = String.join("/", parts);
        if (escapes || resolved.matches("(?s)[A-Za-z]:.*")) {
            throw new IOException("its entry " + entry + " escapes the target folder");
        }
        return resolved;
    }

    private final class Collector implements PackReader.Visitor {
        private final FileTime modified;

        Collector(FileTime modified) {
            this.modified = modified;
        }

        @Override
        public void folder(String name) throws IOException {
            String folder = admit(name);
            if (!folder.isEmpty()) {
                entries.add(new Entry(folder, null));
            }
        }

        @Override
        public void file(String name, long statedSize, InputStream content) throws IOException {
            String file = admitNamed(name);
            checkRoom(statedSize);
            Path copy = scratch.newPath();
            try (OutputStream out = Files.newOutputStream(copy)) {
                spend(IOUtils.copyLarge(content, out, 0, Math.min(limit - bytes, Long.MAX_VALUE - 1) + 1));
            }
            Files.setLastModifiedTime(copy, modified);
            files.put(file, copy);
            entries.add(new Entry(file, copy));
        }

        @Override
        public void link(String name, String target, boolean symbolic) throws IOException {
            String link = admitNamed(name);
            links.put(link, resolve(symbolic ? link + "/.." : "", target, name));
        }

        @Override
        public void special(String name) throws IOException {
            problems.warn(pack.name(), admit(name) + " is left out, because it is not an ordinary file");
        }

        @Override
        public void unreadable(String name, String method) throws IOException {
            unreadableByMethod
                    .computeIfAbsent(method, first -> new ArrayList<>())
                    .add(admit(name));
        }

        private String admitNamed(String name) throws IOException {
            String admitted = admit(name);
            if (admitted.isEmpty()) {
                throw new IOException("one of its files has no name");
            }
            return admitted;
        }
    }
}
