package dev.lapwing.cli.batch;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A fixed number of threads, which take a file each and share out packets once the files run short. */
final class Workers implements AutoCloseable {
    private final int threads;
    private final ExecutorService pool;

    Workers(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads);
    }

    /** The executor for the packets of a single stream. */
    @Nullable
    Executor forPackets() {
        return threads > 1 ? pool : null;
    }

    /** Runs the action on every job, with an executor for that job's packets, and waits for them all. */
    void forEach(List<Job> jobs, BiConsumer<Job, @Nullable Executor> action) {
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
        CompletableFuture<?>[] workers = new CompletableFuture<?>[Math.min(threads, jobs.size())];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = CompletableFuture.runAsync(worker, pool);
        }
        CompletableFuture.allOf(workers).join();
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
