package dev.lapwing.batch.update;

import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Problems;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The conversion that an {@link Update} runs, and who hears of it. Several threads call it at once. */
public interface Work extends Problems {
    /** What became of a job that did not fail. */
    enum Result {
        WRITTEN,
        /** The right file was there. */
        CURRENT,
        /** Another file is in the way, and a warning has named it. */
        SKIPPED
    }

    /** What is left to do once a conversion's file has its name. */
    @FunctionalInterface
    interface Review {
        /** Runs only if the file was put in place. */
        void run() throws IOException;
    }

    /** Returns the job's options. Equal texts must give equal files. */
    String settings(Job job);

    /** Writes the job's result, and does not commit it. {@code executor} offers spare threads, if there are any. */
    Review convert(Job job, OutputFile out, @Nullable Executor executor) throws IOException;

    /** A conversion or a copy has ended well. */
    void done(Job job, Result result) throws IOException;

    /** An output that no job makes any more has been removed. */
    void removed();
}
