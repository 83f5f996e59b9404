package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.id3v1;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.resource;
import static dev.lapwing.io.Forge.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.error.LapwingException;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ogg Vorbis as oggenc and ffmpeg write it, beside what oggdec reads from it. */
class OggTest {
    private static final InputOptions ALONE = InputOptions.DEFAULT.withFfmpeg(false);
    private static final int FLAGS = 5;
    private static final int GRANULE = 6;
    private static final int CHECKSUM = 22;
    private static final int SEGMENTS = 26;

    /** Where each of WAV's six channels is in Vorbis's order, which oggdec's raw output keeps. */
    private static final int[] SURROUND_PLACES = {0, 2, 1, 5, 3, 4};

    @ParameterizedTest
    @ValueSource(strings = {"mono-8k", "three-frames", "left-only", "surround", "uncoupled", "ffmpeg", "tagged"})
    void everySampleIsOggdecs(String name) throws IOException {
        float[][] expected = Reading.of(resource("ogg/" + name + ".flac")).samples();
        float[][] samples = Reading.of(ogg(name), ALONE).isQuiet().samples();
        assertThat(samples.length).isEqualTo(expected.length);
        for (int channel = 0; channel < samples.length; channel++) {
            float[] ours = samples[channel];
            float[] theirs = expected[samples.length == 6 ? SURROUND_PLACES[channel] : channel];
            assertThat(ours.length).isEqualTo(theirs.length);
            assertThat(IntStream.range(0, ours.length)
                            .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
                            .max()
                            .orElseThrow())
                    .isLessThan(0x1p-15);
        }
    }

    @Test
    void surroundHasItsMask() throws IOException {
        assertThat(Reading.of(ogg("surround")).format().channelMask()).isEqualTo(0x3F);
    }

    @Test
    void tagsThePictureAndTheLoopReachTheEncodedFile(@TempDir Path folder) throws IOException {
        AudioFiles.encode(Files.write(folder.resolve("a.ogg"), ogg("tagged")), folder.resolve("a.lpw"));
        Metadata metadata = Reading.of(Files.readAllBytes(folder.resolve("a.lpw")))
                .hasTag("title", "Flûte 風琴")
                .hasTag("artist", "A", "B")
                .metadata();
        assertThat(metadata.tags()).doesNotContainKey("metadata_block_picture");
        assertThat(metadata.pictures()).extracting(Picture::mimeType).containsExactly("image/png");
        assertThat(metadata.loops()).containsExactly(Loop.of(1000, 6001));
    }

    @Test
    void chainedStreamsOfOneFormatJoin() throws IOException {
        assertThat(Reading.of(le(ogg("tagged"), ogg("uncoupled"))).isQuiet().samples()[0])
                .hasSize(2 * 6001);
        assertThat(Reading.of(le(ogg("tagged"), ogg("mono-8k")))
                        .warns("another rate")
                        .samples()[0])
                .hasSize(6001);
    }

    @Test
    void id3MayStandAround() throws IOException {
        Reading.of(le(id3(3, 0, frame("TALB", 0, "\0Album")), ogg("uncoupled"), id3v1("Old")))
                .isQuiet()
                .hasTag("album", "Album")
                .hasTag("title", "Old");
    }

    @Test
    void aStreamMayStartLateOrInsideItsFirstPacket() throws IOException {
        float[] whole = Reading.of(ogg("mono-8k")).samples()[0];
        assertThat(Reading.of(shifted(1_000_000)).isQuiet().samples()[0]).isEqualTo(whole);
        assertThat(Reading.of(shifted(-100)).isQuiet().samples()[0])
                .isEqualTo(Arrays.copyOfRange(whole, 100, whole.length));
    }

