package dev.lapwing.cli.batch;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Spreads work over a fixed number of threads. */
final class Workers {
    private Workers() {}

    /**
     * Runs the action with an executor for one stream's packets. The calling thread codes packets too, so it counts.
     */
    static <T> T forOne(int threads, Function<@Nullable Executor, T> action) {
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

    /**
     * Runs the action on every job and waits. The threads take a job each, and share out packets once jobs run short.
     */
    static void forEach(int threads, List<Job> jobs, BiConsumer<Job, @Nullable Executor> action) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicInteger taken = new AtomicInteger();
        Executor spare = packet -> {
            boolean someThreadIsIdle = jobs.size() < threads || taken.get() > jobs.size();
            if (someThreadIsIdle) {
                pool.execute(packet);
            } else {
                packet.run();
            }
        };
        Runnable worker = () -> {
            for (int next = taken.getAndIncrement(); next < jobs.size(); next = taken.getAndIncrement()) {
                action.accept(jobs.get(next), threads > 1 ? spare : null);
            }
        };
        try {
            CompletableFuture<?>[] workers = new CompletableFuture<?>[Math.min(threads, jobs.size())];
            for (int i = 0; i < workers.length; i++) {
                workers[i] = CompletableFuture.runAsync(worker, pool);
            }
            CompletableFuture.allOf(workers).join();
        } finally {
            pool.shutdown();
        }
    }
}
