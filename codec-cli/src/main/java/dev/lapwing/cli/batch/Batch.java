package dev.lapwing.cli.batch;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Job.Action;
import dev.lapwing.batch.plan.Plan;
import dev.lapwing.batch.plan.Scheduler;
import dev.lapwing.batch.plan.Targets;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.ProgressBar;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.pack.PackKind;
import dev.lapwing.cli.pack.ZipWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One run of {@code encode} or {@code decode}: a file to a file, or anything to a folder or a zip. */
public final class Batch {
    private final Conversion conversion;
    private final BatchOptions options;
    private final Terminal terminal;
    private final ProgressBar bar;
    private final Report report;

    private Batch(Conversion conversion, BatchOptions options, Terminal terminal, ProgressBar bar) {
        this.conversion = conversion;
        this.options = options;
        this.terminal = terminal;
        this.bar = bar;
        this.report = new Report(terminal);
    }

    /** Converts the inputs and returns the exit status. */
    public static int run(Conversion conversion, BatchOptions options, Terminal terminal) {
        try (ProgressBar bar = new ProgressBar(terminal, options.quiet)) {
            return new Batch(conversion, options, terminal, bar).run();
        }
    }

    private int run() {
        Input first = Input.of(options.inputs.get(0));
        Optional<Path> output = options.output.path();
        if (options.writesZip()) {
            Failure.about(output.orElseThrow(), () -> toZip(output.orElseThrow()));
        } else if (options.output.namesFolder()
                || options.inputs.size() > 1
                || first.isFolder()
                || PackKind.of(first).isPresent()) {
            toFolder(output);
        } else {
            toFile(first, output.orElse(besideInput(first.path())));
            return 0;
        }
        if (report.hasFailures() ? !report.isOneFailure() : !options.quiet) {
            terminal.note(report.summary(conversion.verb()) + conversion.advice());
        }
        return report.hasFailures() ? 1 : 0;
    }

    private Path besideInput(Path input) {
        return Input.isDash(input) ? input : FileNames.withExtension(input, conversion.extension());
    }