    /** As in much of Wesnoth's music. */
    @Test
    void theFirstPacketMayShareThePageOfTheHeaders() throws IOException {
        byte[] file = shifted(-100);
        List<ByteBuffer> pages = new ArrayList<>(pages(file));
        byte[] headers = pages.get(1).array();
        byte[] audio = pages.get(2).array();
        int headersBody = SEGMENTS + 1 + (headers[SEGMENTS] & 0xFF);
        int audioBody = SEGMENTS + 1 + (audio[SEGMENTS] & 0xFF);
        int packetEnd = audioBody + (audio[SEGMENTS + 1] & 0xFF);
        headers[SEGMENTS]++;
        audio[SEGMENTS]--;
        pages.set(
                1,
                page(
                        part(headers, 0, headersBody),
                        audio[SEGMENTS + 1],
                        part(headers, headersBody, headers.length),
                        part(audio, audioBody, packetEnd)));
        pages.set(
                2,
                page(
                        part(audio, 0, SEGMENTS + 1),
                        part(audio, SEGMENTS + 2, audioBody),
                        part(audio, packetEnd, audio.length)));
        assertThat(Reading.of(sealed(pages)).isQuiet().samples()[0])
                .isEqualTo(Reading.of(file).samples()[0]);
    }

    @Test
    void severalPagesMayClaimToBeTheLast() throws IOException {
        List<ByteBuffer> pages = pages(ogg("mono-8k"));
        pages.get(pages.size() - 2).put(FLAGS, (byte) 4);
        assertThat(Reading.of(sealed(pages)).isQuiet().samples()[0]).hasSize(9001);
    }

    @Test
    void aFileCutShortGivesItsWholePages() throws IOException {
        byte[] file = ogg("mono-8k");
        float[] start = Reading.of(Arrays.copyOf(file, file.length - 1))
                .warns("cut short")
                .samples()[0];
        assertThat(start).isNotEmpty().hasSizeLessThan(9001);
        assertThat(Reading.of(file).samples()[0]).startsWith(start);
        assertThatThrownBy(() -> Reading.of(Arrays.copyOf(file, 500))).hasMessageContaining("cut short in its headers");
    }

    @Test
    void aWavFileMayWrapItAndNameItsLoop() throws IOException {
        byte[] loop = chunk("smpl", new byte[28], 1, 0, 0, 0, 10, 99, 0, 0);
        Reading wrapped = Reading.of(wav(fmt(0x674F, 1, 8000, 1, 16), chunk("data", ogg("mono-8k")), loop), ALONE);
        assertThat(wrapped.isQuiet().samples())
                .isDeepEqualTo(Reading.of(ogg("mono-8k")).samples());
        assertThat(wrapped.metadata().loops()).containsExactly(Loop.of(10, 100));
    }

    @Test
    void aCoverBeyondTheLimitsCostsNoOtherTag() throws IOException {
        String cover = "METADATA_BLOCK_PICTURE=" + "A".repeat(34 << 20);
        byte[] comments = le("\3vorbis", 0, 2, cover.length(), cover, 12, "LOOPSTART=20", "\1");
        List<ByteBuffer> pages = pages(ogg("mono-8k"));
        byte[] headers = pages.get(1).array();
        int body = SEGMENTS + 1 + (headers[SEGMENTS] & 0xFF);
        byte[] codebooks = part(headers, body + (headers[SEGMENTS + 1] & 0xFF), headers.length);
        List<ByteBuffer> all = new ArrayList<>(pagesOf(comments, headers));
        all.add(0, pages.get(0));
        all.addAll(pagesOf(codebooks, headers));
        all.addAll(pages.subList(2, pages.size()));
        try (AudioInput in = AudioInput.open(new ByteArrayInputStream(sealed(all)), ALONE)) {
            in.readAll();
            assertThat(in.metadata().loops()).containsExactly(Loop.of(20, 9001));
        }
    }

