package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.id3v1;
import static dev.lapwing.io.Forge.info;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.tone;
import static dev.lapwing.io.Forge.wav;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OddFilesTest {
    private static final byte[] TITLE = info("INAM", "Title");

    @ParameterizedTest
    @ValueSource(ints = {-1, 0x7FFFFFFF, 0x7FFFF000, 0x7FFF0000, 0x80000000})
    void aPlaceholderSizeRunsToTheTagsAtTheEnd(int size) throws IOException {
        for (int frames : new int[] {0, 200, 50_000}) {
            Reading.of(wav(fmt(), "data", size, tone(frames), TITLE, chunk("odd ", "x"), id3v1("Old")))
                    .isTone(frames)
                    .isQuiet()
                    .hasTag("title", "Title");
        }
    }

    @Test
    void audioIsReadPastASizeThatIsTooSmall() throws IOException {
        Reading.of(wav(fmt(), "data", 0, tone(3))).isTone(3).warns("more audio");
        Reading.of(wav(fmt(), "data", 402, tone(1000), TITLE)).isTone(1000).hasTag("title", "Title");
        Reading.of(le("RIFF", 436, "WAVE", fmt(), "data", 400, tone(30_000)))
                .isTone(30_000)
                .warns("more audio");
    }

    @Test
    void chunksAfterAnEmptyDataChunkAreNotAudio() throws IOException {
        Reading.of(wav(fmt(), chunk("data"), chunk("regn", new byte[5000]), TITLE))
                .isTone(0)
                .isQuiet()
                .hasTag("title", "Title");
    }

    @Test
    void junkAfterTheFileIsNotAudio() throws IOException {
        Reading.of(le(wavWith(), "some stray text".repeat(200))).isTone(200).warns("left out");
        Reading.of(wavWith(new byte[3000])).isTone(200).isQuiet();
        Reading.of(wavWith(new byte[3000], TITLE)).isTone(200).hasTag("title", "Title");
    }

    @Test
    void aFileCutShortGivesItsWholeFrames() throws IOException {
        Reading.of(Arrays.copyOf(wavWith(), 44 + 403)).isTone(100).warns("cut short");
    }

    @Test
    void aSizeThatIsTooLargeDoesNotSwallowTheTags() throws IOException {
        Reading.of(wav(fmt(), "data", 300_000, tone(50_000), TITLE))
                .isTone(50_000)
                .hasTag("title", "Title");
    }

    @Test
    void padBytesMayBeMissingOrHoldAnything() throws IOException {
        for (String pad : new String[] {"", "\0", "x", " ", "\0\0\0"}) {
            Reading.of(wav("odd ", 1, "x", pad, fmt(), "odd ", 1, "x", pad, chunk("data", tone(9)), TITLE))
                    .isTone(9)
                    .hasTag("title", "Title");
        }
    }

    @Test
    void theFormatMayFollowTheAudio() throws IOException {
        Reading.of(wav(chunk("data", tone(50_000)), TITLE, fmt()))
                .isTone(50_000)
                .isQuiet();
        Reading.of(Forge.aiffWith()).isTone(200).isQuiet();
    }

    @Test
    void id3MayStandBeforeAndAfter() throws IOException {
        byte[] before = id3(4, 0, frame("TIT2", 0, "\0Before"));
        byte[] after = id3(3, 0, frame("TALB", 0, "\0After"));
        Reading.of(le(before, new byte[5], wavWith(), after, id3v1("Old")))
                .isTone(200)
                .isQuiet()
                .hasTag("title", "Before")
                .hasTag("album", "After");
    }

    @Test
    void aSecondFileBehindTheFirstIsReported() throws IOException {
        Reading.of(le(wavWith(), wavWith())).isTone(200).warns("second piece");
    }

    @Test
    void aWrongBlockSizeIsOverruled() throws IOException {
        for (int blockBytes : new int[] {0, 2, 3, 8, 32}) {
            Reading.of(wav(fmt(1, 2, 8000, blockBytes, 16), chunk("data", tone(9))))
                    .isTone(9);
        }
    }

    @Test
    void twentyFourBitsMayLieAtEitherEndOfFourBytes() throws IOException {
        byte[] format = fmt(1, 1, 8000, 4, 24);
        assertThat(Reading.of(wav(format, chunk("data", 0x400000, 0xFFFFFF))).samples()[0])
                .containsExactly(0.5f, -0x1p-23f);
        assertThat(Reading.of(wav(format, chunk("data", 0x40000000, 0xFFFFFF00)))
                        .samples()[0])
                .containsExactly(0.5f, -0x1p-23f);
    }

    @Test
    void nonFiniteSamplesBecomeSilenceAndPeaksStay() throws IOException {
        byte[] data = chunk("data", Float.NaN, 2.5f, Float.NEGATIVE_INFINITY);
        assertThat(Reading.of(wav(fmt(3, 1, 8000, 4, 32), data)).warns("NaN").samples()[0])
                .containsExactly(0, 2.5f, 0);
    }

    @Test
    void aFactChunkTrimsOnlyTheLastAdpcmBlock() throws IOException {
        byte[] format = fmt(0x11, 1, 8000, 8, 4);
        byte[] data = chunk("data", new byte[24]);
        assertThat(Reading.of(wav(format, chunk("fact", 20), data)).samples()[0])
                .hasSize(20);
        assertThat(Reading.of(wav(format, chunk("fact", 5), data)).samples()[0]).hasSize(27);
    }

    @Test
    void auMayBeLittleEndianOrHaveASignExtendedRate() throws IOException {
        Reading reading =
                Reading.of(le("dns.", 24, 36, 3, 0xFFFFAC44, 2, tone(9))).isTone(9);
        assertThat(reading.format().sampleRate()).isEqualTo(44100);
    }

    @Test
    void rawSamplesNeedNoHeader() throws IOException {
        InputOptions options = InputOptions.DEFAULT;
        Reading.of(tone(99), options.withRaw(8000, 2, RawEncoding.S16LE)).isTone(99);
        Reading.of(Tone.pcm16(99, ByteOrder.BIG_ENDIAN), options.withRaw(8000, 2, RawEncoding.S16BE))
                .isTone(99);
    }
}
