package dev.lapwing.batch;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.FontKind;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Plan;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.update.SharedLedgers;
import dev.lapwing.batch.update.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Keeps a folder of .lpw files in step with a folder of audio, on all cores. It encodes what is new or has changed,
 * copies what is .lpw already, removes the outputs whose sources have gone, and leaves every other file alone: one
 * that is in the way, or an output that was edited, fails the build. An instance is for one thread.
 *
 * <p>Patterns are matched against the whole path of a source from the top of its folder. {@code *} and {@code ?} stay
 * within a name, {@code **} crosses folders, and <code>{a,b}</code> is a choice.
 */
public final class AudioBuild {
    private final Path sources;
    private final Path output;
    private final Path ledger;
    private final Rules rules = new Rules();
    private final List<Glob> exclusions = new ArrayList<>();
    private long budget = Long.MAX_VALUE;
    private boolean strict;

    /**
     * Describes a build with the default options.
     *
     * @param sources the folder of audio
     * @param output the folder that mirrors it, which may hold other files too
     * @param ledger a file in which this build, and no other, remembers what it has made. Builds that share an output
     *     should have theirs in one folder, with names that end in {@code .ledger}
     */
    public AudioBuild(Path sources, Path output, Path ledger) {
        this.sources = sources.toAbsolutePath().normalize();
        this.output = output.toAbsolutePath().normalize();
        this.ledger = ledger.toAbsolutePath().normalize();
    }

    /**
     * Sets options for some files. Where several calls set one option of a file, the last wins.
     *
     * @param pattern the sources that they are for
     * @param options values by name, as {@code lapwing encode} takes them: {@code quality}, {@code bitrate},
     *     {@code effort}, {@code bandwidth}, {@code downmix}, {@code loop}, {@code repeats} (true or false),
     *     {@code history}, {@code format-version}, {@code metadata}, {@code rate}, {@code loudness},
     *     {@code tempo}, {@code cue} (one to a line) and {@code fonts} (true or false)
     * @return this
     * @throws IllegalArgumentException if the pattern, a name or a value is wrong
     */
    public AudioBuild options(String pattern, Map<String, String> options) {
        rules.add(pattern, options);
        return this;
    }

    /**
     * Leaves some files out.
     *
     * @param pattern the sources to leave out
     * @return this
     * @throws IllegalArgumentException if the pattern is wrong
     */
    public AudioBuild exclude(String pattern) {
        exclusions.add(new Glob(pattern));
        return this;
    }

    /**
     * Fails the build if all its outputs together are larger than this.
     *
     * @param size bytes, or a size such as {@code 500k} or {@code 12.5M} in powers of 1000
     * @return this
     * @throws IllegalArgumentException if that is no size
     */
    public AudioBuild budget(String size) {
        budget = Sizes.parse(size);
        return this;
    }

    /**
     * Sets whether every warning fails the build. A source that gets one is then not encoded.
     *
     * @param warningsFail false by default
     * @return this
     */
    public AudioBuild strict(boolean warningsFail) {
        strict = warningsFail;
        return this;
    }

    /**
     * Brings the output up to date. A bad file does not keep the others from being encoded.
     *
     * @param warnings gets one line at a time, on any thread
     * @return a line that gives the sizes before and after
     * @throws IOException with a message that names every file that failed and why, or says that the budget is exceeded
     * @throws IllegalArgumentException if the options of a file do not go together
     */
    public String run(Consumer<String> warnings) throws IOException {
        BuildWork work = new BuildWork(source -> rules.recipeFor(pathOf(source)), strict, warnings);
        Plan plan = plan(work);
        List<Job> jobs = plan.checked();
        rules.slips(jobs.stream().map(job -> pathOf(job.source())).toList()).forEach(work::warn);
        try (SharedLedgers ledgers = new SharedLedgers(ledger)) {
            new Update(Update.Mode.BUILD, ledgers.ledgerFor(sources, jobs), plan.targets(), work)
                    .perform(jobs, output, origin -> true, Runtime.getRuntime().availableProcessors());
        }
        return work.finish(budget);
    }

    private Plan plan(BuildWork work) throws IOException {
        Plan plan = new Plan("lpw", work, work);
        if (Files.isDirectory(sources)) {
            boolean inPlace = Folders.isSame(sources, output);
            plan.addFolder(sources, output, this::isLeftOut, path -> !inPlace && isLapwing(path));
        } else {
            work.warn(FileNames.readable(sources), "is not a folder, so there is no audio to encode");
        }
        return plan;
    }

    private boolean isLeftOut(Path path) {
        String relative = pathOf(path);
        boolean hiddenFolder = Files.isDirectory(path) && Folders.isHidden(path.getName(path.getNameCount() - 1));
        return Folders.isSame(path, output)
                || (hiddenFolder && path.equals(ledger.getParent()))
                // A hidden folder is not looked into, so a pattern for all that it holds must match the folder itself.
                || exclusions.stream()
                        .anyMatch(glob -> glob.matches(relative) || (hiddenFolder && glob.matches(relative + "/")));
    }

    private static boolean isLapwing(Path path) {
        return (FileNames.extension(path.toString()).equals("lpw") || FontKind.ENCODED.isNamed(path.toString()))
                && Files.isRegularFile(path)
                && !Folders.isAttributeFile(path);
    }

    private String pathOf(Path source) {
        return FileNames.portable(sources.relativize(source));
    }
}
