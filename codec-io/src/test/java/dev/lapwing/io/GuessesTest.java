package dev.lapwing.io;

import static dev.lapwing.io.Forge.be;
import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.iffChunk;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.peer;
import static dev.lapwing.io.Forge.tone;
import static dev.lapwing.io.Forge.wav;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a header leaves a reader to guess, the guess is right or a message names the cause. */
class GuessesTest {
    @Test
    void silenceBeforeTwentyFourBitsInFourBytesDecidesNothing() throws IOException {
        byte[] silence = new byte[200_000];
        for (byte[] sound : List.of(le(0x40000000, 0xFFFFFF00), le(0x400000, -1))) {
            Reading reading = Reading.of(wav(fmt(1, 1, 8000, 4, 24), chunk("data", silence, sound)));
            assertThat(reading.isQuiet().samples()[0]).endsWith(0.5f, -0x1p-23f);
        }
    }

    @Test
    void aPlacementThatTheSamplesLeaveOpenIsReported() throws IOException {
        Reading.of(wav(fmt(1, 1, 8000, 4, 24), chunk("data", 0x100, 0x200))).warns("from the top");
        byte[] floats = wav(fmt(1, 1, 8000, 4, 24), chunk("data", 4194304f, -2097152.5f));
        assertThat(Reading.of(floats).warns("as floats").samples()[0]).startsWith(0.5f);
    }

    @Test
    void floatsInPlaceOfIntegersMayBeFaintOrOverFullScale() throws IOException {
        byte[] floats = wav(fmt(1, 1, 8000, 4, 24), chunk("data", 4194304f, 1e-9f, -25165824f, -0f));
        assertThat(Reading.of(floats).warns("as floats").samples()[0])
                .startsWith(0.5f)
                .contains(-3f);
    }

    @Test
    void aBlockSizeThatIsOverruledIsReported() throws IOException {
        Reading.of(wav(fmt(1, 2, 8000, 3, 16), chunk("data", tone(9)))).warns("claims frames of 3 bytes");
    }

    @Test
    void floatsOnTheScaleOfIntegersAreReported() throws IOException {
        Reading.of(wav(fmt(3, 1, 8000, 4, 32), chunk("data", 30_000f))).warns("30000 times full scale");
        Reading.of(wav(fmt(3, 1, 8000, 4, 32), chunk("data", -4e6f))).warns("clips");
        Reading.of(wav(fmt(3, 1, 8000, 4, 32), chunk("data", 4f))).isQuiet();
    }

    @ParameterizedTest
    @CsvSource({"F8724E1F0001, AC-3", "F8724E1F000B, DTS", "1FFFE80007F1, DTS", "7FFE8001FC3C, DTS"})
    void aBitstreamThatPosesAsPcmIsNamed(String words, String codec) throws IOException {
        long sync = Long.parseLong(words, 16);
        byte[] burst = le((short) (sync >> 32), (short) (sync >> 16), (short) sync, new byte[2042]);
        Reading.of(wav(fmt(), chunk("data", burst, tone(999)))).isQuiet();
        Reading.of(wav(fmt(), chunk("data", new byte[400_000], burst, burst))).warns(codec);
    }

    @Test
    void bigEndianAdpcmHasBigEndianTaps() throws IOException {
        byte[] taps = be((short) 4, (short) 1, (short) 256, (short) 0);
        byte[] format = iffChunk("fmt ", (short) 2, (short) 1, 8000, 0, (short) 8, (short) 4, (short) 8, taps);
        byte[] block = le((byte) 0, (short) 16, (short) 0x4000, (short) 0x4000, (byte) 0);
        assertThat(Reading.of(iffChunk("RIFX", "WAVE", format, iffChunk("data", block)))
                        .samples()[0])
                .containsExactly(0.5f, 0.5f, 0.5f, 0.5f);
    }

    @ParameterizedTest
    @CsvSource({"42n1, 24", "42ni, 24", "23ni, 32", "sowt, 24"})
    void aifcMayBeLittleEndian(String type, int bits) throws IOException {
        byte[] file = aifc(1, 1, bits, type, le(new byte[bits / 8 - 1], (byte) 0x40));
        assertThat(Reading.of(file).isQuiet().samples()[0]).containsExactly(0.5f);
    }

    @Test
    void anAiffCountThatDisagreesWithTheSoundIsReported() throws IOException {
        Reading.of(aifc(1, 10, 16, "NONE", new byte[2000])).warns("the rest was left out");
        Reading.of(aifc(1, 2000, 16, "NONE", new byte[2000])).warns("has room for 1000");
    }

    /** Each channel of the file holds its own number. */
    @ParameterizedTest
    @CsvSource({
        "136, 0xF, 0123", "137, 0x10F, 01234", "128, 0x63F, 01234567", "108, 0x33, 0123", "114, 0x7, 120",
        "122, 0x3F, 014523", "123, 0x3F, 021534", "124, 0x3F, 120534", "127, 0xFF, 34075612", "183, 0x63F, 12075634"
    })
    void coreAudioLayoutsComeInTheOrderOfTheirMask(int tag, int mask, String order) throws IOException {
        assertLayout(be(tag << 16 | order.length(), 0, 0), mask, order).isQuiet();
    }

    @Test
    void aLayoutMayDescribeEachChannel() throws IOException {
        Object[] labels = IntStream.of(3, 1, 2, 4)
                .mapToObj(label -> be(label, new byte[16]))
                .toArray();
        assertLayout(be(0, 0, 4, be(labels)), 0xF, "1203").isQuiet();
    }

    @Test
    void aLayoutThatWavCannotStateIsReported() throws IOException {
        assertLayout(be(163 << 16 | 8, 0, 0), 0, "01234567").warns("layout is lost");
        assertLayout(be(107 << 16 | 4, 0, 0), 0, "0123").isQuiet();
    }

    @Test
    void whatFollowsFlacIsReported() throws IOException {
        byte[] flac = peer("s16-fixed.flac");
        Reading.of(le(flac, flac)).isTone(200).warns("second piece");
        Reading.of(le(flac, "stray text")).isTone(200).warns("left out");
        Reading.of(le(flac, new byte[999])).isTone(200).isQuiet();
    }

    @Test
    void aSecondDataChunkIsReported() throws IOException {
        Reading.of(wavWith(chunk("data", tone(9)))).isTone(200).warns("second piece");
    }

    @Test
    void rawSamplesThatEndInsideAFrameAreReported() throws IOException {
        Reading.of(le(tone(9), "xx"), InputOptions.DEFAULT.withRaw(8000, 2, RawEncoding.S16LE))
                .isTone(9)
                .warns("inside a frame");
    }

    private static Reading assertLayout(byte[] layout, int mask, String order) throws IOException {
        Object[] samples =
                IntStream.range(0, order.length()).mapToObj(i -> (byte) i).toArray();
        Reading reading = Reading.of(aifc(samples.length, 1, 8, "NONE", be(samples), iffChunk("CHAN", layout)));
        assertThat(reading.format().channelMask()).isEqualTo(mask);
        assertThat(Arrays.stream(reading.samples()).map(channel -> (char) ('0' + 128 * channel[0])))
                .containsExactlyElementsOf(
                        order.chars().mapToObj(digit -> (char) digit).toList());
        return reading;
    }

    private static byte[] aifc(int channels, int frames, int bits, String type, byte[] sound, Object... after) {
        byte[] common = iffChunk("COMM", (short) channels, frames, (short) bits, (short) 0x400B, 0xFAL << 56, type);
        return iffChunk("FORM", "AIFC", common, iffChunk("SSND", 0L, sound), be(after));
    }
}
