package dev.lapwing.gradle;

import dev.lapwing.batch.AudioBuild;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;

/** Encodes a folder of audio to .lpw: only what has changed, and on all cores. */
@CacheableTask
public abstract class EncodeAudio extends DefaultTask {
    /** For Gradle. */
    public EncodeAudio() {}

    /** {@return the folder of audio} */
    @InputFiles
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract DirectoryProperty getSourceDirectory();

    /** {@return the options by pattern} */
    @Nested
    public abstract ListProperty<Rule> getRules();

    /** {@return the patterns of sources to leave out} */
    @Input
    public abstract ListProperty<String> getExcludes();

    /** {@return the most that all the .lpw files may take together} */
    @Input
    @Optional
    public abstract Property<String> getBudget();

    /** {@return whether every warning fails the build} */
    @Input
    @Optional
    public abstract Property<Boolean> getStrict();

    /** {@return the folder of results, which must be this task's alone, because Gradle may empty it} */
    @OutputDirectory
    public abstract DirectoryProperty getEncodedDirectory();

    /** {@return the record of what was made from what; it is an output so that the build cache restores it too} */
    @OutputFile
    public abstract RegularFileProperty getLedger();

    @TaskAction
    void encode() {
        AudioBuild build = new AudioBuild(
                getSourceDirectory().get().getAsFile().toPath(),
                getEncodedDirectory().get().getAsFile().toPath(),
                getLedger().get().getAsFile().toPath());
        try {
            getRules().get().forEach(rule -> build.options(rule.getFiles().get(), options(rule)));
            getExcludes().get().forEach(build::exclude);
            if (getBudget().isPresent()) {
                build.budget(getBudget().get());
            }
            getLogger().lifecycle(Builds.run(build, getStrict(), getLogger()));
        } catch (IOException | IllegalArgumentException e) {
            throw new GradleException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Map<String, String> options(Rule rule) {
        Map<String, Provider<?>> all = Map.ofEntries(
                Map.entry("quality", rule.getQuality()),
                Map.entry("bitrate", rule.getBitrate()),
                Map.entry("effort", rule.getEffort()),
                Map.entry("bandwidth", rule.getBandwidth()),
                Map.entry("downmix", rule.getDownmix()),
                Map.entry("fonts", rule.getFonts()),
                Map.entry("loop", rule.getLoop()),
                Map.entry("repeats", rule.getRepeats()),
                Map.entry("history", rule.getHistory()),
                Map.entry("format-version", rule.getFormatVersion()),
                Map.entry("metadata", rule.getMetadata()),
                Map.entry("rate", rule.getRate()),
                Map.entry("loudness", rule.getLoudness()),
                Map.entry("tempo", rule.getTempo()),
                Map.entry("cue", rule.getCues().map(cues -> String.join("\n", cues))));
        return all.entrySet().stream()
                .filter(option -> option.getValue().isPresent())
                // A list is never absent.
                .filter(option -> !option.getValue().get().equals(""))
                .collect(Collectors.toMap(
                        Map.Entry::getKey, option -> option.getValue().get().toString()));
    }
}
