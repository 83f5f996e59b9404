package dev.lapwing.bench.scoreboard;

import java.util.Arrays;
import java.util.List;

/** A codec and the settings to try it at. */
record Entry(Codec codec, List<Double> settings) {
    /** Reads {@code vorbis:2,4}, or {@code vorbis} for its usual settings. */
    static Entry parse(String text) {
        String[] parts = text.split(":", 2);
        Codec codec = Codec.named(parts[0]);
        String settings = parts.length == 2 ? parts[1] : codec.usualSettings();
        return new Entry(
                codec,
                Arrays.stream(settings.split(","))
                        .map(Double::valueOf)
                        .distinct()
                        .toList());
    }
}
