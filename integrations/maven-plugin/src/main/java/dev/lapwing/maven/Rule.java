package dev.lapwing.maven;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Options for the files that match a pattern: one {@code <rule>} of the configuration. Maven fills in the fields. */
public final class Rule {
    String files = "**";

    private @Nullable String quality;
    private @Nullable String bitrate;
    private @Nullable String effort;
    private @Nullable String bandwidth;
    private @Nullable String downmix;
    private @Nullable String fonts;
    private @Nullable String loop;
    private @Nullable String repeats;
    private @Nullable String history;
    private @Nullable String formatVersion;
    private @Nullable String metadata;
    private @Nullable String rate;
    private @Nullable String loudness;
    private @Nullable String tempo;
    private @Nullable List<String> cues;

    /** For Maven. */
    public Rule() {}

    Map<String, String> options() {
        Map<String, String> options = new HashMap<>();
        options.compute("quality", (name, absent) -> quality);
        options.compute("bitrate", (name, absent) -> bitrate);
        options.compute("effort", (name, absent) -> effort);
        options.compute("bandwidth", (name, absent) -> bandwidth);
        options.compute("downmix", (name, absent) -> downmix);
        options.compute("fonts", (name, absent) -> fonts);
        options.compute("loop", (name, absent) -> loop);
        options.compute("repeats", (name, absent) -> repeats);
        options.compute("history", (name, absent) -> history);
        options.compute("format-version", (name, absent) -> formatVersion);
        options.compute("metadata", (name, absent) -> metadata);
        options.compute("rate", (name, absent) -> rate);
        options.compute("loudness", (name, absent) -> loudness);
        options.compute("tempo", (name, absent) -> tempo);
        options.compute("cue", (name, absent) -> cues == null || cues.isEmpty() ? null : String.join("\n", cues));
        return options;
    }
}
