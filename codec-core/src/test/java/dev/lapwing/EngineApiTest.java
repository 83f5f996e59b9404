package dev.lapwing;

import static dev.lapwing.Clip.PACKET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lapwing.error.CancelledException;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.error.NotLapwingException;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Loop.Direction;
import dev.lapwing.model.Metadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that a game engine leans on. */
class EngineApiTest {
    private static final int FRAMES = 5 * PACKET + 77;
    private static final Clip CLIP = Clip.of(FRAMES);
    private static final byte[] STREAM = CLIP.encode();
    private static final float[] WHOLE = Clip.decode(STREAM);

    @Test
    void everyKindOfReadGivesTheSameSamples() throws IOException {
        short[] shorts = new short[2 * FRAMES];
        LapwingDecoder.open(STREAM).read(shorts, 0, FRAMES);
        ByteBuffer expected = ByteBuffer.allocate(4 * FRAMES).order(ByteOrder.LITTLE_ENDIAN);
        expected.asShortBuffer().put(shorts);

        byte[] bytes = new byte[3 + 4 * FRAMES];
        assertThat(LapwingDecoder.open(STREAM).read(bytes, 3, FRAMES)).isEqualTo(FRAMES);
        assertThat(ByteBuffer.wrap(bytes, 3, 4 * FRAMES)).isEqualTo(expected);
        for (ByteBuffer buffer :
                List.of(ByteBuffer.allocate(4 * FRAMES + 9), ByteBuffer.allocateDirect(4 * FRAMES + 3))) {
            assertThat(LapwingDecoder.open(STREAM).read(buffer)).isEqualTo(FRAMES);
            assertThat(buffer.flip()).isEqualTo(expected);
        }
        for (boolean seekable : List.of(true, false)) {
            assertThat(Clip.open(STREAM, seekable, DecoderOptions.DEFAULT).readAll(4 * FRAMES))
                    .isEqualTo(shorts);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWholeSoundIsRefusedOverItsLimitOrAtDamage(boolean seekable) {
        assertThatThrownBy(() ->
                        Clip.open(STREAM, seekable, DecoderOptions.DEFAULT).readAll(4 * FRAMES - 1))
                .isInstanceOf(LimitExceededException.class);
        byte[] damaged = STREAM.clone();
        damaged[damaged.length / 2]++;
        assertThatThrownBy(() ->
                        Clip.open(damaged, seekable, DecoderOptions.DEFAULT).readAll(Integer.MAX_VALUE))
                .isInstanceOf(DamagedStreamException.class);
    }

    @Test
    void anEndlessLoopIsOverAnyLimit() throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(STREAM);
        decoder.setLooping(true);
        assertThatThrownBy(() -> decoder.readAll(1 << 20)).isInstanceOf(LimitExceededException.class);
    }

    @Test
    void loopingFollowsTheFileOrElseRepeatsAllOfIt() throws IOException {
        assertThat(withLoop(Loop.of(100, 300)).info().playbackLoop()).isEqualTo(Loop.of(100, 300));
        assertThat(withLoop(Loop.of(100, FRAMES + 1)).info().playbackLoop()).isEqualTo(Loop.of(100, FRAMES));
        assertThat(withLoop(Loop.of(FRAMES, FRAMES + 1)).info().playbackLoop()).isEqualTo(Loop.of(0, FRAMES));

        LapwingDecoder empty = LapwingDecoder.open(Clip.of(0).encode());
        empty.setLooping(true);
        assertThat(empty.read(new short[2], 0, 1)).isEqualTo(-1);
    }

    @Test
    void loopingComesBackFromTheOutroAndLetsGoWhenTurnedOff() throws IOException {
        LapwingDecoder decoder = withLoop(Loop.of(100, 300));
        decoder.seek(FRAMES - 10);
        decoder.setLooping(true);
        Clip.read(decoder, 10 + 250);
        assertThat(decoder.position()).isEqualTo(150).isEqualTo(decoder.positionAfter(FRAMES - 10, 260));

        decoder.setLooping(false);
        assertThat(Clip.readAll(decoder)).hasSize(2 * (FRAMES - 150));
    }

    @Test
    void aPositionIsExactAfterAnyNumberOfFrames() throws IOException {
        LapwingDecoder decoder = withLoop(Loop.of(100, 300));
        decoder.setLooping(true);
        assertThat(decoder.positionAfter(0, 100 + 200 * 1_000_000_000_000L + 7)).isEqualTo(107);
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void aLoopIsPlayedInItsDirection(Direction direction) throws IOException {
        for (int length : new int[] {1, 2, 3, 700, 2 * PACKET + 5}) {
            Loop loop = new Loop(901, 901 + length, direction, 0);
            List<Integer> order = playedOut(loop, 3);
            LapwingDecoder decoder = LapwingDecoder.open(STREAM);
            decoder.loopAsMarked(loop, 3);
            for (int i = 0; i < order.size(); i++) {
                assertEquals((long) order.get(i), decoder.positionAfter(0, i));
            }

            for (int frame : order) {
                assertEquals(frame, decoder.position());
                assertArrayEquals(Clip.slice(WHOLE, frame, frame + 1), Clip.read(decoder, 1));
            }
            assertThat(Clip.read(decoder, 1)).isEmpty();
        }
    }

    @Test
    void aPlainLoopCallRunsForwardWhateverTheMark() throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(STREAM);
        decoder.loop(new Loop(10, 20, Direction.ALTERNATING, 0), 1);
        assertThat(decoder.positionAfter(0, 21)).isEqualTo(11);
    }

    @Test
    void secondsAreTheNearestFrame() throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(STREAM);
        decoder.seekSeconds(0.3);
        assertThat(decoder.position()).isEqualTo(1200);
        assertThat(decoder.positionSeconds()).isEqualTo(0.3);
        decoder.seekSeconds(Double.POSITIVE_INFINITY);
        assertThat(decoder.position()).isEqualTo(FRAMES);
        assertThatThrownBy(() -> decoder.seekSeconds(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInterruptedDecoderLosesNoFrame(boolean channel, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.lpw"), STREAM);
        float[] samples = new float[2 * FRAMES];
        Thread.currentThread().interrupt();
        try (LapwingDecoder decoder =
                channel ? LapwingDecoder.open(Files.newByteChannel(file)) : LapwingDecoder.open(file)) {
            assertThatThrownBy(() -> decoder.read(samples, 0, FRAMES)).isInstanceOf(CancelledException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(decoder.read(samples, 0, FRAMES)).isEqualTo(FRAMES);
        } finally {
            Thread.interrupted();
        }
        assertThat(samples).isEqualTo(WHOLE);
    }

    @Test
    void aFailedOpenClosesTheStreamAndVerifyingDoesNot() {
        AtomicInteger closes = new AtomicInteger();
        InputStream junk = new ByteArrayInputStream(new byte[99]) {
            @Override
            public void close() {
                closes.incrementAndGet();
            }
        };
        assertThatThrownBy(() -> Lapwing.verify(junk)).isInstanceOf(NotLapwingException.class);
        assertThat(closes).hasValue(0);
        assertThatThrownBy(() -> LapwingDecoder.open(junk)).isInstanceOf(NotLapwingException.class);
        assertThat(closes).hasValue(1);
    }

    @Test
    void valuesCompareAndPrintByContent() throws IOException {
        assertThat(Lapwing.verify(new ByteArrayInputStream(STREAM)))
                .isEqualTo(Lapwing.verify(new ByteArrayInputStream(STREAM)))
                .isNotEqualTo(Lapwing.verify(new ByteArrayInputStream(Clip.of(5).encode())));
        assertThat(Metadata.builder().addTag("title", "A").build()).hasToString("Metadata[tags={title=[A]}]");
        assertThat(DecoderOptions.DEFAULT)
                .hasToString("DecoderOptions[salvage=false, downmix=NONE, historyLimit=268435456]");
        assertThat(EncoderOptions.DEFAULT.withBitRate(9000).toString())
                .startsWith("EncoderOptions[bitRate=9000, effort=5");
    }

    private static LapwingDecoder withLoop(Loop loop) throws IOException {
        return LapwingDecoder.open(
                CLIP.encode(Clip.FAST, Metadata.builder().addLoop(loop).build(), Metadata.EMPTY));
    }

    /** The frames in the order in which they sound, spelt out. */
    private static List<Integer> playedOut(Loop loop, int repeats) {
        int start = (int) loop.start();
        int last = (int) loop.end() - 1;
        List<Integer> order = new ArrayList<>();
        addRun(order, 0, last, 1);
        for (int pass = 0; pass < repeats; pass++) {
            if (loop.direction() == Direction.FORWARD || start == last) {
                addRun(order, start, last, 1);
                continue;
            }
            boolean alternating = loop.direction() == Direction.ALTERNATING;
            addRun(order, alternating || pass == 0 ? last - 1 : last, start, -1);
            if (alternating || pass == repeats - 1) {
                addRun(order, start + 1, last, 1);
            }
        }
        addRun(order, last + 1, FRAMES - 1, 1);
        return order;
    }

    private static void addRun(List<Integer> order, int first, int last, int step) {
        for (int frame = first; frame != last + step; frame += step) {
            order.add(frame);
        }
    }
}
