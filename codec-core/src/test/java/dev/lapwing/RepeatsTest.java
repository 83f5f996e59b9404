package dev.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Sources;
import dev.lapwing.container.Timeline;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Repeats through the public API. */
class RepeatsTest {
    private static final int BAR = 3 * Clip.PACKET + 77;
    private static final EncoderOptions REPEATS = Clip.FAST.withRepeats(true);
    /** Room for six packets, which makes sections of twelve. */
    private static final EncoderOptions SMALL =
            REPEATS.withHistoryBudget(Timeline.of(Clip.STEREO).historyBytes(6, 2));

    private static final Clip PIECE = bars(10);
    private static final byte[] IN_SECTIONS = PIECE.encode(SMALL);
    private static final float[] PLAYED = Clip.decode(IN_SECTIONS);

    @Test
    void aPiecePlayedTwiceCostsLittleMoreThanOnce() {
        Clip once = noise(60 * Clip.PACKET + 11, 1);
        Clip twice = new Clip(Clip.STEREO, repeated(once.samples(), 2));
        byte[] plain = once.encode(Clip.FAST);
        byte[] stream = twice.encode(REPEATS);
        assertThat(stream.length).isLessThan(plain.length * 105 / 100);
        assertThat(twice.snr(Clip.decode(stream))).isGreaterThan(once.snr(Clip.decode(plain)) - 0.3);
    }

    @Test
    void audioThatNeverRepeatsCostsNextToNothing() throws IOException {
        Clip clip = noise(20 * Clip.PACKET, 2);
        byte[] plain = clip.encode(Clip.FAST);
        byte[] stream = clip.encode(REPEATS);
        assertThat(stream.length).isLessThan(plain.length * 1001 / 1000);
        assertThat(clip.snr(Clip.decode(stream))).isGreaterThan(clip.snr(Clip.decode(plain)) - 0.01);
        assertThat(Clip.open(stream).info().historyBytes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 24_000})
    void aBitRateIsMetInOnePass(int bitRate) throws IOException {
        for (EncoderOptions options : List.of(REPEATS, SMALL)) {
            byte[] stream = PIECE.encode(options.withBitRate(bitRate));
            assertThat(Clip.open(stream).info().bitRate()).isBetween(bitRate * 95 / 100, bitRate * 105 / 100);
            assertThat(PIECE.snr(Clip.decode(stream))).isGreaterThan(3);
        }
    }

