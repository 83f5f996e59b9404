package dev.lapwing.vectors.reference;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** The parts of the format that a stream has used, so that a test can tell what the vectors cover. */
final class Features {
    private final Set<String> seen = new TreeSet<>();

    void saw(String feature) {
        seen.add(feature);
    }

    void saw(String field, long value) {
        saw(field + " " + value);
    }

    Set<String> all() {
        return Collections.unmodifiableSet(seen);
    }
}
