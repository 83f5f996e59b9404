package dev.lapwing.cli.batch;

import dev.lapwing.cli.batch.Job.Action;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.ProgressBar;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.pack.PackKind;
import dev.lapwing.cli.pack.ZipWriter;
import java.io.IOException;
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
        boolean toFolder = options.output.namesFolder();
        if (!toFolder && output.isPresent() && output.get().toString().matches("(?is).*\\.(zip|7z|tar|t?gz|t?xz)")) {
            Failure.about(output.get(), () -> toZip(output.get()));
        } else if (toFolder
                || options.inputs.size() > 1
                || first.isFolder()
                || PackKind.of(first).isPresent()) {
            toFolder(output);
        } else {
            toFile(first, output.orElse(besideInput(first.path())));
            return 0;
        }
        if (report.hasFailures() ? !report.isOneFailure() : !options.quiet) {
            terminal.note(report.summary(conversion.verb()));
        }
        return report.hasFailures() ? 1 : 0;
    }

    private Path besideInput(Path input) {
        return Input.isDash(input) ? input : Planner.renamed(input, conversion.extension());
    }

    private void toFile(Input input, Path target) {
        if (!Input.isDash(input.path()) && Files.notExists(input.path())) {
            throw Failure.of(input.name(), new NoSuchFileException(input.name()));
        }
        Tally tally = Workers.forOne(options.threads, executor -> convert(input, target, executor, 1));
        if (!options.quiet) {
            terminal.note(Output.name(target) + ": " + tally);
        }
    }

    private void toFolder(Optional<Path> folder) {
        if (folder.isPresent() && !options.output.namesFolder() && looksLikeFile(folder.get())) {
            throw new Failure(Output.name(folder.get()) + ": cannot hold several files; give -o a folder or a .zip");
        }
        try (Scratch scratch = Scratch.near(folder.orElse(options.inputs.get(0)))) {
            List<Job> jobs = new ArrayList<>(new Planner(conversion, options, folder, scratch, report).plan());
            jobs.removeIf(this::isDone);
            perform(jobs);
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
        try (Output output = Output.open(zip, options.output.force(), terminal, options.inputs.toArray(Path[]::new));
                Scratch scratch = Scratch.near(zip)) {
            List<Job> jobs = new Planner(conversion, options, Optional.of(Path.of("")), scratch, report).plan();
            List<Job> conversions = new ArrayList<>();
            List<ZipWriter.Entry> entries = new ArrayList<>();
            for (Job job : jobs) {
                Path content = job.action() == Action.CONVERT
                        ? scratch.newPath()
                        : job.input().path();
                if (job.action() == Action.CONVERT) {
                    conversions.add(new Job(Action.CONVERT, job.input(), content));
                }
                entries.add(new ZipWriter.Entry(
                        job.target(),
                        job.action() == Action.MAKE_FOLDER ? null : content,
                        job.input().path()));
            }
            perform(conversions);
            entries.removeIf(entry -> entry.content() != null && Files.notExists(entry.content()));
            if (entries.isEmpty() && report.hasFailures()) {
                return 0;
            }
            jobs.stream().filter(job -> job.action() == Action.COPY).forEach(job -> report.copied());
            ZipWriter.write(entries, output.file().orElseThrow().channel());
            return output.commit();
        }
    }

    /** Output appears whole or not at all, so a file that is there is done. */
    private boolean isDone(Job job) {
        if (options.output.force() || !Files.isRegularFile(job.target()) || job.action() == Action.MAKE_FOLDER) {
            return false;
        }
        if (job.input().path().toFile().lastModified() > job.target().toFile().lastModified()) {
            report.warn(job.target().toString(), "is older than " + job.input().name() + "; --force replaces it");
        }
        report.skipped();
        return true;
    }

    private void perform(List<Job> jobs) {
        double bytes = Math.max(1, jobs.stream().mapToLong(Job::weight).sum());
        Workers.forEach(options.threads, jobs, (job, executor) -> {
            try {
                perform(job, executor, job.weight() / bytes);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                report.failed(Failure.of(job.input().name(), e));
            }
        });
    }

    private void perform(Job job, @Nullable Executor executor, double share) throws IOException {
        Output.makeFolder(
                job.action() == Action.MAKE_FOLDER ? job.target() : job.target().resolveSibling(""));
        if (job.action() == Action.CONVERT) {
            report.converted(convert(job.input(), job.target(), executor, share));
        } else if (job.action() == Action.COPY) {
            write(job.input(), job.target(), output -> {
                Files.copy(job.input().path(), output.stream());
                return output.commit();
            });
            report.copied();
        }
    }

    private Tally convert(Input input, Path target, @Nullable Executor executor, double share) {
        return write(
                input, target, output -> conversion.convert(input, output, executor, rate -> bar.track(share, rate)));
    }

    private interface Writing<T> {
        T to(Output output) throws IOException;
    }

    /** Writes one output, and blames a failure on the right one of the two files. */
    private <T> T write(Input input, Path target, Writing<T> writing) {
        return Failure.about(input.name(), () -> {
            try (Output output = Output.open(target, options.output.force(), terminal, input.path())) {
                try {
                    return writing.to(output);
                } catch (IOException e) {
                    throw Failure.of(output.caused(e) ? target : input.name(), e);
                }
            }
        });
    }
}
