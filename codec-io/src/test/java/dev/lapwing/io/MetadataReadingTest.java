package dev.lapwing.io;

import static dev.lapwing.io.Forge.aiffWith;
import static dev.lapwing.io.Forge.be;
import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.flacWith;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.iffChunk;
import static dev.lapwing.io.Forge.info;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.wavWith;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class MetadataReadingTest {
    @Test
    void legacyTextIsWindows1252UnlessToldOtherwise() throws IOException {
        Reading.of(wavWith(info("INAM", "Fl\u00FBte \u0080")))
                .hasTag("title", "Flûte €")
                .warns("--tag-charset");
        Charset cyrillic = Charset.forName("windows-1251");
        byte[] file = wavWith(info("INAM", "Орган".getBytes(cyrillic)), info("IART", "風".getBytes(UTF_8)));
        Reading.of(file, InputOptions.DEFAULT.withTagCharset(cyrillic))
                .hasTag("title", "Орган")
                .hasTag("artist", "風")
                .isQuiet();
    }

    @Test
    void byteOrderMarksAreObeyed() throws IOException {
        Reading.of(wavWith(info("INAM", "\uFEFFé".getBytes(UTF_8)), info("IART", "é風".getBytes(UTF_16))))
                .hasTag("title", "é")
                .hasTag("artist", "é風")
                .isQuiet();
    }

    @Test
    void id3WinsOverItsCopyInInfo() throws IOException {
        byte[] tag = chunk("id3 ", id3(4, 0, frame("TPE1", 0, "\3A\0B")));
        Reading.of(wavWith(tag, info("IART", "A; B"), info("INAM", "T")))
                .hasTag("artist", "A", "B")
                .hasTag("title", "T");
    }

    @Test
    void everyId3VersionIsRead() throws IOException {
        withId3(id3(2, 0, "TT2\0\0\4\0Two", "TCO\0\0\5\0(17)"))
                .hasTag("title", "Two")
                .hasTag("genre", "Rock");
        withId3(id3(3, 0x40, 6, new byte[6], frame("COMM", 0, "\1eng\u00FF\u00FE\0\0", "風".getBytes(UTF_16))))
                .hasTag("comment", "風");
        withId3(id3(4, 0x40, 6, "\1\0", frame("TXXX", 0, "\2", "Take\0007".getBytes(UTF_16BE))))
                .hasTag("take", "7");
    }

    @Test
    void unsynchronisationIsUndone() throws IOException {
        String escaped = "\1\u00FF\0\u00FEA\0";
        withId3(id3(3, 0x80, "TIT2", 5, (short) 0, escaped)).hasTag("title", "A");
        withId3(id3(4, 0, frame("TIT2", 3, 5, escaped))).hasTag("title", "A");
    }

    @Test
    void plainSizesInVersion4AreUnderstood() throws IOException {
        String title = "x".repeat(299);
        withId3(id3(4, 0, frame("TIT2", 0, "\0", title), frame("TALB", 0, "\0A")))
                .hasTag("title", title)
                .hasTag("album", "A");
    }

    @Test
    void aBrokenTagCostsOnlyItself() throws IOException {
        Reading.of(wavWith(chunk("id3 ", id3(3, 0, frame("TIT2", 0, "\0T"), "TALB", 99, (short) 0))))
                .isTone(200)
                .hasTag("title", "T")
                .warns("cut short");
    }

    @Test
    void samplerLoopsEndInclusivelyAndKeepTheirOrder() throws IOException {
        byte[] smpl =
                chunk("smpl", 0, 0, 0, 43, 1 << 31, 0, 0, 2, 0, le(1, 1, 50, 199, 0, 3), le(2, 1024, 10, 99, 0, 0));
        Metadata metadata = Reading.of(wavWith(smpl)).isQuiet().metadata();
        assertThat(metadata.loops())
                .containsExactly(new Loop(50, 200, Loop.Direction.ALTERNATING, 3), Loop.of(10, 100));
        assertThat(metadata.pitch()).contains(new Pitch(43, 1 << 31));
    }

    @Test
    void cuesFindTheirLabelsInEitherOrder() throws IOException {
        byte[] labels =
                chunk("LIST", "adtl", chunk("labl", 9, "Hit\0"), chunk("ltxt", 4, 30, "rgn "), chunk("note", 4, "N"));
        byte[] cues = chunk("cue ", 2, le(4, 0, "data", 0, 0, 20), le(9, 900, "data", 0, 0, 0));
        assertThat(Reading.of(wavWith(labels, cues))
                        .warns("past the end")
                        .metadata()
                        .cues())
                .containsExactly(new Cue(20, 30, "N"), Cue.of(900, "Hit"));
    }

    @Test
    void aiffLoopsRunBetweenMarkers() throws IOException {
        byte[] instrument = iffChunk("INST", (byte) 60, (byte) 25, new byte[6], "\0\1\0\7\0\2", new byte[6]);
        byte[] markers = iffChunk("MARK", (short) 2, be((short) 7, 10, "\2In\0"), be((short) 2, 130, "\3Out"));
        Metadata metadata = Reading.of(aiffWith(instrument, markers)).isQuiet().metadata();
        assertThat(metadata.loops()).containsExactly(Loop.of(10, 130));
        assertThat(metadata.cues()).containsExactly(Cue.of(10, "In"), Cue.of(130, "Out"));
        assertThat(metadata.pitch().orElseThrow().rootNote()).isEqualTo(59);
        assertThat(metadata.pitch().orElseThrow().cents()).isCloseTo(75, within(1e-6));
    }

    @Test
    void tagsCanNameALoop() throws IOException {
        byte[] start = frame("TXXX", 0, "\0LOOPSTART\0", "20");
        assertThat(withId3(id3(3, 0, start, frame("TXXX", 0, "\0LOOPLENGTH\0", " 100")))
                        .metadata()
                        .loops())
                .containsExactly(Loop.of(20, 120));
        assertThat(withId3(id3(3, 0, start)).metadata().loops()).containsExactly(Loop.of(20, 200));
    }

    @Test
    void wave64HasASummary() throws IOException {
        byte[] body = le(1, "INAM", 6, "H\0i\0\0\0");
        Reading.of(le(Forge.peer("s16.w64"), "\u00BC\u0094_\u0092", new byte[12], 24L + body.length, body))
                .isTone(200)
                .hasTag("title", "Hi");
    }

    @Test
    void flacMayKeepTheChunksOfAWavFile() throws IOException {
        byte[] block = le("riff", chunk("cue ", 1, 1, 0, "data", 0, 0, 20));
        assertThat(Reading.of(flacWith(2, block)).isTone(200).metadata().cues()).containsExactly(Cue.of(20, ""));
    }

    @Test
    void masksComeFromAiffLayoutsAndFlacTags() throws IOException {
        String comment = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0030";
        byte[] flac = flacWith(4, le(0, 1, comment.length(), comment));
        assertThat(Reading.of(flac).format().channelMask()).isEqualTo(0x30);
        assertThat(Reading.of(aiffWith(iffChunk("CHAN", 0x10000, 0x30, 0)))
                        .format()
                        .channelMask())
                .isEqualTo(0x30);
    }

    private static Reading withId3(byte[] tag) throws IOException {
        return Reading.of(wavWith(chunk("id3 ", tag))).isQuiet();
    }
}
