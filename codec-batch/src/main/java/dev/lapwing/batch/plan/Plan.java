package dev.lapwing.batch.plan;

import dev.lapwing.batch.plan.Job.Action;
import dev.lapwing.batch.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the jobs of a run, and sees that no two have one target. */
public final class Plan {
    /** Tells which of the files that were found, and not named, are to be converted. */
    @FunctionalInterface
    public interface Selection {
        /** {@code name} is what messages call the file, and has its extension. */
        boolean wants(Path file, String name);

        /** Whether converting the file gives a font, and not audio. */
        default Optional<FontKind> fontMadeOf(Path file, String name) {
            return Optional.empty();
        }
    }

    private final String format;
    private final Selection selection;
    private final Problems problems;
    private final List<Job> jobs = new ArrayList<>();
    /** What a mirror does with a file if it cannot be converted after all. */
    private final Map<Job, Job> copies = new HashMap<>();

    private final List<Path> inputs = new ArrayList<>();
    private final Set<String> hidden = new TreeSet<>();

    /** {@code format} is the extension of what the conversion writes. */
    public Plan(String format, Selection selection, Problems problems) {
        this.format = format;
        this.selection = selection;
        this.problems = problems;
    }

    /** Converts a file whatever it is. Its target is {@code place} with the new extension. */
    public void addNamed(Path file, String name, Path place) {
        add(new Job(Action.CONVERT, file, name, FileNames.withExtension(place, formatOf(file, name)), file));
    }

    private String formatOf(Path file, String name) {
        return selection.fontMadeOf(file, name).map(FontKind::extension).orElse(format);
    }

    /** Adds all below a folder. Of the folders, and the files that are not converted, the {@code mirrored} go too. */
    public void addFolder(Path folder, Path place, Predicate<Path> leftOut, Predicate<Path> mirrored)
            throws IOException {
        for (Path path : Folders.below(folder, path -> leftOut.test(path) || hides(path, mirrored), problems)) {
            String name = FileNames.readable(path);
            Path target = place.resolve(folder.relativize(path));
            if (Files.isRegularFile(path)) {
                addFound(new Job(Action.COPY, path, name, target, path), mirrored.test(path));
            } else if (!Files.isDirectory(path)) {
                problems.warn(name, "left out, because it is not an ordinary file");
            } else if (mirrored.test(path)) {
                add(new Job(Action.MAKE_FOLDER, path, name, target, path));
            }
        }
    }

    /** Adds an entry of a pack, which has been unpacked to {@code content} unless it is a folder. */
    public void addPacked(Path pack, Path entry, @Nullable Path content, Path place) {
        for (int depth = 1; depth <= entry.getNameCount(); depth++) {
            if (Folders.isHidden(entry.getName(depth - 1))) {
                hidden.add(FileNames.readable(pack.resolve(entry.subpath(0, depth))));
                return;
            }
        }
        String name = FileNames.readable(pack) + "/" + FileNames.portable(entry);
        if (content == null) {
            add(new Job(Action.MAKE_FOLDER, pack, name, place.resolve(entry), pack.resolve(entry)));
        } else {
            addFound(new Job(Action.COPY, content, name, place.resolve(entry), pack.resolve(entry)), true);
        }
    }

    private void addFound(Job copy, boolean copyOtherwise) {
        if (selection.wants(copy.source(), copy.name())) {
            Path target = FileNames.withExtension(copy.target(), formatOf(copy.source(), copy.name()));
            Job conversion = new Job(Action.CONVERT, copy.source(), copy.name(), target, copy.origin());
            add(conversion);
            if (copyOtherwise) {
                copies.put(conversion, copy);
            }
        } else if (copyOtherwise) {
            add(copy);
        }
    }

    /** Nothing hidden is taken. It is named if it might have been. */
    private boolean hides(Path path, Predicate<Path> mirrored) {
        if (!Folders.isHidden(Objects.requireNonNullElse(path.getFileName(), path))) {
            return false;
        }
        String name = FileNames.readable(path);
        if (mirrored.test(path)
                || Files.isDirectory(path)
                || (!Folders.isAttributeFile(path)
                        && Files.isRegularFile(path)
                        && AudioKind.of(path, name) != AudioKind.OTHER)) {
            hidden.add(name);
        }
        return true;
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

    /** Returns the judge of what the run may replace. */
    public Targets targets() {
        return new Targets(inputs);
    }

    /** Returns the jobs whose targets are different files, and fails the others. */
    public List<Job> checked() {
        return distinct(new Claims(true, problems));
    }

    /** Returns the jobs whose targets, which are names in a zip, differ, and fails the others. */
    public List<Job> checkedForZip() {
        return distinct(new Claims(false, problems));
    }

    private List<Job> distinct(Claims claims) {
        if (!hidden.isEmpty()) {
            problems.warn(Words.some(hidden), "hidden, and so left out");
        }
        jobs.sort(Comparator.comparing(Job::action).thenComparing(Job::name).thenComparing(Job::source));
        keepBestSources();
        List<Job> distinct = new ArrayList<>();
        for (Job job : jobs) {
            try {
                Optional<Job> first = claims.claim(job);
                if (first.isEmpty()) {
                    distinct.add(job);
                } else if (isEarlierResult(first.get(), job)) {
                    leaveOut(job, first.get());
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

    /** Games often keep one sound in several formats. Other rivals of equal merit stay, and the later ones fail. */
    private void keepBestSources() {
        Map<Path, List<Job>> byTarget =
                jobs.stream().filter(job -> job.action() == Action.CONVERT).collect(Collectors.groupingBy(Job::target));
        for (Job job : List.copyOf(jobs)) {
            List<Job> rivals = byTarget.getOrDefault(job.target(), List.of());
            if (rivals.size() > 1 && job.action() == Action.CONVERT) {
                giveWay(job, Collections.min(rivals, Comparator.comparing(Merit::of)));
            }
        }
    }

    private void giveWay(Job job, Job best) {
        Merit merit = Merit.of(job);
        if (merit == Merit.UNKNOWN || isRepeat(best, job)) {
            return;
        }
        Likeness likeness = Likeness.of(best.source(), job.source());
        if (likeness != Likeness.SAME && merit == Merit.of(best)) {
            return;
        }
        jobs.remove(job);
        if (likeness == Likeness.DIFFERENT) {
            problems.clash(job.name(), anotherSound(best));
            Optional.ofNullable(copies.get(job)).ifPresent(jobs::add);
        } else {
            problems.warn(job.name(), "left out with its tags and loops, in favour of " + best.name());
        }
    }

    private void leaveOut(Job earlierResult, Job source) {
        if (Likeness.of(source.source(), earlierResult.source()) == Likeness.DIFFERENT) {
            problems.clash(earlierResult.name(), anotherSound(source));
        } else {
            problems.warn(earlierResult.name(), "left out, because " + source.name() + " is encoded in its place");
        }
    }

    private static String anotherSound(Job rival) {
        return "is another sound than " + rival.name() + ", which has the same output name";
    }

    /** Whether the second job would copy the .lpw or .lpsf that lies beside the first one's source. */
    private static boolean isEarlierResult(Job first, Job second) {
        return first.action() == Action.CONVERT
                && second.action() == Action.COPY
                && Stream.of("lpw", FontKind.ENCODED.extension())
                        .anyMatch(result -> second.source().equals(FileNames.withExtension(first.source(), result)));
    }

    private static boolean isRepeat(Job first, Job second) {
        return first.action() == second.action()
                && (first.action() == Action.MAKE_FOLDER || Folders.isSame(first.source(), second.source()));
    }
}
