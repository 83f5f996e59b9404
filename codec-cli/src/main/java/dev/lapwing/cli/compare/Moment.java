package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;

/** The noise-to-mask power ratio at a frame. */
record Moment(long frame, double ratio) {
    Json json(int sampleRate) {
        return new Json()
                .put("frame", frame)
                .put("seconds", Math.rint(1000.0 * frame / sampleRate) / 1000)
                .put("nmrDb", Decibels.rounded(Decibels.of(ratio)));
    }
}
