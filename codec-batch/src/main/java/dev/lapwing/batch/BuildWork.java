package dev.lapwing.batch;

import dev.lapwing.batch.encode.FileWarnings;
import dev.lapwing.batch.encode.Fonts;
import dev.lapwing.batch.encode.Omissions;
import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.encode.SourceEncoder;
import dev.lapwing.batch.plan.AudioKind;
import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.FontKind;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Plan;
import dev.lapwing.batch.text.Reasons;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.batch.update.Work;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which files a build encodes and how, and what became of them. Safe for several threads. */
final class BuildWork implements Plan.Selection, Work {
    private final Function<Path, Recipe> recipes;
    private final Omissions omissions = new Omissions();
    private final boolean strict;
    private final Consumer<String> warnings;
    private final List<String> failures = new ArrayList<>();
    private int encoded;
    private int copied;
    private int current;
    private int removed;
    private long sourceBytes;
    private long outputBytes;

    BuildWork(Function<Path, Recipe> recipes, boolean strict, Consumer<String> warnings) {
        this.strict = strict;
        this.recipes = recipes;
        this.warnings = warnings;
    }

    /** Whatever may hold sound, and is neither encoded nor copied, is named. */
    @Override
    public boolean wants(Path file, String name) {
        if (FontKind.SOURCE.holds(file, name)) {
            boolean asked = recipes.apply(file).takesFonts();
            if (!asked) {
                warn(name, "left out, because it is a SoundFont; give it a rule with fonts set to true, or exclude it");
            }
            return asked;
        }
        AudioKind kind = AudioKind.of(file, name);
        String reason =
                switch (kind) {
                    case VIDEO -> "it is a video";
                    case DOUBTFUL -> AudioKind.DOUBT;
                    case LAPWING ->
                        FileNames.extension(name).equals("lpw") ? null : "it is encoded, but is not named .lpw";
                    case MASTER, LOSSY, OTHER -> null;
                };
        if (reason != null) {
            warn(name, "left out, because " + reason + "; exclude it if that is right");
        }
        return kind.isSource();
    }

    @Override
    public Optional<FontKind> fontMadeOf(Path file, String name) {
        return FontKind.SOURCE.convertedFrom(file, name);
    }

    @Override
    public String settings(Job job) {
        // What is up to date may have been made with warnings.
        return recipes.apply(job.source()) + (strict ? " strict" : "");
    }

    @Override
    public Review convert(Job job, OutputFile out, @Nullable Executor executor) throws IOException {
        Recipe recipe = recipes.apply(job.source());
        FileWarnings told = new FileWarnings(strict, warning -> warn(job.name(), warning));
        if (FontKind.SOURCE.holds(job.source(), job.name())) {
            Fonts.encode(recipe, job.source(), out.stream(), executor, null, told);
            return () -> {};
        }
        try (AudioInput audio =
                AudioInput.open(job.source(), recipe.reading(InputOptions.DEFAULT.withWarnings(told)))) {
            SourceEncoder encoder = new SourceEncoder(recipe, audio, job.source(), executor, null, told);
            encoder.writeTo(out);
            return () -> {
                encoder.review(job.target());
                omissions.add(job.name(), audio, recipe);
            };
        }
    }

    @Override
    public void warn(String file, String message) {
        warn(file + ": " + message);
    }

    synchronized void warn(String line) {
        if (strict) {
            failures.add(Words.safe(line) + " (strict)");
        } else {
            warnings.accept(Words.safe(line));
        }
    }

    @Override
    public void clash(String file, String message) {
        fail(file, new IOException(message + "; rename or exclude one of them"));
    }

    @Override
    public synchronized void fail(String file, Throwable cause) {
        failures.add(Words.safe(file + ": " + Reasons.of(cause)));
    }

    @Override
    public synchronized void done(Job job, Result result) throws IOException {
        if (result != Result.WRITTEN) {
            current++;
        } else if (job.action() == Job.Action.COPY) {
            copied++;
        } else {
            encoded++;
        }
        sourceBytes += Files.size(job.source());
        outputBytes += Files.size(job.target());
    }

    @Override
    public synchronized void removed() {
        removed++;
    }

    /** Returns a line such as "3 audio files, 1.6 MB to 120.3 kB (1 encoded, 2 up to date)", if the build has passed. */
    synchronized String finish(long budget) throws IOException {
        omissions.line("a rule with metadata \"all\"").ifPresent(this::warn);
        if (!failures.isEmpty()) {
            Collections.sort(failures);
            throw new IOException(
                    Words.count(failures.size(), "audio file") + " failed:\n  " + String.join("\n  ", failures));
        }
        String line = Words.count(encoded + copied + current, "audio file") + ", " + Sizes.format(sourceBytes) + " to "
                + Sizes.format(outputBytes) + " (" + encoded + " encoded"
                + (copied > 0 ? ", " + copied + " copied" : "")
                + (current > 0 ? ", " + current + " up to date" : "")
                + (removed > 0 ? ", " + removed + " removed" : "") + ")";
        if (outputBytes > budget) {
            throw new IOException(line + ": that is " + Sizes.format(outputBytes - budget) + " over the budget of "
                    + Sizes.format(budget));
        }
        return line + Sizes.growth(sourceBytes, outputBytes);
    }
}
