package dev.lapwing.batch.update;

import dev.lapwing.batch.plan.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A line of a {@link Ledger}: what a source gives at an output.
 *
 * @param output absolute
 * @param origin where the source lies, absolute
 * @param madeFrom a digest of the source, the options and the encoder; for a copy, of the source alone
 * @param content a digest of the result
 * @param time when the file at the output was last changed, in milliseconds, or 0 if that is not known
 * @param own whether a run wrote that file, and did not merely find it there
 */
record Entry(Path output, Path origin, String madeFrom, String content, long time, boolean own) {
    /** In place of both digests, until there is a result. */
    static final String BEGUN = "-";

    boolean isCopy() {
        return madeFrom.equals(content);
    }

    /** Whether this is a copy of a file that is still there, unchanged. */
    boolean isSpareCopy() throws IOException {
        return isCopy()
                && Files.isRegularFile(origin)
                && !Folders.isSame(origin, output)
                && Digests.of(origin).equals(content);
    }

    Entry at(long newTime, boolean isOwn) {
        return new Entry(output, origin, madeFrom, content, newTime, isOwn);
    }
}
