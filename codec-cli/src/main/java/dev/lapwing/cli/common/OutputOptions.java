package dev.lapwing.cli.common;

import dev.lapwing.batch.plan.FileNames;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code -o} and {@code --force}, as a picocli mixin. */
public final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Where to write; - is standard output.")
    private @Nullable String output;

    @Option(
            names = {"-f", "--force"},
            description = "Replace output that exists.")
    private boolean force;

    /** The value of {@code -o}. */
    public Optional<Path> path() {
        if (output != null && FileNames.isGarbled(output)) {
            throw new Failure(output + ": the name is not UTF-8, so the file would get another one");
        }
        // Redirected to a file, /dev/stdout would look like output that exists.
        return Optional.ofNullable("/dev/stdout".equals(output) ? "-" : output).map(Path::of);
    }

    /** Whether {@code -o} is a folder, or ends with a slash to ask for one. */
    public boolean namesFolder() {
        return output != null
                && !output.equals("-")
                && (output.endsWith("/") || output.endsWith(File.separator) || Files.isDirectory(Path.of(output)));
    }

    /** Whether existing output may be replaced. */
    public boolean force() {
        return force;
    }
}
