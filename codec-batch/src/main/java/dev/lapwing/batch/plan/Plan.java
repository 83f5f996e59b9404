package dev.lapwing.batch.plan;

import dev.lapwing.batch.plan.Job.Action;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Gathers the jobs of a run, and checks all their targets before any is written. */
public final class Plan {
    /** Tells which of the files that were found, and not named, are to be converted. */
    @FunctionalInterface
    public interface Selection {
        /** {@code name} is what messages call the file, and has its extension. */
        boolean wants(Path file, String name);
    }

    private final String format;
    private final Selection selection;
    private final Problems problems;
    private final List<Job> jobs = new ArrayList<>();
    private final List<Path> inputs = new ArrayList<>();

    /** {@code format} is the extension of what the conversion writes. */
    public Plan(String format, Selection selection, Problems problems) {
        this.format = format;
        this.selection = selection;
        this.problems = problems;
    }

    /** Converts a file whatever it is. Its target is {@code place} with the new extension. */
    public void addNamed(Path file, String name, Path place) {
        add(new Job(Action.CONVERT, file, name, FileNames.withExtension(place, format)));
    }

    /** Converts a file from a folder or a pack if it is wanted, and otherwise copies it or leaves it. */
    public void addFound(Path file, String name, Path place, boolean copyOtherwise) {
        if (!Folders.isAttributeFile(place) && selection.wants(file, name)) {
            addNamed(file, name, place);
        } else if (copyOtherwise) {
            add(new Job(Action.COPY, file, name, place));
        }
    }

    /** Adds all below a folder. Of the folders, and the files that are not converted, the {@code mirrored} go too. */
    public void addFolder(Path folder, Path place, Predicate<Path> leftOut, Predicate<Path> mirrored)
            throws IOException {
        for (Path path : Folders.below(folder, leftOut, problems)) {
            String name = FileNames.readable(path);
            Path target = place.resolve(folder.relativize(path));
            if (Files.isRegularFile(path)) {
                addFound(path, name, target, mirrored.test(path));
            } else if (!Files.isDirectory(path)) {
                problems.warn(name, "left out, because it is not an ordinary file");
            } else if (mirrored.test(path)) {
                add(new Job(Action.MAKE_FOLDER, path, name, target));
            }
        }
    }

    /** Adds a job as it is. */
    public void add(Job job) {
        jobs.add(job);
        protect(job.source());
    }

    /** Keeps a file that the run reads, such as a pack, from being replaced. */
    public void protect(Path input) {
        inputs.add(input);
    }

    /** Returns the jobs that lose nothing, and fails the others. {@code replace} is whether targets may exist. */
    public List<Job> checked(boolean replace) {
        List<Job> distinct = distinct(new Claims(true, problems));
        if (replace) {
            Targets targets = new Targets(inputs);
            distinct.removeIf(job -> !mayReplace(job, targets));
        }
        return distinct;
    }

    /** Returns the jobs whose targets, which are names in a zip, differ, and fails the others. */
    public List<Job> checkedForZip() {
        return distinct(new Claims(false, problems));
    }

    private List<Job> distinct(Claims claims) {
        jobs.sort(Comparator.comparing(Job::action).thenComparing(Job::name).thenComparing(Job::source));
        keepBestSources();
        List<Job> distinct = new ArrayList<>();
        for (Job job : jobs) {
            try {
                Optional<Job> first = claims.claim(job);
                if (first.isEmpty()) {
                    distinct.add(job);
                } else if (isEarlierResult(first.get(), job)) {
                    problems.warn(job.name(), "left out, because " + first.get().name() + " is encoded in its place");
                } else if (!isRepeat(first.get(), job)) {
                    throw new IOException("left out, because " + first.get().name() + " has the same output name, "
                            + FileNames.readable(first.get().target()));
                }
            } catch (IOException e) {
                problems.fail(job.name(), e);
            }
        }
        return distinct;
    }

    /** Games often keep one sound in several formats. */
    private void keepBestSources() {
        Map<Path, List<Job>> byTarget =
                jobs.stream().filter(job -> job.action() == Action.CONVERT).collect(Collectors.groupingBy(Job::target));
        jobs.removeIf(job -> {
            List<Job> rivals = byTarget.getOrDefault(job.target(), List.of());
            if (rivals.size() < 2 || job.action() != Action.CONVERT) {
                return false;
            }
            Job best = Collections.min(rivals, Comparator.comparing(Merit::of));
            Merit merit = Merit.of(job);
            boolean outdone = merit != Merit.UNKNOWN && merit != Merit.of(best);
            if (outdone) {
                problems.warn(job.name(), "left out with its tags and loops, in favour of " + best.name());
            }
            return outdone;
        });
    }

    private boolean mayReplace(Job job, Targets targets) {
        try {
            targets.check(job.target(), job.action() == Action.CONVERT ? format : Targets.COPY);
            return true;
        } catch (IOException e) {
            problems.fail(FileNames.readable(job.target()), e);
            return false;
        }
    }

    /** Whether the second job would copy the .lpw that lies beside the first one's source. */
    private static boolean isEarlierResult(Job first, Job second) {
        return first.action() == Action.CONVERT
                && second.action() == Action.COPY
                && second.source().equals(FileNames.withExtension(first.source(), "lpw"));
    }

    private static boolean isRepeat(Job first, Job second) {
        return first.action() == second.action()
                && (first.action() == Action.MAKE_FOLDER || Folders.isSame(first.source(), second.source()));
    }
}
