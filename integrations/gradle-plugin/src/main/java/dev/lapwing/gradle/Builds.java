package dev.lapwing.gradle;

import dev.lapwing.batch.AudioBuild;
import java.io.IOException;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.Logger;
import org.gradle.api.provider.Property;

/** Runs a build for a task. */
final class Builds {
    private Builds() {}

    /** Warnings also show in a quiet build, since gdx-liftoff makes every project one. */
    static String run(AudioBuild build, Property<Boolean> strict, Logger logger) throws IOException {
        LogLevel level = logger.isWarnEnabled() ? LogLevel.WARN : LogLevel.QUIET;
        return build.strict(strict.getOrElse(false)).run(warning -> logger.log(level, warning));
    }
}
