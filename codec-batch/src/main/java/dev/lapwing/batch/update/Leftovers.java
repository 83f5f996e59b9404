package dev.lapwing.batch.update;

import dev.lapwing.internal.Drafts;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Removes the drafts and the scratch folders of runs that were killed, which would otherwise be shipped. */
final class Leftovers {
    /** A live run holds its draft for all but a moment at each end. */
    private static final long SECOND_LOOK_MILLIS = 200;

    private Leftovers() {}

    static void sweep(Collection<Path> folders) throws IOException {
        List<Path> abandoned = folders.stream()
                .flatMap(folder -> list(folder).stream())
                .filter(Leftovers::isAbandoned)
                .toList();
        try {
            Thread.sleep(abandoned.isEmpty() ? 0 : SECOND_LOOK_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("cancelled");
        }
        for (Path path : abandoned) {
            if (isAbandoned(path)) {
                remove(path);
            }
        }
    }

    private static void remove(Path path) {
        try {
            for (Path inside : list(path)) {
                Files.deleteIfExists(inside);
            }
            Files.deleteIfExists(path);
        } catch (IOException notOursToRemove) {
            // Another user's leftovers in a shared folder are no reason to write nothing.
        }
    }

    /** The command's scratch folder holds numbered files, and a draft as its sign of life. */
    private static boolean isAbandoned(Path path) {
        if (nameOf(path).matches("\\.lapwing-\\d+") && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            List<Path> rest = list(path).stream()
                    .filter(file -> !nameOf(file).matches("\\d+"))
                    .toList();
            return !rest.isEmpty() && rest.stream().allMatch(Drafts::isAbandoned);
        }
        return Drafts.isAbandoned(path);
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
