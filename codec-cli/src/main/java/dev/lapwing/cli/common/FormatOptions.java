package dev.lapwing.cli.common;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that decide what a file asks of its decoder, as a picocli mixin. */
public final class FormatOptions {
    @Option(
            names = "--repeats",
            description = "Code a repeated bar once, which can halve sequenced music. Its decoder needs more memory.")
    private boolean repeats;

    @Option(
            names = "--history",
            paramLabel = "SIZE",
            description = "The most memory that --repeats may cost a decoder, such as 8M (default: 32M).")
    private @Nullable String history;

    @Option(
            names = "--format-version",
            paramLabel = "N",
            description = "The newest format that the readers know (default: 3). Lapwing 1.1 reads 2, and 1.0 reads 1,"
                    + " which has no --repeats.")
    private @Nullable String version;

    /** Returns those that were given, by their names in a recipe. */
    public Map<String, String> given() {
        Map<String, String> given = new HashMap<>();
        given.compute("repeats", (name, absent) -> repeats ? "true" : null);
        given.compute("history", (name, absent) -> history);
        given.compute("format-version", (name, absent) -> version);
        return given;
    }
}
