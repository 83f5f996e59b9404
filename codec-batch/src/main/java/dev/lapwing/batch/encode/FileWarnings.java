package dev.lapwing.batch.encode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Hears the warnings of one source. A strict run fails that source before its output is in place, because the next run
 * would find the output up to date, and pass.
 */
public final class FileWarnings implements Consumer<String> {
    private final boolean strict;
    private final Consumer<String> listener;
    private final List<String> held = new ArrayList<>();

    /** The listener hears nothing if the run is strict. */
    public FileWarnings(boolean strict, Consumer<String> listener) {
        this.strict = strict;
        this.listener = listener;
    }

    @Override
    public void accept(String warning) {
        if (strict) {
            held.add(warning);
        } else {
            listener.accept(warning);
        }
    }

    boolean isStrict() {
        return strict;
    }

    /** Throws what a strict run has heard. */
    void check() throws IOException {
        if (!held.isEmpty()) {
            throw new IOException(String.join("; it also ", held) + " (strict)");
        }
    }
}
