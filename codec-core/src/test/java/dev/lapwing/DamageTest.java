package dev.lapwing;

import static dev.lapwing.Clip.FAST;
import static dev.lapwing.Clip.PACKET;
import static dev.lapwing.Clip.SALVAGE;
import static dev.lapwing.Clip.TAIL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.container.Timeline;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DamageTest {
    private static final int FRAMES = 20 * PACKET - 100;
    private static final Metadata TAG = Metadata.builder().addTag("a", "b").build();
    private static final byte[] STREAM = Clip.of(FRAMES).encode();
    private static final float[] CLEAN = Clip.decode(STREAM);

    @Example
    void everyFlippedBitIsDamage() {
        float[] samples = new float[2 * (PACKET + 40)];
        samples[samples.length - 9] = 0.01f;
        byte[] stream = new Clip(Clip.STEREO, samples).encode(FAST.withQuality(0), TAG, TAG);
        for (int bit = 0; bit < 8 * stream.length; bit++) {
            byte[] flipped = Forge.flip(stream, bit);
            for (boolean seekable : new boolean[] {true, false}) {
                assertThatThrownBy(() -> Clip.readAll(Clip.open(flipped, seekable, DecoderOptions.DEFAULT)))
                        .as("bit %d", bit)
                        .isInstanceOf(DamagedStreamException.class);
            }
        }
    }

    @Example
    void aHeaderThatIsGoneAltogetherIsDamage() {
        byte[] headless = Arrays.copyOfRange(STREAM, Forge.offsetOf(STREAM, 1), STREAM.length);
        assertThatThrownBy(() -> Clip.open(headless, true, DecoderOptions.DEFAULT))
                .isInstanceOf(DamagedStreamException.class)
                .hasMessageContaining("header");
    }

    @Example
    void strictDecodingDeliversWhatComesBeforeAndCanSeekPast() throws IOException {
        int offset = Forge.offsetOf(STREAM, 6);
        for (DecoderOptions options :
                List.of(DecoderOptions.DEFAULT, DecoderOptions.DEFAULT.withExecutor(ForkJoinPool.commonPool()))) {
            LapwingDecoder decoder = Clip.open(Forge.flip(STREAM, 8 * (offset + 20)), true, options);

            assertThat(Clip.read(decoder, FRAMES)).isEqualTo(Clip.slice(CLEAN, 0, 5 * PACKET - TAIL));
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> Clip.read(decoder, 1))
                        .hasMessageStartingWith("damaged at byte " + offset + ", ")
                        .hasMessageEndingWith(" s into the audio: a packet fails its checksum");
            }
            decoder.seek(6 * PACKET + TAIL);
            assertThat(Clip.readAll(decoder)).isEqualTo(Clip.slice(CLEAN, 6 * PACKET + TAIL, FRAMES));
        }
    }

    @Property(tries = 150, seed = "4")
    void oneSpotCostsAtMostTwoPacketsAndNothingElse(@ForAll long seed, @ForAll boolean parallel) throws IOException {
        Random random = new Random(seed);
        int nearAnEdge = Forge.offsetOf(STREAM, random.nextInt(22)) + random.nextInt(24) - 12;
        int at = Math.max(0, random.nextBoolean() ? nearAnEdge : random.nextInt(STREAM.length - 20));
        byte[] noise = new byte[1 + random.nextInt(12)];
        random.nextBytes(noise);
        noise[0] = (byte) ~STREAM[at];
        int removed = new int[] {0, noise.length, 12}[random.nextInt(3)];
        byte[] damaged =
                Forge.join(Arrays.copyOf(STREAM, at), noise, Arrays.copyOfRange(STREAM, at + removed, STREAM.length));
        boolean seekable = at < Forge.offsetOf(STREAM, 1) || random.nextBoolean();
        DecoderOptions options = SALVAGE.withExecutor(parallel ? ForkJoinPool.commonPool() : null);

        LapwingDecoder decoder = Clip.open(damaged, seekable, options);
        float[] salvaged = Clip.readAll(decoder);

        assertThat(decoder.damage()).hasSize(1);
        Damage spot = decoder.damage().get(0);
        assertThat((long) at).isBetween(spot.startByte(), spot.endByte());
        assertThat(spot.lostFrames()).isBetween(0L, 2L * PACKET + 2 * TAIL);
        assertThat(salvaged).hasSameSizeAs(CLEAN);
        assertCleanOutside(spot, salvaged);
        if (seekable) {
            long frame = Math.max(0, spot.startFrame() + random.nextInt(3 * PACKET) - 100);
            decoder.seek(frame);
            assertThat(Clip.readAll(decoder)).isEqualTo(Clip.slice(salvaged, frame, FRAMES));
        }
    }

    @Example
    void twoPacketsAndTheirOverlapsLastAtMostTwoSeconds() {
        for (int rate = 1_000; rate <= 384_000; rate += 10) {
            Timeline timeline = Timeline.of(StreamFormat.of(rate, 1));
            assertThat(timeline.packetFrames() + timeline.tailFrames()).isLessThanOrEqualTo(rate);
            assertThat(2 * timeline.tailFrames()).isLessThanOrEqualTo(timeline.packetFrames());
        }
    }

    @Example
    void theGapIsSilentAndItsEdgesFade() throws IOException {
        float[] salvaged = Clip.readAll(Clip.open(Forge.flip(STREAM, 8 * Forge.offsetOf(STREAM, 4)), true, SALVAGE));

        assertThat(Clip.slice(salvaged, 3 * PACKET, 4 * PACKET)).containsOnly(0);
        for (int i = 2 * (3 * PACKET - TAIL); i < 2 * (4 * PACKET + TAIL); i++) {
            int framesFromGap = Math.max(3 * PACKET - i / 2, i / 2 + 1 - 4 * PACKET);
            assertThat(Math.abs(salvaged[i])).isLessThanOrEqualTo(Math.max(0, (float) framesFromGap / TAIL));
        }
    }

    @Property(tries = 60, seed = "5")
    void aCutOffStreamGivesAllItsWholePackets(@ForAll long seed, @ForAll boolean seekable) throws IOException {
        Random random = new Random(seed);
        int packets = random.nextInt(21);
        int size = Forge.offsetOf(STREAM, 1 + packets) + random.nextInt(3) * random.nextInt(10);
        byte[] cut = Arrays.copyOf(STREAM, size);

        LapwingDecoder decoder = Clip.open(cut, seekable, SALVAGE);
        float[] salvaged = Clip.readAll(decoder);

        int frames = Math.min(FRAMES, packets * PACKET);
        assertThat(salvaged).hasSize(2 * frames);
        assertThat(decoder.info().frames()).isEqualTo(frames);
        assertThat(decoder.damage()).extracting(Damage::cause).containsExactly("the stream is cut off");
        assertCleanOutside(decoder.damage().get(0), salvaged);
        assertThatThrownBy(() -> Clip.readAll(Clip.open(cut, seekable, DecoderOptions.DEFAULT)))
                .isInstanceOf(DamagedStreamException.class);
    }

    @Example
    void missingAndRepeatedPacketsKeepTheTiming() throws IOException {
        List<byte[]> parts = Forge.split(STREAM);
        parts.add(15, parts.get(12));
        parts.remove(3);

        Verification result = Lapwing.verify(new ByteArrayInputStream(Forge.join(parts.toArray())));

        assertThat(result.info().frames()).isEqualTo(FRAMES);
        assertThat(result.damage()).extracting(Damage::lostFrames).containsExactly(PACKET + 2L * TAIL, 0L);
        assertCleanOutside(result.damage().get(0), Clip.readAll(Clip.open(Forge.join(parts.toArray()), true, SALVAGE)));
    }

    @Example
    void aSecondStreamBehindTheFirstIsReportedAndNotPlayed() throws IOException {
        for (boolean seekable : new boolean[] {true, false}) {
            LapwingDecoder decoder = Clip.open(Forge.join(STREAM, STREAM), seekable, SALVAGE);
            assertThat(Clip.readAll(decoder)).isEqualTo(CLEAN);
            assertThat(decoder.damage())
                    .containsExactly(new Damage(
                            STREAM.length,
                            2L * STREAM.length,
                            FRAMES,
                            FRAMES,
                            "other bytes follow the end of the stream"));
        }
    }

    @Example
    void aDamagedChunkTakesOnlyItself() throws IOException {
        byte[] stream = Clip.of(FRAMES).encode(FAST, TAG, TAG);
        for (int part : new int[] {1, 22}) {
            byte[] damaged = Forge.flip(stream, 8 * (Forge.offsetOf(stream, part) + 8));
            assertThatThrownBy(() -> Clip.open(damaged)).hasMessageContaining("a chunk fails its checksum");
            LapwingDecoder decoder = Clip.open(damaged, true, SALVAGE);
            assertThat(Clip.readAll(decoder)).isEqualTo(CLEAN);
            assertThat(decoder.info().metadata()).isEqualTo(TAG);
            assertThat(decoder.damage()).extracting(Damage::lostFrames).containsExactly(0L);
        }
    }

    @Example
    void aLateChunkThatIsGoneWholeIsReported() throws IOException {
        List<byte[]> parts = Forge.split(Clip.of(PACKET).encode(FAST, Metadata.EMPTY, TAG));
        parts.remove(2);
        for (boolean seekable : new boolean[] {true, false}) {
            LapwingDecoder decoder = Clip.open(Forge.join(parts.toArray()), seekable, SALVAGE);
            assertThat(Clip.readAll(decoder)).hasSize(2 * PACKET);
            assertThat(decoder.damage())
                    .extracting(Damage::cause)
                    .containsExactly("the trailer is not where its offsets say");
        }
    }

    private static void assertCleanOutside(Damage spot, float[] salvaged) {
        assertThat(Clip.slice(salvaged, 0, spot.startFrame())).isEqualTo(Clip.slice(CLEAN, 0, spot.startFrame()));
        assertThat(Clip.slice(salvaged, spot.endFrame(), FRAMES)).isEqualTo(Clip.slice(CLEAN, spot.endFrame(), FRAMES));
    }
}
