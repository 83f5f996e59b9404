package dev.lapwing;

import static dev.lapwing.Clip.FAST;
import static dev.lapwing.Clip.PACKET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.error.CancelledException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ThreadsTest {
    private static final Clip CLIP = Clip.of(30 * PACKET + 11);
    private static final byte[] STREAM = CLIP.encode(FAST);

    @Test
    void anyExecutorGivesTheSameBytesAndSamples() throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        Executor stuck = task -> {};
        Executor closed = task -> {
            throw new RejectedExecutionException();
        };
        byte[] atRate = CLIP.encode(FAST.withBitRate(12_000));
        try {
            for (Executor executor : List.of(pool, Runnable::run, stuck, closed)) {
                assertThat(CLIP.encode(FAST.withExecutor(executor))).isEqualTo(STREAM);
                assertThat(CLIP.encode(FAST.withBitRate(12_000).withExecutor(executor)))
                        .isEqualTo(atRate);
                assertThat(Clip.readAll(Clip.open(STREAM, false, DecoderOptions.DEFAULT.withExecutor(executor))))
                        .isEqualTo(Clip.decode(STREAM));
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void encodersMayFillTheExecutorThatTheyUse() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            var first = pool.submit(() -> CLIP.encode(FAST.withExecutor(pool)));
            var second = pool.submit(() -> CLIP.encode(FAST.withExecutor(pool)));
            assertThat(first.get()).isEqualTo(second.get()).isEqualTo(STREAM);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void progressRisesToTheTotal() throws IOException {
        List<Long> left = new ArrayList<>();
        CLIP.encode(FAST.withLength(CLIP.frames()).withProgress((frames, total) -> left.add(frames - total)));
        assertThat(left).hasSize(31).isSorted().endsWith(0L);

        left.clear();
        DecoderOptions options = DecoderOptions.DEFAULT.withProgress((frames, total) -> left.add(frames - total));
        Clip.readAll(Clip.open(STREAM, true, options));
        assertThat(left).hasSize(32).isSorted().endsWith(0L);
    }

    @Test
    void aListenerOrAnInterruptCancels() throws IOException {
        assertThatThrownBy(() -> CLIP.encode(FAST.withProgress((frames, total) -> frames < 3 * PACKET)))
                .hasCauseInstanceOf(CancelledException.class);
        DecoderOptions options = DecoderOptions.DEFAULT.withProgress((frames, total) -> frames < 3 * PACKET);
        assertThatThrownBy(() -> Clip.readAll(Clip.open(STREAM, true, options))).isInstanceOf(CancelledException.class);

        LapwingDecoder decoder = Clip.open(STREAM);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Clip.readAll(decoder)).isInstanceOf(CancelledException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void anInterruptCanBeIgnoredAndKeepsItsFlag() throws IOException {
        LapwingDecoder decoder = Clip.open(
                STREAM, true, DecoderOptions.DEFAULT.withInterruptible(false).withSalvage(true));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> CLIP.encode(FAST)).hasCauseInstanceOf(CancelledException.class);
            assertThat(CLIP.encode(FAST.withInterruptible(false))).isEqualTo(STREAM);
            assertThat(Clip.readAll(decoder)).isNotEmpty();
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
