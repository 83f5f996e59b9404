package dev.lapwing.batch.plan;

import dev.lapwing.error.LimitExceededException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spreads jobs over threads, as many at once as the heap has room for. One job's failure stops no other. */
public final class Scheduler {
    /** What a stereo stream holds while it codes one packet at a time. */
    private static final long STREAM_BYTES = 12_000_000;

    /** What it holds for each further packet under way. With an executor that is about two a core. */
    private static final long PACKET_BYTES = 4_000_000;

    /** The work of one job. */
    @FunctionalInterface
    public interface Work {
        /** {@code executor} offers spare threads for the job's packets, if there are any. */
        void perform(Job job, @Nullable Executor executor) throws IOException;
    }

    private final int threads;
    private final Work work;
    private final Problems problems;

    /** Prepares to use at most so many threads. */
    public Scheduler(int threads, Work work, Problems problems) {
        this.threads = threads;
        this.work = work;
        this.problems = problems;
    }

    /** Runs the action with an executor for one stream's packets. The calling thread codes packets too, so it counts. */
    public static <T> T forOne(int threads, Function<@Nullable Executor, T> action) {
        if (threads == 1) {
            return action.apply(null);
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads - 1);
        try {
            return action.apply(pool);
        } finally {
            pool.shutdown();
        }
    }

    /** Performs every job and waits. Those that run out of memory among others get a second try, each alone. */
    public void perform(List<Job> jobs) throws InterruptedIOException {
        for (Job job : performTogether(longestFirst(jobs))) {
            attempt(job, null).ifPresent(cause -> problems.fail(job.name(), cause));
        }
    }

    /** The threads take a job each, and share out packets once some are idle. Returns the jobs that lacked memory. */
    private Queue<Job> performTogether(Queue<Job> waiting) throws InterruptedIOException {
        long heap = Runtime.getRuntime().maxMemory();
        int streams = (int) Math.min(Math.min(threads, waiting.size()), Math.max(1, heap / 2 / STREAM_BYTES));
        // With an executor a stream reads ahead, into at most a quarter of the heap. So not all may have one.
        long readAhead = Math.min(heap / 4, (2L * Runtime.getRuntime().availableProcessors() + 2) * PACKET_BYTES);
        long affordable = (heap / 4 * 3 - streams * STREAM_BYTES) / readAhead;
        Semaphore executors = new Semaphore(threads == 1 ? 0 : (int) Math.min(streams, Math.max(1, affordable)));

        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicInteger busy = new AtomicInteger(streams);
        Executor spare = packet -> (busy.get() < threads ? pool : (Executor) Runnable::run).execute(packet);
        Queue<Job> starved = new ConcurrentLinkedQueue<>();
        Runnable worker = () -> {
            for (Job job = waiting.poll(); job != null; job = waiting.poll()) {
                int taken = executors.tryAcquire() ? 1 : 0;
                if (attempt(job, taken > 0 ? spare : null).isPresent()) {
                    starved.add(job);
                }
                executors.release(taken);
            }
            busy.decrementAndGet();
        };
        try {
            for (Future<?> done : pool.invokeAll(Collections.nCopies(streams, Executors.callable(worker)))) {
                done.get();
            }
            return starved;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("cancelled");
        } finally {
            waiting.clear();
            pool.shutdownNow();
        }
    }

    /** Returns a failure that may be for lack of memory, and reports any other. */
    private Optional<Throwable> attempt(Job job, @Nullable Executor executor) {
        try {
            work.perform(job, executor);
        } catch (IOException | RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
            // A decoder that finds no room for its history says so with that exception.
            if (e instanceof OutOfMemoryError || e.getCause() instanceof LimitExceededException) {
                return Optional.of(e);
            }
            problems.fail(job.name(), e);
        }
        return Optional.empty();
    }

    /** That way no long job is left to run alone at the end. */
    private static Queue<Job> longestFirst(List<Job> jobs) {
        return jobs.stream()
                .map(job -> Map.entry(job.weight(), job))
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .map(Map.Entry::getValue)
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
    }
}
