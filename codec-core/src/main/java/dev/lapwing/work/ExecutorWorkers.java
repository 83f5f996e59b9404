package dev.lapwing.work;

import java.util.Optional;
import java.util.concurrent.Executor;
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
}
