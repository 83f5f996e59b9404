package dev.lapwing.maven;

import dev.lapwing.batch.AudioBuild;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Encodes a folder of audio to .lpw: only what has changed, and on all cores. */
@Mojo(name = "encode", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public final class EncodeMojo extends AbstractMojo {
    /** The folder of audio. */
    @Parameter(defaultValue = "${project.basedir}/src/main/audio")
    private File sourceDirectory;

    /** The folder that gets the .lpw files. Other files in it are left alone. */
    @Parameter(defaultValue = "${project.build.outputDirectory}")
    private File outputDirectory;

    /**
     * Options by pattern. Each rule has {@code files}, and any of {@code quality}, {@code bitrate}, {@code effort},
     * {@code bandwidth}, {@code downmix}, {@code loop}, {@code repeats}, {@code history}, {@code formatVersion},
     * {@code metadata}, {@code rate}, {@code loudness}, {@code tempo}, {@code fonts} and {@code cues}. A later rule overrides an earlier one.
     */
    @Parameter
    private List<Rule> rules = List.of();

    /** Patterns of sources to leave out. */
    @Parameter
    private List<String> excludes = List.of();

    /** The most that all the .lpw files may take together, such as {@code 25M}. */
    @Parameter(property = "lapwing.budget")
    private @Nullable String budget;

    /** Whether every warning fails the build. */
    @Parameter(property = "lapwing.strict", defaultValue = "false")
    private boolean strict;

    /** Whether to do nothing. */
    @Parameter(property = "lapwing.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${project.basedir}", readonly = true)
    private File projectDirectory;

    @Parameter(defaultValue = "${project.build.directory}", readonly = true)
    private File buildDirectory;

    @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true)
    private String execution;

    /** For Maven. */
    public EncodeMojo() {}

    @Override
    public void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Audio is skipped");
            return;
        }
        try {
            AudioBuild build = new AudioBuild(sourceDirectory.toPath(), outputDirectory.toPath(), ledger());
            rules.forEach(rule -> build.options(rule.files, rule.options()));
            excludes.forEach(build::exclude);
            if (budget != null) {
                build.budget(budget);
            }
            getLog().info(build.strict(strict).run(getLog()::warn));
        } catch (IOException | IllegalArgumentException e) {
            throw new MojoFailureException(e.getMessage(), e);
        }
    }

    /** The ledger must outlive {@code mvn clean} if the outputs do. */
    private Path ledger() {
        Path build = buildDirectory.toPath();
        boolean cleaned = outputDirectory.toPath().normalize().startsWith(build);
        Path folder =
                cleaned ? build.resolve("lapwing") : projectDirectory.toPath().resolve(".lapwing");
        // "mvn lapwing:encode" does the work of the execution that has no id.
        String name = execution.equals("default-cli") ? "default" : execution;
        return folder.resolve(URLEncoder.encode(name, StandardCharsets.UTF_8) + ".ledger");
    }
}