    @Test
    void versionThreeIsTheDefaultAndBelowItOnlyRepeatsNeedTwo() throws IOException {
        assertThat(Clip.open(IN_SECTIONS).info().version()).isEqualTo(3);
        assertThat(Clip.open(PIECE.encode(Clip.FAST)).info().version()).isEqualTo(3);
        assertThat(Clip.open(PIECE.encode(REPEATS.withMaxVersion(2))).info().version())
                .isEqualTo(2);
        assertThat(Clip.open(PIECE.encode(Clip.FAST.withMaxVersion(2))).info().version())
                .isEqualTo(1);
        assertThatIllegalArgumentException().isThrownBy(() -> REPEATS.withMaxVersion(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Clip.FAST.withMaxVersion(1).withRepeats(true));
    }

    @Test
    void anOlderVersionSoundsAsTheNewestDoes() {
        for (EncoderOptions options : new EncoderOptions[] {Clip.FAST, REPEATS}) {
            byte[] newest = PIECE.encode(options);
            byte[] older = PIECE.encode(options.withMaxVersion(2));
            assertThat(PIECE.snr(Clip.decode(older))).isCloseTo(PIECE.snr(Clip.decode(newest)), within(0.3));
            assertThat(older.length).isCloseTo(newest.length, withinPercentage(6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 100, 2048, 2049, 5000})
    void shortStreamsAndNoBudgetStillEncode(int frames) {
        assertThat(Clip.decode(Clip.of(frames).encode(REPEATS))).hasSize(2 * frames);
        assertThat(Clip.decode(Clip.of(frames).encode(REPEATS.withHistoryBudget(0))))
                .hasSize(2 * frames);
    }

    @Test
    void theHistoryKeepsToTheBudgetAndToTheReadersLimit() throws IOException {
        long bytes = Clip.open(IN_SECTIONS).info().historyBytes();
        assertThat(bytes).isEqualTo(SMALL.historyBudget());
        assertThat(Clip.open(PIECE.encode(REPEATS)).info().historyBytes()).isBetween(1L, 2 * bytes);
        assertThat(IN_SECTIONS.length).isLessThan(PIECE.encode(Clip.FAST).length * 3 / 4);
        assertThat(Clip.readAll(Clip.open(IN_SECTIONS, true, DecoderOptions.DEFAULT.withHistoryLimit(bytes))))
                .isEqualTo(PLAYED);
        assertThatThrownBy(() -> Clip.open(IN_SECTIONS, true, DecoderOptions.DEFAULT.withHistoryLimit(bytes - 1)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("history");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 9})
    void theBytesDoNotDependOnThreadsAndThePeakIsTheDecoders(int effort) throws IOException {
        EncoderOptions options = SMALL.withEffort(effort);
        byte[] stream = PIECE.encode(options);
        assertThat(PIECE.encode(options.withExecutor(ForkJoinPool.commonPool())))
                .isEqualTo(stream);
        float peak = 0;
        for (float sample : Clip.decode(stream)) {
            peak = Math.max(peak, Math.abs(sample));
        }
        assertThat(Clip.open(stream).info().peak()).isEqualTo(peak);
    }

    @Test
    void aBitRateDoesNotDependOnThreadsEither() {
        EncoderOptions options = SMALL.withBitRate(8000);
        assertThat(PIECE.encode(options.withExecutor(ForkJoinPool.commonPool())))
                .isEqualTo(PIECE.encode(options));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anySeekGivesTheSamplesOfPlayingThrough(boolean threads) throws IOException {
        DecoderOptions options = DecoderOptions.DEFAULT.withExecutor(threads ? ForkJoinPool.commonPool() : null);
        Random random = new Random(3);
        LapwingDecoder decoder = Clip.open(IN_SECTIONS, true, options);
        for (int i = 0; i < 300; i++) {
            decoder = i % 10 == 0 ? Clip.open(IN_SECTIONS, true, options) : decoder;
            int frame = random.nextInt(PIECE.frames());
            int count = 1 + random.nextInt(1 << random.nextInt(15));
            decoder.seek(frame);
            assertThat(Clip.read(decoder, count)).isEqualTo(Clip.slice(PLAYED, frame, frame + count));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPipeSeeksForwards(boolean threads) throws IOException {
        DecoderOptions options = DecoderOptions.DEFAULT.withExecutor(threads ? ForkJoinPool.commonPool() : null);
        for (int stride = 700; stride < PIECE.frames(); stride *= 3) {
            LapwingDecoder decoder = Clip.open(IN_SECTIONS, false, options);
            for (int frame = stride; frame < PIECE.frames(); frame += stride) {
                decoder.seek(frame);
                assertThat(Clip.read(decoder, 300)).isEqualTo(Clip.slice(PLAYED, frame, frame + 300));
            }
        }
    }

    @Test
    void aLoopAcrossSectionsBeginsOne() throws IOException {
        Loop loop = Loop.of(7 * Clip.PACKET + 900, 25 * Clip.PACKET);
        byte[] stream = PIECE.encode(SMALL, Metadata.builder().addLoop(loop).build(), Metadata.EMPTY);
        ContainerReader container = new ContainerReader(Sources.of(stream));
        Packet packet = new Packet();
        container.seek(7);
        container.next(packet);
        assertThat(packet.links().place()).isLessThanOrEqualTo(0);

        float[] played = Clip.decode(stream);
        LapwingDecoder decoder = Clip.open(stream);
        decoder.loop(loop, 2);
        assertThat(Clip.read(decoder, (int) loop.end())).isEqualTo(Clip.slice(played, 0, loop.end()));
        assertThat(Clip.read(decoder, (int) loop.length())).isEqualTo(Clip.slice(played, loop.start(), loop.end()));
        assertThat(Clip.readAll(decoder)).isEqualTo(Clip.slice(played, loop.start(), PIECE.frames()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7, 12, 13, 25})
    void damageIsNamedWhereverItReachesAndStaysInItsSection(int lost) throws IOException {
        byte[] stream = Forge.flip(IN_SECTIONS, 8 * (Forge.offsetOf(IN_SECTIONS, 1 + lost) + 8));
        LapwingDecoder decoder = Clip.open(stream, true, Clip.SALVAGE);
        float[] salvaged = Clip.readAll(decoder);
        List<Damage> spots = decoder.damage();
        for (int i = 0; i < PLAYED.length; i++) {
            int frame = i / 2;
            if (salvaged[i] != PLAYED[i]) {
                assertThat(spots.stream().anyMatch(spot -> spot.startFrame() <= frame && frame < spot.endFrame()))
                        .as("frame %d", frame)
                        .isTrue();
            }
        }
        assertThat(spots.get(spots.size() - 1).endFrame()).isLessThanOrEqualTo((lost / 12 + 1) * 12L * Clip.PACKET);
        assertThat(Lapwing.verify(new ByteArrayInputStream(stream)).damage()).isEqualTo(spots);
        assertThat(Clip.readAll(Clip.open(stream, true, Clip.SALVAGE.withExecutor(ForkJoinPool.commonPool()))))
                .isEqualTo(salvaged);
        for (int frame = 500; frame < PIECE.frames(); frame += 3001) {
            LapwingDecoder seeking = Clip.open(stream, true, Clip.SALVAGE);
            seeking.seek(frame);
            assertThat(Clip.read(seeking, 2000)).isEqualTo(Clip.slice(salvaged, frame, frame + 2000));
        }
    }

    @Test
    void aStrictDecoderStopsAtInheritedDamageAndPlaysOtherSections() throws IOException {
        byte[] stream = Forge.flip(IN_SECTIONS, 8 * (Forge.offsetOf(IN_SECTIONS, 2) + 8));
        LapwingDecoder decoder = Clip.open(stream);
        assertThatThrownBy(() -> decoder.seek(BAR + Clip.PACKET + Clip.PACKET / 2))
                .isInstanceOf(DamagedStreamException.class)
                .hasMessageContaining("predicted from audio that is damaged");
        decoder.seek(12L * Clip.PACKET);
        assertThat(Clip.readAll(decoder)).isEqualTo(Clip.slice(PLAYED, 12L * Clip.PACKET, PIECE.frames()));
    }

    @Test
    void aFileGetsItsLengthAndCanBeRetagged(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("piece.lpw");
        try (LapwingEncoder encoder = LapwingEncoder.open(file, Clip.STEREO, Metadata.EMPTY, SMALL)) {
            PIECE.writeTo(encoder);
        }
        assertThat(Files.readAllBytes(file)).isEqualTo(PIECE.encode(SMALL.withLength(PIECE.frames())));
        Lapwing.retag(file, Metadata.builder().addTag("title", "Again").build());
        assertThat(Clip.decode(Files.readAllBytes(file))).isEqualTo(PLAYED);
    }

    /** One bar again and again, under a little noise that is always new. */
    private static Clip bars(int count) {
        float[] samples = repeated(noise(BAR, 4).samples(), count);
        float[] fresh = noise(count * BAR, 5).samples();
        for (int i = 0; i < samples.length; i++) {
            samples[i] += i / 2 / BAR % 2 * 0.1f * fresh[i];
        }
        return new Clip(Clip.STEREO, samples);
    }

    private static Clip noise(int frames, int seed) {
        Random random = new Random(seed);
        float[] samples = new float[2 * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = Math.round(3000 * random.nextGaussian()) / 32_768f;
        }
        return new Clip(Clip.STEREO, samples);
    }

    private static float[] repeated(float[] samples, int times) {
        float[] all = new float[times * samples.length];
        for (int i = 0; i < all.length; i++) {
            all[i] = samples[i % samples.length];
        }
        return all;
    }
}
