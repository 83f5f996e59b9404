package dev.lapwing.cli.batch;

import dev.lapwing.batch.plan.Problems;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Terminal;

/** Counts what became of a batch's files, and tells each failure as it happens. Safe for several threads. */
final class Report implements Problems {
    private final Terminal terminal;
    private Tally total = Tally.NOTHING;
    private long sourceBytes;
    private int converted;
    private int copied;
    private int current;
    private int removed;
    private int skipped;
    private int failed;

    Report(Terminal terminal) {
        this.terminal = terminal;
    }

    synchronized void converted(Tally tally, long fromBytes) {
        sourceBytes += fromBytes;
        converted++;
        total = total.plus(tally);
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

    synchronized void skipped() {
        skipped++;
    }

    @Override
    public synchronized void fail(String file, Throwable cause) {
        failed++;
        terminal.report(Failure.of(file, cause));
    }

    @Override
    public void warn(String file, String message) {
        terminal.warn(file, message);
    }

    synchronized boolean hasFailures() {
        return failed > 0;
    }

    /** Whether a failure is all that happened, so that a summary would only repeat it. */
    synchronized boolean isOneFailure() {
        return failed == 1 && converted + copied + current + removed + skipped == 0;
    }

    /** For example "3 files encoded (0:09.000, 120.3 kB, 106.9 kb/s, ratio 13.2:1) from 1.6 MB, 1 copied, 1 failed". */
    synchronized String summary(Conversion conversion) {
        return Words.count(converted, "file") + " " + conversion.verb()
                + (converted > 0 ? " (" + total + ") from " + Sizes.format(sourceBytes) : "")
                + (copied > 0 ? ", " + copied + " copied" : "")
                + (current > 0 ? ", " + current + " up to date" : "")
                + (removed > 0 ? ", " + removed + " removed" : "")
                + (skipped > 0 ? ", " + skipped + " skipped as already there" : "")
                + (failed > 0 ? ", " + failed + " failed" : "")
                + conversion.advice(sourceBytes, total.bytes());
    }
}
