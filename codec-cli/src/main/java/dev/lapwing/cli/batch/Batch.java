package dev.lapwing.cli.batch;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Job.Action;
import dev.lapwing.batch.plan.Plan;
import dev.lapwing.batch.plan.Scheduler;
import dev.lapwing.batch.update.Update;
import dev.lapwing.batch.update.Work;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.ProgressBar;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.pack.PackKind;
import dev.lapwing.cli.pack.SampleNames;
import dev.lapwing.cli.pack.ZipWriter;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
        conversion.finish();
        if (report.hasFailures() ? !report.isOneFailure() : !options.quiet) {
            terminal.note(report.summary(conversion));
        }
        return report.hasFailures() ? 1 : 0;
    }

    private Path besideInput(Path input) {
        return Input.isDash(input)
                ? input
                : FileNames.withExtension(input, conversion.extension(Input.of(input), Path.of("")));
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
        conversion.finish();
        if (!options.quiet) {
            terminal.note(Output.name(target) + ": " + tally);
        }
    }

    private void toFolder(Optional<Path> folder) {
        if (folder.isPresent() && !options.output.namesFolder() && looksLikeFile(folder.get())) {
            throw new Failure(Output.name(folder.get()) + ": cannot hold several files; give -o a folder or a .zip");
        }
        Path first = options.inputs.get(0);
        Path root = folder.orElse(Files.isDirectory(first) ? first : first.resolveSibling(""));
        try (Scratch scratch = Scratch.near(root)) {
            Planner planner = new Planner(conversion, options, folder, scratch, report);
            Plan plan = planner.plan();
            List<Job> jobs = SampleNames.corrected(plan.checked(), scratch);
            Update.Mode mode = options.output.force() ? Update.Mode.FORCED : Update.Mode.COMMAND;
            new Update(mode, Records.of(root), plan.targets(), new FolderWork(jobs))
                    .perform(jobs, root, planner::covers, options.threads);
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
            Plan plan = new Planner(conversion, options, Optional.of(Path.of("")), scratch, report).plan();
            List<Job> jobs = SampleNames.corrected(plan.checkedForZip(), scratch);
            List<Job> conversions = new ArrayList<>();
            List<ZipWriter.Entry> entries = new ArrayList<>();
            for (Job job : jobs) {
                if (job.action() == Action.MAKE_FOLDER) {
                    entries.add(new ZipWriter.Entry(job.target(), null, job.source()));
                } else if (job.action() == Action.CONVERT) {
                    Path content = scratch.newPath();
                    conversions.add(new Job(Action.CONVERT, job.source(), job.name(), content, job.origin()));
                    entries.add(new ZipWriter.Entry(job.target(), content, job.source()));
                } else if (Files.isReadable(job.source())) {
                    entries.add(new ZipWriter.Entry(job.target(), job.source(), job.source()));
                    report.copied();
                } else {
                    report.fail(job.name(), new AccessDeniedException(job.name()));
                }
            }
            double bytes = weightOf(conversions);
            Scheduler.Work work = (job, executor) -> report.converted(
                    convert(new Input(job.source(), job.name()), job.target(), executor, job.weight() / bytes),
                    job.weight());
            new Scheduler(options.threads, work, report).perform(conversions);
            entries.removeIf(entry -> entry.content() != null && Files.notExists(entry.content()));
            if (entries.isEmpty() && report.hasFailures()) {
                return 0;
            }
            ZipWriter.write(entries, output.file().orElseThrow().channel());
            return output.commit();
        }
    }

    private static double weightOf(List<Job> jobs) {
        return Math.max(1, jobs.stream().mapToLong(Job::weight).sum());
    }

    /** Writes one output, and blames a failure on the right one of the two files. */
    private Tally convert(Input input, Path target, @Nullable Executor executor, double share) {
        return Failure.about(input.name(), () -> {
            try (Output output = Output.open(
                    target, conversion.extension(input, target), options.output.force(), terminal, input.path())) {
                try {
                    Conversion.Written written =
                            conversion.convert(input, output, executor, rate -> bar.track(share, rate));
                    output.commit();
                    return written.tally();
                } catch (IOException e) {
                    throw Failure.of(output.caused(e) ? target : input.name(), e);
                }
            }
        });
    }

    /** The conversion, the report and the bar, as an {@link Update} needs them. */
    private final class FolderWork implements Work {
        private final String settings = conversion.extension() + " " + options.settings();
        private final Set<Job> begun = ConcurrentHashMap.newKeySet();
        private final double bytes;

        FolderWork(List<Job> jobs) {
            bytes = weightOf(jobs);
        }

        @Override
        public String settings(Job job) {
            return settings;
        }

        @Override
        public Review convert(Job job, OutputFile out, @Nullable Executor executor) throws IOException {
            begun.add(job);
            Conversion.Written written = conversion.convert(
                    new Input(job.source(), job.name()),
                    Output.of(job.target(), out),
                    executor,
                    rate -> bar.track(job.weight() / bytes, rate));
            return () -> report.converted(written.tally(), job.weight());
        }

        @Override
        public void done(Job job, Result result) {
            if (!begun.contains(job)) {
                bar.pass(job.weight() / bytes);
            }
            if (result == Result.CURRENT) {
                report.current();
            } else if (result == Result.SKIPPED) {
                report.skipped();
            } else if (job.action() == Action.COPY) {
                report.copied();
            }
        }

        @Override
        public void removed() {
            report.removed();
        }

        @Override
        public void warn(String file, String message) {
            report.warn(file, message);
        }

        @Override
        public void fail(String file, Throwable cause) {
            report.fail(file, cause);
        }
    }
}
