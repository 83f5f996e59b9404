package dev.lapwing.stream;

import dev.lapwing.error.CancelledException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Work that is done by whoever gets to it first: the executor, or the thread that waits for it. So a busy, closed or
 * absent executor cannot stall a stream. Unlike a future it can be used again, and allocates nothing.
 */
final class Task implements Runnable {
    /** The share of the heap that one stream's tasks may hold. */
    private static final int HEAP_SHARE = 4;

    private final @Nullable Executor executor;
    // Dropped as soon as it is claimed, so that a task left in a busy executor's queue holds no audio.
    private @Nullable Runnable unclaimed;
    private boolean running;
    private boolean queued;
    private @Nullable Throwable failure;

    Task(@Nullable Executor executor) {
        this.executor = executor;
    }

    /** Returns how many tasks of the given size to keep under way: enough for all cores, if the heap has room. */
    static int parallelism(@Nullable Executor executor, long bytesEach) {
        if (executor == null) {
            return 1;
        }
        Runtime runtime = Runtime.getRuntime();
        long affordable = runtime.maxMemory() / HEAP_SHARE / bytesEach;
        return (int) Math.max(1, Math.min(2L * runtime.availableProcessors() + 2, affordable));
    }

    void start(Runnable work) {
        synchronized (this) {
            unclaimed = work;
            failure = null;
            if (executor == null || queued) {
                return;
            }
            queued = true;
        }
        try {
            executor.execute(this);
        } catch (RejectedExecutionException leftToTheWaiter) {
            leaveQueue();
        }
    }

    @Override
    public void run() {
        leaveQueue();
        runIfUnclaimed();
    }

    /** Does another task's work if this one is running elsewhere, so that a waiting thread is not an idle one. */
    void passTimeWith(Task other) {
        if (isRunning()) {
            other.runIfUnclaimed();
        }
    }

    /** Returns when the work is done, and throws what it threw. */
    void await() throws CancelledException {
        runIfUnclaimed();
        Throwable thrown = awaitIdle();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Withdraws the work if nobody has started it. */
    synchronized void withdraw() {
        unclaimed = null;
    }

    /** Withdraws the work, or waits for it to end. */
    void discard() throws CancelledException {
        withdraw();
        awaitIdle();
    }

    private void runIfUnclaimed() {
        Runnable work = claim();
        if (work == null) {
            return;
        }
        Throwable thrown = null;
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            thrown = e;
        } finally {
            end(thrown);
        }
    }

    private synchronized boolean isRunning() {
        return running;
    }

    private synchronized void leaveQueue() {
        queued = false;
    }

    private synchronized @Nullable Runnable claim() {
        Runnable work = unclaimed;
        unclaimed = null;
        running |= work != null;
        return work;
    }

    private synchronized void end(@Nullable Throwable thrown) {
        failure = thrown;
        running = false;
        notifyAll();
    }

    private synchronized @Nullable Throwable awaitIdle() throws CancelledException {
        try {
            while (running) {
                wait();
            }
            return failure;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }
}
