package dev.lapwing.batch.update;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Job.Action;
import dev.lapwing.batch.plan.Scheduler;
import dev.lapwing.batch.plan.Targets;
import dev.lapwing.batch.text.Reasons;
import dev.lapwing.batch.update.Work.Result;
import dev.lapwing.batch.update.Work.Review;
import dev.lapwing.internal.AtomicFile;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings outputs in step with their jobs. It does only what the ledger shows to be needed, and replaces or removes only
 * what the ledger shows to be a result that nobody has edited. A file that the ledger does not know is compared with
 * what the job gives, so a lost ledger costs time and never a file.
 */
public final class Update {
    /** Who asks. */
    public enum Mode {
        /** A file in the way fails its job, and an output goes when its source has gone. */
        BUILD,
        /** A file in the way gets a warning. So does the result of another folder's file of the same name. */
        COMMAND,
        /** The command with {@code --force}: every job is done, and replaces what {@link Targets} allows. */
        FORCED
    }

    private final Mode mode;
    private final Ledger ledger;
    private final Targets targets;
    private final Work work;
    private final String encoder = Digests.ofEncoder();

    /** Prepares one run. */
    public Update(Mode mode, Ledger ledger, Targets targets, Work work) throws IOException {
        this.mode = mode;
        this.ledger = ledger;
        this.targets = targets;
        this.work = work;
    }

    /**
     * Does the jobs. One that fails stops no other.
     *
     * @param root the folder that the outputs go to
     * @param covered tells by its absolute path whether a source would be among the jobs if it were still wanted
     */
    public void perform(List<Job> jobs, Path root, Predicate<Path> covered, int threads) throws IOException {
        Set<Path> wanted = jobs.stream().map(job -> absolute(job.target())).collect(Collectors.toSet());
        Stream<Path> folders =
                Stream.concat(wanted.stream(), ledger.outputs().stream()).map(output -> output.resolveSibling(""));
        Leftovers.sweep(Stream.concat(folders, Stream.concat(Stream.of(absolute(root)), ledger.folder().stream()))
                .collect(Collectors.toSet()));
        List<Path> orphans = ledger.outputs().stream()
                .filter(output -> !wanted.contains(output))
                .filter(output -> ledger.of(output).stream().map(Entry::origin).allMatch(covered))
                .toList();
        // Removing comes first, because on some disks an old name and a new one are the same file.
        new Orphans(mode, ledger, targets, work).remove(orphans, absolute(root));
        ledger.save();
        new Scheduler(threads, this::perform, work).perform(jobs);
        ledger.save();
    }

    private void perform(Job job, @Nullable Executor executor) throws IOException {
        if (job.action() == Action.MAKE_FOLDER) {
            makeFolder(job.target());
            return;
        }
        Entry begun = new Entry(absolute(job.target()), absolute(job.origin()), Entry.BEGUN, Entry.BEGUN, 0, false);
        String madeFrom = madeFrom(job);
        Occupant occupant = occupant(job);
        if (occupant != null) {
            List<Entry> known = ledger.of(begun.output()).stream()
                    .filter(entry -> entry.madeFrom().equals(madeFrom))
                    .toList();
            if (known.stream().anyMatch(occupant::holds)) {
                keep(job, result(begun, madeFrom, occupant.content()), occupant);
                return;
            }
            if (occupant.content().isEmpty()) {
                throw new IOException("cannot write " + FileNames.readable(job.target()) + ": is not an ordinary file");
            }
            if (!known.isEmpty() && !mayReplace(occupant, begun)) {
                refuse(job, whyInTheWay(job));
                return;
            }
        }
        try {
            targets.check(job.target(), formatOf(job));
        } catch (IOException e) {
            refuse(job, Reasons.of(e));
            return;
        }
        // This leads the next run to the draft, should this one be killed.
        ledger.add(begun);
        write(job, begun, madeFrom, executor);
    }

