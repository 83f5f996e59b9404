package dev.lapwing.batch;

import dev.lapwing.batch.plan.Problems;
import dev.lapwing.batch.text.Reasons;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** What became of a build's files. Safe for several threads. */
final class Outcome implements Problems {
    private final Consumer<String> warnings;
    private final List<String> failures = new ArrayList<>();
    private int encoded;
    private int copied;
    private int current;
    private int removed;
    private long sourceBytes;
    private long outputBytes;

    Outcome(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    @Override
    public void warn(String file, String message) {
        warn(file + ": " + message);
    }

    synchronized void warn(String line) {
        warnings.accept(Words.safe(line));
    }

    @Override
    public synchronized void fail(String file, Throwable cause) {
        failures.add(Words.safe(file + ": " + Reasons.of(cause)));
    }

    synchronized void encoded() {
        encoded++;
    }

    synchronized void copied() {
        copied++;
    }

    synchronized void current() {
        current++;
    }

    synchronized void removed() {
        removed++;
    }

    synchronized void addSizes(long source, long output) {
        sourceBytes += source;
        outputBytes += output;
    }

    /** Returns a line such as "3 audio files, 1.6 MB to 120.3 kB (1 encoded, 2 up to date)", if the build has passed. */
    synchronized String closingLine(long budget) throws IOException {
        if (!failures.isEmpty()) {
            Collections.sort(failures);
            throw new IOException(
                    Words.count(failures.size(), "audio file") + " failed:\n  " + String.join("\n  ", failures));
        }
        String line = Words.count(encoded + copied + current, "audio file") + ", " + Sizes.format(sourceBytes) + " to "
                + Sizes.format(outputBytes) + " (" + encoded + " encoded"
                + (copied > 0 ? ", " + copied + " copied" : "")
                + (current > 0 ? ", " + current + " up to date" : "")
                + (removed > 0 ? ", " + removed + " removed" : "") + ")";
        if (outputBytes > budget) {
            throw new IOException(line + ": that is " + Sizes.format(outputBytes - budget) + " over the budget of "
                    + Sizes.format(budget));
        }
        return line;
    }
}