    private void toFile(Input input, Path target) {
        if (!Input.isDash(input.path()) && Files.notExists(input.path())) {
            throw Failure.of(input.name(), new NoSuchFileException(input.name()));
        }
        Tally tally;
        try {
            tally = Scheduler.forOne(options.threads, executor -> convert(input, target, executor, 1));
        } catch (OutOfMemoryError e) {
            // Threads read ahead. Without them a file may yet fit, but a pipe cannot be had again.
            if (!input.isFile() || Input.isDash(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
                throw Failure.of(input.name(), e);
            }
            tally = convert(input, target, null, 1);
        }
        if (!options.quiet) {
            terminal.note(Output.name(target) + ": " + tally);
        }
    }

    private void toFolder(Optional<Path> folder) {
        if (folder.isPresent() && !options.output.namesFolder() && looksLikeFile(folder.get())) {
            throw new Failure(Output.name(folder.get()) + ": cannot hold several files; give -o a folder or a .zip");
        }
        try (Scratch scratch = Scratch.near(folder.orElse(options.inputs.get(0)))) {
            Plan plan = new Planner(conversion, options, folder, scratch, report).plan();
            List<Job> jobs = new ArrayList<>(plan.checked(options.output.force()));
            jobs.removeIf(this::isDone);
            perform(jobs);
        } catch (IOException e) {
            throw new Failure(Failure.reason(e));
        }
    }

    private boolean looksLikeFile(Path output) {
        return Input.isDash(output) || Files.exists(output) || output.toString().endsWith("." + conversion.extension());
    }

    /** Converts into scratch files first, so that the zip's order does not depend on the threads. */
    private long toZip(Path zip) throws IOException {
        if (!zip.toString().matches("(?is).*\\.zip")) {
            throw new IOException("the only kind of pack that can be written is .zip");
        }
        try (Output output =
                        Output.open(zip, "zip", options.output.force(), terminal, options.inputs.toArray(Path[]::new));
                Scratch scratch = Scratch.near(zip)) {
            List<Job> jobs = new Planner(conversion, options, Optional.of(Path.of("")), scratch, report)
                    .plan()
                    .checkedForZip();
            List<Job> conversions = new ArrayList<>();
            List<ZipWriter.Entry> entries = new ArrayList<>();
            for (Job job : jobs) {
                if (job.action() == Action.MAKE_FOLDER) {
                    entries.add(new ZipWriter.Entry(job.target(), null, job.source()));
                } else if (job.action() == Action.CONVERT) {
                    Path content = scratch.newPath();
                    conversions.add(new Job(Action.CONVERT, job.source(), job.name(), content));
                    entries.add(new ZipWriter.Entry(job.target(), content, job.source()));
                } else if (Files.isReadable(job.source())) {
                    entries.add(new ZipWriter.Entry(job.target(), job.source(), job.source()));
                    report.copied();
                } else {
                    report.fail(job.name(), new AccessDeniedException(job.name()));
                }
            }
            perform(conversions);
            entries.removeIf(entry -> entry.content() != null && Files.notExists(entry.content()));
            if (entries.isEmpty() && report.hasFailures()) {
                return 0;
            }
            ZipWriter.write(entries, output.file().orElseThrow().channel());
            return output.commit();
        }
    }

    /** Output appears whole or not at all, so a file that is there is done. */
    private boolean isDone(Job job) {
        if (options.output.force() || !Files.isRegularFile(job.target()) || job.action() == Action.MAKE_FOLDER) {
            return false;
        }
        if (isOlder(job.target(), job.source())) {
            report.warn(
                    FileNames.readable(job.target()),
                    "is older than " + job.name()
                            + (Targets.mayBeOriginal(job.target())
                                    ? ", and may be an original; -o FOLDER writes elsewhere"
                                    : "; --force replaces it"));
        }
        report.skipped();
        return true;
    }

    private static boolean isOlder(Path file, Path other) {
        try {
            return Files.getLastModifiedTime(file).toMillis()
                    < Files.getLastModifiedTime(other).toMillis();
        } catch (IOException goneMeanwhile) {
            return false;
        }
    }

    private void perform(List<Job> jobs) throws IOException {
        double bytes = Math.max(1, jobs.stream().mapToLong(Job::weight).sum());
        new Scheduler(options.threads, (job, executor) -> perform(job, executor, job.weight() / bytes), report)
                .perform(jobs);
    }

    private void perform(Job job, @Nullable Executor executor, double share) throws IOException {
        Input input = new Input(job.source(), job.name());
        Output.makeFolder(
                job.action() == Action.MAKE_FOLDER ? job.target() : job.target().resolveSibling(""));
        if (job.action() == Action.CONVERT) {
            report.converted(convert(input, job.target(), executor, share), job.weight());
        } else if (job.action() == Action.COPY) {
            write(input, job.target(), Targets.COPY, output -> {
                Files.copy(job.source(), output.stream());
                return output.commit();
            });
            report.copied();
        }
    }

    private Tally convert(Input input, Path target, @Nullable Executor executor, double share) {
        return write(
                input,
                target,
                conversion.extension(),
                output -> conversion.convert(input, output, executor, rate -> bar.track(share, rate)));
    }

    private interface Writing<T> {
        T to(Output output) throws IOException;
    }

    /** Writes one output, and blames a failure on the right one of the two files. */
    private <T> T write(Input input, Path target, String format, Writing<T> writing) {
        return Failure.about(input.name(), () -> {
            try (Output output = Output.open(target, format, options.output.force(), terminal, input.path())) {
                try {
                    return writing.to(output);
                } catch (IOException e) {
                    throw Failure.of(output.caused(e) ? target : input.name(), e);
                }
            }
        });
    }
}
