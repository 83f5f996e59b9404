package dev.lapwing.cli.common;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cues and the tempo for {@code encode} and {@code tag}, as a picocli mixin. */
public final class MarkOptions {
    @Option(
            names = "--cue",
            paramLabel = "TIME[=LABEL]",
            description = "Add a cue, such as 1:04.5=boss; none drops the file's own. May be repeated.")
    private @Nullable List<String> cues;

    @Option(
            names = "--tempo",
            paramLabel = "TEMPO",
            description =
                    "BPM[,BEATS][@TIME]: the beats in a minute, those in a bar (default: 4) and the first downbeat"
                            + " (default: 0), such as 96,3@0.5; or none.")
    private @Nullable String tempo;

    /** Returns those that were given, by their names in a recipe. */
    public Map<String, String> given() {
        Map<String, String> given = new HashMap<>();
        given.compute("cue", (name, absent) -> cues == null ? null : String.join("\n", cues));
        given.compute("tempo", (name, absent) -> tempo);
        return given;
    }
}
