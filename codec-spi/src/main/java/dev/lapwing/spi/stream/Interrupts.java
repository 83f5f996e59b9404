package dev.lapwing.spi.stream;

import dev.lapwing.error.CancelledException;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** An interrupt cancels the library's work, whereas Java Sound's streams go on and leave the thread's flag set. */
final class Interrupts {
    interface Work<T> {
        T get() throws IOException;
    }

    interface Action {
        void run() throws IOException;
    }

    /** Has a thread only while something is being written, and for a second after. */
    private static final Executor ASIDE =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "Lapwing encoder");
                thread.setDaemon(true);
                return thread;
            });

    private Interrupts() {}

    /** Does a decoder's work, which loses nothing by being cancelled, until it gets through. */
    static <T> T retry(Work<T> work) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    return work.get();
                } catch (CancelledException e) {
                    if (!Thread.interrupted()) {
                        throw e;
                    }
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Does an encoder's work, which cannot be resumed, on a thread that nobody interrupts, and waits for it. */
    static void avoid(Action action) throws IOException {
        CompletableFuture<Void> done = CompletableFuture.runAsync(
                () -> {
                    try {
                        action.run();
                    } catch (IOException e) {
                        throw new CompletionException(e);
                    }
                },
                ASIDE);
        try {
            done.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
