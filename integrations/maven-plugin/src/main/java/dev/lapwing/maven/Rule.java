package dev.lapwing.maven;

import java.util.HashMap;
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
    private @Nullable String loop;
    private @Nullable String repeats;
    private @Nullable String history;
    private @Nullable String formatVersion;
    private @Nullable String metadata;

    /** For Maven. */
    public Rule() {}

    Map<String, String> options() {
        Map<String, String> options = new HashMap<>();
        options.compute("quality", (name, absent) -> quality);
        options.compute("bitrate", (name, absent) -> bitrate);
        options.compute("effort", (name, absent) -> effort);
        options.compute("bandwidth", (name, absent) -> bandwidth);
        options.compute("downmix", (name, absent) -> downmix);
        options.compute("loop", (name, absent) -> loop);
        options.compute("repeats", (name, absent) -> repeats);
        options.compute("history", (name, absent) -> history);
        options.compute("format-version", (name, absent) -> formatVersion);
        options.compute("metadata", (name, absent) -> metadata);
        return options;
    }
}
