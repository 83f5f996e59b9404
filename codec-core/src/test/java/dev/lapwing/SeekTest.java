package dev.lapwing;

import static dev.lapwing.Clip.PACKET;
import static dev.lapwing.Clip.TAIL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SeekTest {
    private static final int FRAMES = 40 * PACKET - 17;
    private static final byte[] INDEXED = Clip.of(FRAMES).encode(Clip.FAST, loopsNearEdges(), Metadata.EMPTY);
    private static final byte[] UNINDEXED = Forge.withoutTrailer(INDEXED);
    private static final float[] PLAYED = Clip.decode(INDEXED);

    @Property(tries = 40, seed = "1")
    void anySeekGivesWhatPlayingGives(@ForAll long seed, @ForAll boolean indexed, @ForAll boolean parallel)
            throws IOException {
        Random random = new Random(seed);
        LapwingDecoder decoder =
                Clip.open(indexed ? INDEXED : UNINDEXED, true, options(parallel).withSalvage(!indexed));
        assertThat(decoder.info().frames()).isEqualTo(FRAMES);
        for (int i = 0; i < 25; i++) {
            checkSeek(decoder, random.nextBoolean() ? random.nextInt(FRAMES + 100) : nearAnEdge(random), random);
        }
    }

    @Property(tries = 20, seed = "2")
    void aPipeSeeksForward(@ForAll long seed, @ForAll boolean parallel) throws IOException {
        Random random = new Random(seed);
        LapwingDecoder decoder = Clip.open(INDEXED, false, options(parallel));
        while (decoder.position() < FRAMES) {
            checkSeek(decoder, decoder.position() + random.nextInt(1 << random.nextInt(16)), random);
        }
        assertThatIllegalStateException().isThrownBy(() -> decoder.seek(0));
    }

    @Example
    void theEndCanBeLeftAgain() throws IOException {
        LapwingDecoder decoder = Clip.open(INDEXED);
        decoder.seek(Long.MAX_VALUE);
        assertThat(decoder.position()).isEqualTo(FRAMES);
        assertThat(decoder.read(new float[2], 0, 1)).isEqualTo(-1);
        decoder.seek(0);
        assertThat(Clip.readAll(decoder)).isEqualTo(PLAYED);
    }

    /** Loops bring patches, which a seek must apply too. */
    private static Metadata loopsNearEdges() {
        Metadata.Builder metadata = Metadata.builder();
        for (int packet = 1; packet < 36; packet += 3) {
            metadata.addLoop(Loop.of(packet * PACKET + TAIL, (packet + 2) * PACKET - TAIL + packet));
        }
        return metadata.build();
    }

    private static DecoderOptions options(boolean parallel) {
        return DecoderOptions.DEFAULT.withExecutor(parallel ? ForkJoinPool.commonPool() : null);
    }

    private static long nearAnEdge(Random random) {
        return Math.max(0, random.nextInt(41) * PACKET + (random.nextInt(3) - 1) * TAIL + random.nextInt(3) - 1);
    }

    private static void checkSeek(LapwingDecoder decoder, long frame, Random random) throws IOException {
        int size = random.nextInt(1 << random.nextInt(13));
        decoder.seek(frame);
        assertThat(decoder.position()).isEqualTo(Math.min(frame, FRAMES));
        assertThat(Clip.read(decoder, size)).isEqualTo(Clip.slice(PLAYED, frame, frame + size));
    }
}