    @Test
    void aTinyHeaderCannotAskForAHugeCodebook() throws IOException {
        List<ByteBuffer> pages = pages(ogg("mono-8k"));
        byte[] entries = le((short) 0, (byte) 0x40);
        byte[] codebooks = le("\5vorbis\0BCV", (short) 1, entries, 0x1000002B, new byte[8]);
        List<ByteBuffer> all = new ArrayList<>(pages.subList(0, 1));
        all.addAll(pagesOf(le("\3vorbis", 0L, "\1"), pages.get(1).array()));
        all.addAll(pagesOf(codebooks, pages.get(1).array()));
        assertThatThrownBy(() -> Reading.of(sealed(all))).hasMessageContaining("absurd size");
    }

    @Test
    void aFlippedBitIsFound() throws IOException {
        byte[] file = ogg("mono-8k");
        file[file.length - 10] ^= 1;
        assertThatThrownBy(() -> Reading.of(file))
                .isInstanceOf(MalformedAudioException.class)
                .hasMessageContaining("checksum");
    }

    /** With true checksums, damage reaches the decoder itself. */
    @ParameterizedTest
    @ValueSource(strings = {"mono-8k", "left-only", "surround"})
    void anyPacketGivesAudioOrADocumentedError(String name) throws IOException {
        Random random = new Random(1);
        int refused = 0;
        int rounds = 100;
        for (int round = 0; round < rounds; round++) {
            List<ByteBuffer> pages = pages(ogg(name));
            ByteBuffer page = pages.get(random.nextInt(pages.size()));
            for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
                int at = random.nextInt(FLAGS, page.limit());
                page.put(at, (byte) (page.get(at) ^ 1 << random.nextInt(8)));
            }
            try (AudioInput in = AudioInput.open(new ByteArrayInputStream(sealed(pages)), ALONE)) {
                in.readAll();
            } catch (MalformedAudioException | UnsupportedAudioException | LapwingException documented) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, rounds);
    }

    private static byte[] ogg(String name) throws IOException {
        return resource("ogg/" + name + ".ogg");
    }

    private static byte[] shifted(long frames) throws IOException {
        List<ByteBuffer> pages = pages(ogg("mono-8k"));
        pages.stream()
                .filter(page -> page.getLong(GRANULE) > 0)
                .forEach(page -> page.putLong(GRANULE, page.getLong(GRANULE) + frames));
        return sealed(pages);
    }

    private static List<ByteBuffer> pages(byte[] file) {
        return Arrays.stream(Fields.latin1(ByteBuffer.wrap(file)).split("(?=OggS)"))
                .map(OggTest::page)
                .toList();
    }

    /** Returns pages that hold one packet, and belong to the stream of {@code model}. */
    private static List<ByteBuffer> pagesOf(byte[] packet, byte[] model) {
        List<ByteBuffer> pages = new ArrayList<>();
        for (int at = 0; at <= packet.length; at += 255 * 255) {
            int size = Math.min(255 * 255, packet.length - at);
            byte[] lacing = new byte[Math.min(255, size / 255 + 1)];
            for (int i = 0; i < lacing.length; i++) {
                lacing[i] = (byte) Math.min(255, size - 255 * i);
            }
            ByteBuffer page = page(part(model, 0, SEGMENTS), (byte) lacing.length, lacing, part(packet, at, at + size));
            pages.add(page.put(FLAGS, (byte) Math.min(at, 1)));
        }
        return pages;
    }

    private static ByteBuffer page(Object... parts) {
        return ByteBuffer.wrap(le(parts)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] part(byte[] bytes, int from, int to) {
        return Arrays.copyOfRange(bytes, from, to);
    }

    private static byte[] sealed(List<ByteBuffer> pages) {
        for (ByteBuffer page : pages) {
            int crc = 0;
            for (byte value : page.putInt(CHECKSUM, 0).array()) {
                crc ^= value << 24;
                for (int bit = 0; bit < 8; bit++) {
                    crc = crc << 1 ^ (crc < 0 ? 0x04C11DB7 : 0);
                }
            }
            page.putInt(CHECKSUM, crc);
        }
        return le(pages.stream().map(ByteBuffer::array).toArray());
    }
}
