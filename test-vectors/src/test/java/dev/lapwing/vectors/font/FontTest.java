package dev.lapwing.vectors.font;

import static dev.lapwing.vectors.font.Fonts.audio;
import static dev.lapwing.vectors.font.Fonts.chunks;
import static dev.lapwing.vectors.font.Fonts.decode;
import static dev.lapwing.vectors.font.Fonts.encode;
import static dev.lapwing.vectors.font.Fonts.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.font.Directory;
import dev.lapwing.font.FontFile;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.sampler.SeamMeter;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FontTest {
    private static final byte[] SOURCE = SyntheticFont.of(16);
    private static final Path OGG = Path.of("../codec-io/src/test/resources/ogg/mono-8k.ogg");

    private static byte[] coded;
    private static byte[] decoded;

    @BeforeAll
    static void code() throws IOException {
        coded = encode(SOURCE, EncoderOptions.DEFAULT);
        decoded = decode(coded);
    }

    @Test
    void everyTableComesBackAndSamplesOnlyMove() {
        assertThat(chunks(decoded).keySet())
                .containsExactlyElementsOf(chunks(SOURCE).keySet());
        for (String id : "ifil isng INAM phdr pbag pmod pgen inst ibag imod igen".split(" ")) {
            assertThat(chunks(decoded).get(id)).as(id).isEqualTo(chunks(SOURCE).get(id));
        }
        ByteBuffer before = chunks(SOURCE).get("shdr");
        ByteBuffer after = chunks(decoded).get("shdr");
        for (int sample = 0; sample < 8; sample++) {
            assertThat(after.slice(46 * sample, 20)).isEqualTo(before.slice(46 * sample, 20));
            assertThat(after.slice(46 * sample + 36, 10)).isEqualTo(before.slice(46 * sample + 36, 10));
        }
        for (int sample : new int[] {0, 1, 3, 4, 5, 6}) {
            for (int which = 1; which < 4; which++) {
                assertThat(point(decoded, sample, which) - point(decoded, sample, 0))
                        .isEqualTo(point(SOURCE, sample, which) - point(SOURCE, sample, 0));
            }
        }
        assertThat(point(decoded, 6, 0)).as("in ROM").isEqualTo(900_000);
        assertThat(point(decoded, 2, 3)).as("a loop before its sample").isLessThan(point(decoded, 2, 0));
        for (int sample = 0; sample < 5; sample++) {
            assertThat(decibelsOverError(audio(SOURCE, sample), audio(decoded, sample)))
                    .isGreaterThan(sample == 2 ? 6 : 25);
        }
    }

    @Test
    void aPairIsOneStreamAndOverlappingSamplesShareTheirs() throws IOException {
        Directory directory = Fonts.open(coded).directory();
        assertThat(directory.streams()).extracting(Directory.Entry::channels).containsExactly(1, 2, 1);
        assertThat(directory.tracks()).containsExactly(0, 1, 3, 2, 0, -1, -1);
    }

    @Test
    void linksPairSamplesWhateverTheirNames() throws IOException {
        byte[] font = SOURCE.clone();
        ByteBuffer samples = chunks(font).get("shdr").put(46, (byte) 'X');
        assertThat(Fonts.open(encode(font, EncoderOptions.DEFAULT)).directory().streams())
                .hasSize(4);
        samples.putShort(46 + 42, (short) 3).putShort(3 * 46 + 42, (short) 1);
        assertThat(Fonts.open(encode(font, EncoderOptions.DEFAULT)).directory().streams())
                .hasSize(3);
    }

    @Test
    void everyLoopThatAZonePlaysIsTreated() throws IOException {
        List<Loop> played = List.of(Loop.of(1100, 3700), Loop.of(1000, 3700), Loop.of(1600, 3400), Loop.of(1500, 3400));
        try (LapwingDecoder first =
                LapwingDecoder.open(ByteBuffer.wrap(coded, firstStream(coded), streamBytes(coded, 0)))) {
            assertThat(first.info().metadata().loops()).containsExactlyInAnyOrderElementsOf(played);
        }
        float[][] before = {audio(SOURCE, 0)};
        float[][] after = {audio(decode(encode(SOURCE, EncoderOptions.DEFAULT.withQuality(1))), 0)};
        for (Loop loop : played) {
            assertThat(SeamMeter.loop(before, after, loop, 16)).isLessThan(SeamMeter.LOOP_LIMIT);
        }
    }

    @Test
    void aLoopAtFullScaleIsNotClipped() throws IOException {
        byte[] font = SOURCE.clone();
        ByteBuffer words = chunks(font).get("smpl");
        float[] tone = audio(SOURCE, 0);
        double peak = Levels.peak(new float[][] {tone});
        for (int i = 0; i < tone.length; i++) {
            words.putShort(2 * i, (short) Math.round(32_767 * tone[i] / peak));
        }
        float[] back = audio(decode(encode(font, EncoderOptions.DEFAULT.withQuality(3))), 0);
        assertThat((double) Levels.peak(new float[][] {Arrays.copyOfRange(back, 1000, 3700)}))
                .isBetween(0.9, 0.9999);
        assertThat(Levels.level(audio(font, 0), 1000, 3700) - Levels.level(back, 1000, 3700))
                .isBetween(0.0, 0.7);
    }

    @Test
    void twentyFourBitsKeepWhatLiesBelowSixteen() throws IOException {
        byte[] font = SyntheticFont.of(24);
        ByteBuffer high = chunks(font).get("smpl");
        ByteBuffer low = chunks(font).get("sm24");
        for (int i = 0; i < high.limit() / 2; i++) {
            int faint = high.getShort(2 * i) >> 3;
            high.putShort(2 * i, (short) (faint >> 8));
            low.put(i, (byte) faint);
        }
        byte[] back = decode(encode(font, EncoderOptions.DEFAULT.withQuality(10)));
        assertThat(chunks(back).get("sm24").limit())
                .isEqualTo((chunks(back).get("smpl").limit() / 2 + 1) & ~1);
        for (int sample : new int[] {0, 1, 3}) {
            // The upper 16 bits alone would give about 15 dB.
            assertThat(decibelsOverError(audio(font, sample), audio(back, sample)))
                    .isGreaterThan(25);
        }
    }

    @Test
    void anSf3BecomesAnSf2() throws IOException {
        byte[] ogg = Files.readAllBytes(OGG);
        byte[] back = decode(encode(SyntheticFont.compressed(ogg), EncoderOptions.DEFAULT));
        try (AudioInput original = AudioInput.open(OGG)) {
            assertThat(decibelsOverError(original.readAll()[0], audio(back, 2))).isGreaterThan(10);
        }
        assertThat(point(back, 2, 3) - point(back, 2, 0)).isEqualTo(108);
        assertThat(chunks(back).get("shdr").getShort(2 * 46 + 44)).isOne();
        assertThat(chunks(back).get("ifil").getShort(0)).isEqualTo((short) 2);
        assertThat(audio(back, 0)).isEqualTo(audio(decoded, 0));
        assertThatIOException()
                .isThrownBy(() ->
                        encode(SyntheticFont.compressed(Arrays.copyOf(ogg, ogg.length - 99)), EncoderOptions.DEFAULT))
                .withMessageContaining("\"Drum\"");
    }

    @Test
    void threadsDoNotChangeTheBytes() throws IOException {
        assertThat(encode(SOURCE, EncoderOptions.DEFAULT.withExecutor(ForkJoinPool.commonPool())))
                .isEqualTo(coded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"16-bit", "24-bit"})
    void threadsDecodeTheSameAndMeetDamageAgainAndAgain(String name) throws IOException {
        byte[] lpsf = Files.readAllBytes(Path.of("fonts", name + ".lpsf"));
        assertThat(Arrays.mismatch(withThreads(lpsf).readAllBytes(), decode(lpsf)))
                .isNegative();
        byte[] damaged = lpsf.clone();
        damaged[damaged.length - 100] ^= 1;
        for (byte[] broken : List.of(damaged, Arrays.copyOf(lpsf, lpsf.length - 1))) {
            InputStream sf2 = withThreads(broken);
            assertThatIOException().isThrownBy(sf2::readAllBytes).withMessageContaining("damaged");
            assertThatIOException().isThrownBy(sf2::read).withMessageContaining("damaged");
        }
    }

    @Test
    void aLongPairComesBackOneSideAfterTheOtherIfItIsAsListed() throws IOException {
        int frames = 150_000;
        Signals signals = new Signals(SyntheticFont.RATE, frames);
        float[] interleaved = new float[2 * frames];
        float[][] sides = {signals.sine(220, 0.5), signals.sine(331, 0.3)};
        for (int i = 0; i < interleaved.length; i++) {
            interleaved[i] = sides[i % 2][i / 2];
        }
        ByteArrayOutputStream pair = new ByteArrayOutputStream();
        try (LapwingEncoder encoder = LapwingEncoder.open(
                pair, StreamFormat.of(SyntheticFont.RATE, 2), Metadata.builder().build(), EncoderOptions.DEFAULT)) {
            encoder.write(interleaved, 0, frames);
        }
        short[] expected = new short[2 * (frames + 46)];
        try (LapwingDecoder decoder = LapwingDecoder.open(pair.toByteArray())) {
            short[] both = decoder.readAll(4 * frames);
            for (int i = 0; i < both.length; i++) {
                expected[i % 2 * (frames + 46) + i / 2] = both[i];
            }
        }
        ByteBuffer audio =
                chunks(withThreads(fontOf(pair, 2, frames)).readAllBytes()).get("smpl");
        assertThat(audio.asShortBuffer().mismatch(ShortBuffer.wrap(expected))).isNegative();
        for (byte[] wrong :
                List.of(fontOf(pair, 2, frames - 1), fontOf(pair, 2, frames + 1), fontOf(pair, 1, frames))) {
            assertThatIOException().isThrownBy(() -> decode(wrong)).withMessageContaining("not as listed");
        }
    }

    /** Returns the usual tables around one stream, which holds every sample. */
    private static byte[] fontOf(ByteArrayOutputStream stream, int channels, int frames) throws IOException {
        Directory directory = new Directory(
                16,
                List.of(new Directory.Entry(channels, frames, stream.size())),
                List.of(0, 0, 0, 0, 0, -1, -1),
                Fonts.open(coded).directory().tables());
        ByteArrayOutputStream font = new ByteArrayOutputStream();
        FontFile.write(directory, List.of(stream.toByteArray()), font);
        return font.toByteArray();
    }

    private static InputStream withThreads(byte[] lpsf) throws IOException {
        return new FontFile(new ByteArrayInputStream(lpsf), ForkJoinPool.commonPool()).decode();
    }

    @Test
    void aPresetIsReadWithoutTheOtherStreams() throws IOException {
        byte[] damaged = coded.clone();
        Arrays.fill(damaged, firstStream(coded), firstStream(coded) + streamBytes(coded, 0), (byte) 0);
        BitSet pad = new BitSet();
        pad.set(1);
        byte[] part = Fonts.open(damaged).decode(pad).readAllBytes();
        assertThat(chunks(part).get("phdr").limit()).isEqualTo(2 * 38);
        assertThat(chunks(part).get("pmod")).isEqualTo(chunks(SOURCE).get("pmod"));
        assertThat(chunks(part).get("pgen").slice(0, 8))
                .isEqualTo(chunks(SOURCE).get("pgen").slice(4, 8));
        assertThat(audio(part, 3)).isEqualTo(audio(decoded, 3));
        assertThat(audio(part, 0)).isEmpty();
        assertThatIOException().isThrownBy(() -> decode(damaged)).withMessageContaining("\"Tone\"");
    }

    @Test
    void anyChangedMissingOrAddedByteIsRefused() {
        for (int at = 0; at < coded.length; at++) {
            byte[] changed = coded.clone();
            changed[at] ^= (byte) (1 << at % 8);
            assertThatIOException().as("byte %d", at).isThrownBy(() -> decode(changed));
        }
        for (int size : new int[] {0, 3, 19, 100, coded.length - 1, coded.length + 1}) {
            assertThatIOException().isThrownBy(() -> decode(Arrays.copyOf(coded, size)));
            assertThatIOException()
                    .isThrownBy(() -> Fonts.open(Arrays.copyOf(coded, size)).skipToEnd());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "4, 2, newer release",
        "4, 0, impossible",
        "8, 2000000000, impossible",
        "12, 2000000000, limit",
        "12, 9, size"
    })
    void aHeaderThatIsSoundButWrongIsRefused(int place, int value, String message) {
        byte[] forged = coded.clone();
        ByteBuffer header =
                ByteBuffer.wrap(forged).order(ByteOrder.LITTLE_ENDIAN).putInt(place, value);
        CRC32 check = new CRC32();
        check.update(forged, 0, 16);
        header.putInt(16, (int) check.getValue());
        assertThatIOException().isThrownBy(() -> decode(forged)).withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "shdr, 26, 30000, \"Tone\" lies outside",
        "igen, 18, 7, sample 7",
        "pgen, 2, 3, instrument 3",
        "ibag, 4, 9, ibag",
        "phdr, 176, 900, phdr"
    })
    void aBrokenSf2IsRefusedWithItsFault(String table, int place, short value, String message) {
        byte[] font = SOURCE.clone();
        chunks(font).get(table).putShort(place, value);
        assertThatIOException()
                .isThrownBy(() -> encode(font, EncoderOptions.DEFAULT))
                .withMessageContaining(message);
    }

    @Test
    void aCutSf2IsRefused() {
        assertThatIOException()
                .isThrownBy(() -> encode(Arrays.copyOf(SOURCE, 9000), EncoderOptions.DEFAULT))
                .withMessageContaining("cut off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"16-bit", "24-bit"})
    void theFrozenFontsDecodeAsTheyDid(String name) throws Exception {
        byte[] lpsf = Files.readAllBytes(Path.of("fonts", name + ".lpsf"));
        byte[] sf2 = decode(lpsf);
        assertThat(Arrays.mismatch(sf2, Files.readAllBytes(Path.of("fonts", name + ".sf2"))))
                .isNegative();
        assertThat(Files.readString(Path.of("fonts/checksums")))
                .contains(digest(lpsf) + "  ./" + name + ".lpsf", digest(sf2) + "  ./" + name + ".sf2");
    }

    private static String digest(byte[] bytes) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }

    private static int firstStream(byte[] lpsf) {
        return 24 + ByteBuffer.wrap(lpsf).order(ByteOrder.LITTLE_ENDIAN).getInt(8);
    }

    private static int streamBytes(byte[] lpsf, int stream) throws IOException {
        return Fonts.open(lpsf).directory().streams().get(stream).bytes();
    }

    private static double decibelsOverError(float[] original, float[] back) {
        assertThat(back.length).isEqualTo(original.length);
        double signal = 0;
        double error = 0;
        for (int i = 0; i < original.length; i++) {
            signal += original[i] * original[i];
            error += Math.pow(back[i] - original[i], 2);
        }
        return 10 * Math.log10(signal / error);
    }
}
