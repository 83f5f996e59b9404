package dev.lapwing.vectors.frozen;

import java.util.Locale;

/** What a decoder makes of a stream. The vectors of each outcome have a folder. */
enum Outcome {
    INTACT,
    DAMAGED,
    REFUSED;

    String folder() {
        return name().toLowerCase(Locale.ROOT);
    }
}
