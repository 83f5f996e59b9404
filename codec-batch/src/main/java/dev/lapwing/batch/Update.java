package dev.lapwing.batch;

import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.encode.SourceEncoder;
import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Job.Action;
import dev.lapwing.batch.plan.Scheduler;
import dev.lapwing.batch.text.Reasons;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings the outputs of a build in step with its jobs, doing only what the ledger shows to be needed. */
final class Update {
    private final Path outputFolder;
    private final Ledger ledger;
    private final Function<Job, Recipe> recipes;
    private final Outcome outcome;
    private final String encoder = Digests.ofEncoder();

    Update(Path outputFolder, Ledger ledger, Function<Job, Recipe> recipes, Outcome outcome) throws IOException {
        this.outputFolder = outputFolder;
        this.ledger = ledger;
        this.recipes = recipes;
        this.outcome = outcome;
    }

    void perform(List<Job> jobs) throws IOException {
        // Removing comes first, because on some disks an old name and a new one are the same file.
        removeAllBut(jobs.stream().map(Job::target).collect(Collectors.toSet()));
        new Scheduler(Runtime.getRuntime().availableProcessors(), this::perform, outcome).perform(jobs);
        ledger.save();
    }

    private void removeAllBut(Set<Path> wanted) throws IOException {
        for (Path output : ledger.outputs()) {
            if (wanted.contains(output)) {
                continue;
            }
            if (ledger.isIntact(output)) {
                Files.delete(output);
                removeIfEmpty(output.resolveSibling(""));
                outcome.removed();
            } else if (Files.exists(output)) {
                outcome.warn(FileNames.readable(output), "has no source any more, but stays because it was changed");
            }
            ledger.forget(output);
        }
    }

    private void removeIfEmpty(Path folder) throws IOException {
        if (!folder.startsWith(outputFolder) || folder.equals(outputFolder) || Files.isSymbolicLink(folder)) {
            return;
        }
        try (Stream<Path> rest = Files.list(folder)) {
            if (rest.findAny().isPresent()) {
                return;
            }
        }
        Files.delete(folder);
        removeIfEmpty(folder.resolveSibling(""));
    }

    private void perform(Job job, @Nullable Executor executor) throws IOException {
        Recipe recipe = recipes.apply(job);
        String madeFrom = Digests.of(job.source(), job.action() == Action.COPY ? "" : encoder + recipe);
        if (ledger.isCurrent(job.target(), madeFrom)) {
            outcome.current();
        } else {
            write(job, recipe, executor);
            ledger.add(job.target(), madeFrom);
        }
        outcome.addSizes(Files.size(job.source()), Files.size(job.target()));
    }

    private void write(Job job, Recipe recipe, @Nullable Executor executor) throws IOException {
        try {
            Folders.make(job.target().resolveSibling(""));
            try (OutputFile out = OutputFile.create(job.target(), true)) {
                if (job.action() == Action.COPY) {
                    Files.copy(job.source(), out.stream());
                    out.commit();
                    outcome.copied();
                } else {
                    encode(job, recipe, out, executor);
                    outcome.encoded();
                }
            }
        } catch (FileSystemException e) {
            // The source has just been read, so the fault is on the other side.
            throw new IOException("cannot write " + FileNames.readable(job.target()) + ": " + Reasons.of(e), e);
        }
    }

    private void encode(Job job, Recipe recipe, OutputFile out, @Nullable Executor executor) throws IOException {
        Consumer<String> warnings = warning -> outcome.warn(job.name(), warning);
        InputOptions reading =
                InputOptions.DEFAULT.withDownmix(recipe.downmix()).withWarnings(warnings);
        try (AudioInput audio = AudioInput.open(job.source(), reading)) {
            new SourceEncoder(recipe, audio, job.source(), executor, null, warnings).writeTo(out, job.target());
        }
    }
}