    private void write(Job job, Entry begun, String madeFrom, @Nullable Executor executor) throws IOException {
        makeFolder(job.target().resolveSibling(""));
        try (OutputFile out = OutputFile.create(job.target(), true)) {
            Review review = () -> {};
            if (job.action() == Action.COPY) {
                Files.copy(job.source(), out.stream());
            } else {
                review = work.convert(job, out, executor);
            }
            Path draft = AtomicFile.draftOf(out.channel());
            Entry entry = result(begun, madeFrom, draft == null ? Entry.BEGUN : Digests.of(out.channel()));
            // Converting takes a while, so the place is looked at again.
            Occupant occupant = occupant(job);
            if (occupant != null && !mayReplace(occupant, begun)) {
                compare(job, entry, occupant);
                return;
            }
            // A result that was merely found stays the user's for as long as it is the right one.
            if (occupant != null && occupant.holds(entry) && !isOwn(occupant, entry)) {
                keep(job, entry, occupant);
                return;
            }
            ledger.add(entry.at(draft == null ? 0 : Occupant.timeOf(draft), true));
            out.commit();
            ledger.settle(entry.at(Occupant.timeOf(job.target()), true));
            review.run();
            work.done(job, Result.WRITTEN);
        } catch (FileSystemException e) {
            throw job.target().toString().equals(e.getFile()) ? cannotWrite(job.target(), e) : e;
        }
    }

    /** Takes a file that no run is known to have made for the result, if it is the same. */
    private void compare(Job job, Entry entry, Occupant occupant) throws IOException {
        if (!occupant.holds(entry)) {
            // The next run can then tell without converting.
            ledger.add(entry);
            refuse(job, whyInTheWay(job));
        } else if (mode == Mode.BUILD && !occupant.isLink()) {
            // Another project's build may have made it. With a new time, that build will not remove it.
            Files.setLastModifiedTime(job.target(), FileTime.fromMillis(System.currentTimeMillis()));
            keep(job, entry, new Occupant(occupant.content(), Occupant.timeOf(job.target()), false));
        } else {
            keep(job, entry, occupant);
        }
    }

    private void keep(Job job, Entry entry, Occupant occupant) throws IOException {
        ledger.settle(entry.at(occupant.time(), isOwn(occupant, entry)));
        work.done(job, Result.CURRENT);
    }

    private void refuse(Job job, String reason) throws IOException {
        if (mode == Mode.COMMAND) {
            work.warn(FileNames.readable(job.target()), reason);
            work.done(job, Result.SKIPPED);
        } else {
            work.fail(FileNames.readable(job.target()), new IOException(reason));
        }
    }

    private String whyInTheWay(Job job) {
        if (mode == Mode.BUILD) {
            return "is in the way of " + job.name() + ": it was changed, or this build did not make it; move or delete"
                    + " it, or exclude the source";
        }
        return "is not what " + job.name() + " gives"
                + (Targets.mayBeOriginal(job.target())
                        ? ", and may be an original; -o FOLDER writes elsewhere"
                        : "; --force replaces it");
    }

    private @Nullable Occupant occupant(Job job) throws IOException {
        return mode == Mode.FORCED ? null : Occupant.of(job.target()).orElse(null);
    }

    private boolean isOwn(Occupant occupant, Entry entry) {
        return ledger.of(entry.output()).stream().anyMatch(occupant::isWrittenAs);
    }

    private boolean mayReplace(Occupant occupant, Entry next) {
        return ledger.of(next.output()).stream()
                .filter(entry -> mode == Mode.BUILD
                        || Objects.equals(
                                entry.origin().getParent(), next.origin().getParent()))
                .anyMatch(occupant::mayGiveWay);
    }

    private String madeFrom(Job job) throws IOException {
        if (!Files.isRegularFile(job.source())) {
            // A pipe can be read only once, and may bring anything.
            return Digests.of(UUID.randomUUID().toString());
        }
        return Digests.of(job.source(), job.action() == Action.COPY ? "" : encoder + work.settings(job));
    }

    private static Entry result(Entry begun, String madeFrom, String content) {
        return new Entry(begun.output(), begun.origin(), madeFrom, content, 0, false);
    }

    private static String formatOf(Job job) {
        return job.action() == Action.COPY
                ? Targets.COPY
                : FileNames.extension(job.target().toString());
    }

    private static void makeFolder(Path folder) throws IOException {
        try {
            Folders.make(folder);
        } catch (IOException e) {
            throw cannotWrite(folder, e);
        }
    }

    private static IOException cannotWrite(Path path, IOException cause) {
        return new IOException("cannot write " + FileNames.readable(path) + ": " + Reasons.of(cause), cause);
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
