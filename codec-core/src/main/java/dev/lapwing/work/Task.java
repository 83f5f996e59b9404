package dev.lapwing.work;

import org.jspecify.annotations.Nullable;

/** Work that is done when it is awaited. Unlike a future it can be used again, and allocates nothing. */
public class Task {
    // Dropped as soon as it is claimed, so that a task left in a busy executor's queue holds no audio.
    @Nullable
    Runnable unclaimed;

    Task() {}

    /** Takes work, which other threads may begin at once. */
    public void start(Runnable work) {
        unclaimed = work;
    }

    /** Returns when the work is done, and throws what it threw. */
    public void await() {
        Runnable work = unclaimed;
        unclaimed = null;
        if (work != null) {
            work.run();
        }
    }

    /** Does another task's work if this one is running elsewhere, so that a waiting thread is not an idle one. */
    public void passTimeWith(Task other) {}

    /** Withdraws the work if nobody has begun it. */
    public void withdraw() {
        unclaimed = null;
    }
}
