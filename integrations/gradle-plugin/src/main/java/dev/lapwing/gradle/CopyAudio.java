package dev.lapwing.gradle;

import dev.lapwing.batch.AudioBuild;
import java.io.IOException;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.InputDirectory;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Mirrors encoded audio in a folder that holds other files too, such as a game's assets. */
@UntrackedTask(because = "Gradle would take the whole of a declared output for its own, and delete it on cleaning")
public abstract class CopyAudio extends DefaultTask {
    /** For Gradle. */
    public CopyAudio() {}

    /** {@return the folder of .lpw files} */
    @InputDirectory
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract DirectoryProperty getEncodedDirectory();

    /** {@return the folder that gets them; without one the task is skipped} */
    @Internal
    public abstract DirectoryProperty getOutputDirectory();

    /** {@return the record of which files there are copies, and may be removed} */
    @Internal
    public abstract RegularFileProperty getLedger();

    /** {@return whether every warning fails the build} */
    @Internal
    public abstract Property<Boolean> getStrict();

    @TaskAction
    void copy() {
        AudioBuild build = new AudioBuild(
                getEncodedDirectory().get().getAsFile().toPath(),
                getOutputDirectory().get().getAsFile().toPath(),
                getLedger().get().getAsFile().toPath());
        try {
            getLogger().info(Builds.run(build, getStrict(), getLogger()));
        } catch (IOException e) {
            throw new GradleException(String.valueOf(e.getMessage()), e);
        }
    }
}
