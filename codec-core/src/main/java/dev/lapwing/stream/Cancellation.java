package dev.lapwing.stream;

import dev.lapwing.error.CancelledException;
import dev.lapwing.model.Progress;
import org.jspecify.annotations.Nullable;

/** The point, once a packet, at which long work reports and can be stopped. */
final class Cancellation {
    private Cancellation() {}

    static void check(@Nullable Progress progress, long frames, long totalFrames) throws CancelledException {
        if (Thread.currentThread().isInterrupted() || (progress != null && !progress.proceed(frames, totalFrames))) {
            throw new CancelledException();
        }
    }
}
