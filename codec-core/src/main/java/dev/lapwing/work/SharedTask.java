package dev.lapwing.work;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Work that is done by whoever gets to it first: the executor, or the thread that waits for it. So a busy or closed
 * executor cannot stall a stream.
 */
final class SharedTask extends Task implements Runnable {
    private final Executor executor;
    private boolean running;
    private boolean queued;
    private @Nullable Throwable failure;

    SharedTask(Executor executor) {
        this.executor = executor;
    }

    @Override
    public void start(Runnable work) {
        synchronized (this) {
            unclaimed = work;
            failure = null;
            if (queued) {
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

    @Override
    public void passTimeWith(Task other) {
        if (isRunning() && other instanceof SharedTask shared) {
            shared.runIfUnclaimed();
        }
    }

    @Override
    public void await() {
        runIfUnclaimed();
        Throwable thrown = awaitIdle();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public synchronized void withdraw() {
        unclaimed = null;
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

    /** The wait is one packet's work at most, so an interrupt is kept for the check between packets. */
    private synchronized @Nullable Throwable awaitIdle() {
        boolean interrupted = false;
        while (running) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return failure;
    }
}
