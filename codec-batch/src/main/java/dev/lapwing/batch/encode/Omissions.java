package dev.lapwing.batch.encode;

import dev.lapwing.batch.text.Words;
import dev.lapwing.io.AudioInput;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Gathers the private metadata that a run leaves out, to tell of it in one line. Safe for several threads. */
public final class Omissions {
    private final Set<String> files = new TreeSet<>();
    private final Set<String> items = new TreeSet<>();

    /** Starts with none. */
    public Omissions() {}

    /** Takes note of a source that has been read to its end. */
    public synchronized void add(String name, AudioInput audio, Recipe recipe) {
        List<String> leftOut = untold(audio, recipe);
        if (!leftOut.isEmpty()) {
            files.add(name);
            items.addAll(leftOut);
        }
    }

    /** Whoever chose a scope needs no telling. */
    static List<String> untold(AudioInput audio, Recipe recipe) {
        return recipe.choosesMetadata() ? List.of() : audio.metadataLeftOut();
    }

    /** Returns the line, if anything was left out. {@code setting} is how the user would keep everything. */
    public synchronized Optional<String> line(String setting) {
        if (files.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of((files.size() == 1 ? files.iterator().next() : Words.count(files.size(), "file"))
                + ": left out metadata that may be private (" + Words.some(items) + "); " + setting + " keeps it");
    }
}
