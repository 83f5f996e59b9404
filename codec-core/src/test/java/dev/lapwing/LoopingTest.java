package dev.lapwing;

import static dev.lapwing.Clip.PACKET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import dev.lapwing.model.Loop;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LoopingTest {
    private static final int FRAMES = 5 * PACKET + 300;
    private static final byte[] STREAM = Clip.of(FRAMES).encode();
    private static final float[] PLAYED = Clip.decode(STREAM);

    @Property(tries = 80, seed = "3")
    void aLoopRepeatsWithoutAGapAndThenPlaysOn(@ForAll long seed, @ForAll boolean parallel) throws IOException {
        Random random = new Random(seed);
        int start = random.nextInt(4) == 0 ? 0 : random.nextInt(FRAMES);
        int end = Math.min(FRAMES, start + 1 + random.nextInt(1 << random.nextInt(17)));
        int repeats = random.nextInt(4);
        LapwingDecoder decoder = Clip.open(
                STREAM, true, DecoderOptions.DEFAULT.withExecutor(parallel ? ForkJoinPool.commonPool() : null));
        decoder.loop(Loop.of(start, end), repeats);

        FloatBuffer expected = FloatBuffer.allocate(2 * (FRAMES + repeats * (end - start)));
        expected.put(Clip.slice(PLAYED, 0, end));
        for (int i = 0; i < repeats; i++) {
            expected.put(Clip.slice(PLAYED, start, end));
        }
        expected.put(Clip.slice(PLAYED, end, FRAMES));
        assertThat(Clip.readAll(decoder)).isEqualTo(expected.array());
    }

    @Example
    void anEndlessLoopGoesOnUntilItIsStopped() throws IOException {
        LapwingDecoder decoder = Clip.open(STREAM);
        Loop whole = Loop.of(0, FRAMES);
        decoder.loop(whole, LapwingDecoder.FOREVER);
        for (int pass = 0; pass < 4; pass++) {
            assertThat(Clip.read(decoder, FRAMES)).isEqualTo(PLAYED);
            assertThat(decoder.position()).isZero();
        }
        Clip.read(decoder, 10);
        decoder.loop(whole, 0);
        assertThat(Clip.readAll(decoder)).isEqualTo(Clip.slice(PLAYED, 10, FRAMES));
    }

    @Example
    void aRunningDecoderAllocatesNothingForPacketsOrJumps() throws IOException {
        LapwingDecoder decoder = Clip.open(STREAM);
        decoder.loop(Loop.of(PACKET, 4 * PACKET + 9), LapwingDecoder.FOREVER);
        short[] buffer = new short[2 * 256];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        // The JVM itself allocates a little on this thread now and then, as it compiles.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < 2 * FRAMES; frame += 256) {
                decoder.read(buffer, 0, 256);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Example
    void impossibleLoopsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Clip.open(STREAM).loop(Loop.of(0, FRAMES + 1), 1));
        assertThatIllegalStateException()
                .isThrownBy(
                        () -> Clip.open(STREAM, false, DecoderOptions.DEFAULT).loop(Loop.of(0, 10), 1));
    }
}
