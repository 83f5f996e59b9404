package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;

/** The noise-to-mask power ratio at a frame. */
record Moment(long frame, double ratio) {
    /** {@code origin} is the place in the file from which {@code frame} is counted. */
    Json json(long origin, int sampleRate) {
        return new Json()
                .put("frame", origin + frame)
                .put("seconds", Math.rint(1000.0 * (origin + frame) / sampleRate) / 1000)
                .put("nmrDb", Decibels.rounded(Decibels.of(ratio)));
    }
}
