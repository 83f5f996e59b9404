package dev.lapwing.work;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** The caller and the threads of an executor that it lends. */
public final class ExecutorWorkers extends Workers {
    /** One stream's tasks may hold the heap divided by this. */
    private static final int HEAP_SHARE = 4;

    private final Executor executor;

    private ExecutorWorkers(Executor executor) {
        this.executor = executor;
    }

    /** Returns the caller alone if there is no executor. */
    public static Workers of(@Nullable Executor executor) {
        return executor == null ? CALLER : new ExecutorWorkers(executor);
    }

    /** Undoes {@link #of}. */
    public static Optional<Executor> executorOf(Workers workers) {
        return workers instanceof ExecutorWorkers shared ? Optional.of(shared.executor) : Optional.empty();
    }

    @Override
    public boolean areShared() {
        return true;
    }

    /** Enough for all cores, if the heap has room. */
    @Override
    public int parallelism(long bytesEach) {
        Runtime runtime = Runtime.getRuntime();
        long affordable = runtime.maxMemory() / HEAP_SHARE / bytesEach;
        return (int) Math.max(1, Math.min(2L * runtime.availableProcessors() + 2, affordable));
    }

    @Override
    public Task newTask() {
        return new SharedTask(executor);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ExecutorWorkers shared && executor.equals(shared.executor);
    }

    @Override
    public int hashCode() {
        return executor.hashCode();
    }

    @Override
    public String toString() {
        return executor.toString();
    }

    /**
     * Work that is done by whoever gets to it first: the executor, or the thread that waits for it. So a busy or closed
     * executor cannot stall a stream.
     */
    static final class SharedTask extends Task implements Runnable {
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
}
