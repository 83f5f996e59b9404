package dev.lapwing.batch.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds the jobs whose targets are one file, through links or because the disk does not tell their names apart. */
final class Claims {
    private static final int MOST_LINKS = 40;

    private record Claim(Job job, Path place) {}

    private final boolean onDisk;
    private final Problems problems;
    private final Map<String, List<Claim>> byLooseName = new HashMap<>();

    /** Targets that are not {@code onDisk} are names in a zip. */
    Claims(boolean onDisk, Problems problems) {
        this.onDisk = onDisk;
        this.problems = problems;
    }

    /** Gives the job its target, or returns the job that has it already. */
    Optional<Job> claim(Job job) throws IOException {
        Path place = onDisk ? resolved(job.target().toAbsolutePath(), MOST_LINKS) : job.target();
        List<Claim> similar = byLooseName.computeIfAbsent(loose(place), name -> new ArrayList<>());
        for (Claim earlier : similar) {
            if (isSame(earlier.place(), place)) {
                return Optional.of(earlier.job());
            }
        }
        if (!onDisk && !similar.isEmpty()) {
            problems.warn(
                    job.name(), "and " + similar.get(0).job().name() + " unpack to one file on Windows and macOS");
        }
        similar.add(new Claim(job, place));
        return Optional.empty();
    }

    private boolean isSame(Path a, Path b) throws IOException {
        return onDisk
                ? a.equals(b) || diskConfuses(a, b)
                : FileNames.readable(a).equals(FileNames.readable(b));
    }

    /** Follows the links in the path, also those that lead to a file that the run has yet to make. */
    private static Path resolved(Path path, int links) throws IOException {
        Path parent = path.getParent();
        if (parent == null || Files.exists(path)) {
            return path.toRealPath();
        }
        if (links > 0 && Files.isSymbolicLink(path)) {
            return resolved(parent.resolve(Files.readSymbolicLink(path)), links - 1);
        }
        return resolved(parent, links)
                .resolve(Objects.requireNonNull(path.getFileName()))
                .normalize();
    }

    /** Drops all that some disk ignores: case, how an accent is composed, and a name's last dots and spaces. */
    private static String loose(Path path) {
        String name = Normalizer.normalize(FileNames.portable(path), Normalizer.Form.NFD);
        return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT).replaceAll("[. ]+(?=/|$)", "");
    }

    /** No call tells how a disk compares names, so this tries them in a folder of its own. */
    private static boolean diskConfuses(Path a, Path b) throws IOException {
        Path near = a;
        while (!Files.isDirectory(near)) {
            near = Objects.requireNonNull(near.getParent());
        }
        Path trial = Files.createTempDirectory(near, Folders.SCRATCH_PREFIX);
        try {
            boolean same = a.getNameCount() == b.getNameCount();
            for (int i = 0; same && i < a.getNameCount(); i++) {
                if (!a.getName(i).equals(b.getName(i))) {
                    Path file = Files.createFile(trial.resolve(a.getName(i)));
                    same = Files.exists(trial.resolve(b.getName(i)));
                    Files.delete(file);
                }
            }
            return same;
        } finally {
            Files.delete(trial);
        }
    }
}
