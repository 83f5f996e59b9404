package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.id3v1;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.tone;
import static dev.lapwing.io.Forge.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lapwing.EncoderOptions;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.ffmpeg.Ffmpeg;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real ffmpeg, both to make each file and to read it. Without one on the PATH these tests are skipped. */
@DisabledOnOs(OS.WINDOWS)
class FfmpegTest {
    private static final int FRAMES = 20_001;
    private static final String TAGS = "-metadata title=a=b;#\\c -metadata LOOPSTART=1000";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final InputOptions options = InputOptions.DEFAULT.withWarnings(warnings::add);
    private Path program;

    @BeforeEach
    void findFfmpeg() throws IOException {
        program = Ffmpeg.find(System.getenv("PATH")).orElse(null);
        assumeTrue(program != null, "ffmpeg is not installed");
        Files.write(folder.resolve("tone.wav"), wav(fmt(), chunk("data", tone(FRAMES))));
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp3, -b:a 64k, MP3, true",
        "a.m4a, -movflags use_metadata_tags, AAC, true",
        "a.mp4, -f lavfi -i color=s=32x32:d=3 -c:v mpeg4 -movflags use_metadata_tags, video, true",
        "a.wv, -vn, WavPack, false",
        "a.caf, -vn, CAF, false",
        "a.oga, -c:a flac, FLAC, false"
    })
    void audioTagsAndLoopComeWithoutTheDelay(String name, String settings, String kind, boolean lossy)
            throws Exception {
        try (AudioInput in = AudioInput.open(made(name, settings + " " + TAGS), options)) {
            assertThat(in.kind()).isEqualTo(kind);
            assertThat(in.isLossy()).isEqualTo(lossy);
            assertThat(in.metadata().tag("title")).contains("a=b;#\\c");
            assertThat(in.metadata().loops()).containsExactly(Loop.of(1000, FRAMES));
            float[][] samples = in.readAll();
            assertThat(samples[0]).hasSize(FRAMES);
            assertThat(Tone.worstError(samples, 2000, FRAMES - 2000)).isLessThan(lossy ? 0.06 : 0x1p-15);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void opusIsReadAt48kHzAlsoFromAPipe() throws Exception {
        byte[] opus = Files.readAllBytes(made("a.opus", TAGS));
        Reading reading = Reading.of(opus).isQuiet().hasTag("loopstart", "1000");
        assertThat(reading.format().sampleRate()).isEqualTo(48_000);
        assertThat(reading.samples()[0]).hasSize(6 * FRAMES);
    }

    @Test
    void aCoverIsKept() throws Exception {
        Path file = made("a.m4a", "-f lavfi -i color=s=2x2:d=0.04 -c:v png -disposition:v attached_pic");
        try (AudioInput in = AudioInput.open(file)) {
            assertThat(in.kind()).isEqualTo("AAC");
            assertThat(in.metadata().pictures()).extracting(Picture::mimeType).containsExactly("image/png");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.aac, -vn",
        "a.mp3, -write_xing 0",
        "a.m4a, -movflags frag_keyframe+empty_moov",
        "a.m4a, -use_editlist 0",
        "a.ts, -ar 48000",
        "a.ts, -c:a libopus"
    })
    void aDelayThatIsNotRecordedIsReported(String name, String settings) throws Exception {
        AudioInput.open(made(name, settings), options).close();
        assertThat(warnings).singleElement().asString().contains("delay");
    }

    @Test
    void anMp3IsTrimmedAsItsGaplessNoteSays() throws Exception {
        byte[] bare = Files.readAllBytes(made("a.mp3", "-b:a 64k -write_xing 0 -id3v2_version 0"));
        try (AudioInput in = AudioInput.open(Reading.pipe(le(gaplessNote(576, FRAMES), bare)), options)) {
            float[][] samples = in.readAll();
            assertThat(samples[0]).hasSize(FRAMES);
            assertThat(Tone.worstError(samples, 2000, FRAMES - 2000)).isLessThan(0.06);
            assertThat(in.metadata().tags()).isEmpty();
        }
        assertThat(warnings).isEmpty();
        assertThat(samples(le(gaplessNote(576, 1000), bare)))
                .as("with the note of a shorter version")
                .hasSizeGreaterThan(FRAMES);
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp3, -vn",
        "a.opus, -vn",
        "a.oga, -c:a flac",
        "a.caf, -vn",
        "a.tta, -vn",
        "a.wv, -ar 48000",
        "a.webm, -vn"
    })
    void aCutIsReported(String name, String settings) throws Exception {
        byte[] whole = Files.readAllBytes(made(name, settings));
        samples(whole);
        assertThat(warnings).isEmpty();
        assertThat(samples(Arrays.copyOf(whole, whole.length * 7 / 10))).isNotEmpty();
        assertThat(warnings).singleElement().asString().contains("cut short");
    }

    @Test
    void aCutBetweenTwoMp3FramesIsReported() throws Exception {
        byte[] whole = Files.readAllBytes(made("a.mp3", "-b:a 64k"));
        samples(Arrays.copyOf(whole, whole.length - 3 * 576));
        assertThat(warnings).singleElement().asString().contains("cut short");
    }

    @Test
    void tagsAroundAnMp3AreNoDamage() throws Exception {
        byte[] bare = Files.readAllBytes(made("a.mp3", "-id3v2_version 0"));
        byte[] before = id3(3, 0, frame("TCOP", 0, "\1"), frame("APIC", 0, "\0image/png\0\3\0not a picture"));
        byte[] ape =
                le("APETAGEX", 2000, 5032, new byte[16], Arrays.copyOf(tone(2000), 5000), "APETAGEX", new byte[24]);
        assertThat(samples(le(before, bare, ape, "LYRICSBEGININD00003110000022LYRICS200", id3v1("Old"))))
                .hasSize(FRAMES);
        assertThat(samples(le(bare, new byte[3000], before))).hasSize(FRAMES);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a.tta, APETAGEX, -1", "a.wv, wvpk, 28", "a.opus, OpusTags, 999"})
    void aFlippedBitIsFound(String name, String landmark, int offset) throws Exception {
        byte[] file = Files.readAllBytes(made(name, "-vn"));
        file[Fields.latin1(ByteBuffer.wrap(file)).indexOf(landmark) + offset] ^= 1;
        assertThatThrownBy(() -> samples(file)).hasMessageContaining("checksum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"opus", "aac"})
    void aChangeOfChannelsIsReported(String kind) throws Exception {
        samples(le(Files.readAllBytes(made("a." + kind, "-ac 1")), Files.readAllBytes(made("b." + kind, "-vn"))));
        assertThat(warnings).anyMatch(warning -> warning.contains("channels"));
    }

    @Test
    void aSecondTrackIsReported() throws Exception {
        AudioInput.open(made("a.mka", "-map 0 -map 0 -c:a flac"), options).close();
        assertThat(warnings).singleElement().asString().contains("2 sound tracks");
    }

    @Test
    void aChiptuneEndsAfterOnePassOfItsLoop() throws Exception {
        byte[] second = le("P\u008EP\u000FP\u0090a", (short) 22_050, "P\u0092a", (short) 22_050, "f");
        byte[] vgm = le(
                "Vgm ", 60 + second.length, 0x150, 3_579_545, 0, 0, 44_100, 0x2D, 22_050, new byte[16], 12, 0L, second);
        Path file = Files.write(folder.resolve("a.vgm"), vgm);
        assumeChiptunes();
        try (AudioInput in = AudioInput.open(file, options)) {
            assertThat(in.frames()).hasValue(44_100);
            assertThat(in.metadata().loops()).containsExactly(Loop.of(22_050, 44_100));
        }
    }

    @Test
    void aChiptuneWithNoEndIsRefused() throws Exception {
        assumeChiptunes();
        // The console's program switches a tone on and returns.
        byte[] code = HexFormat.of().parseHex("A9018D1540A9BF8D0040A9FD8D0240A9008D034060");
        byte[] nsf = le(
                "NESM\u001A\1\1\1",
                (short) 0x8000,
                (short) 0x8000,
                (short) 0x8014,
                new byte[96],
                16_666,
                new byte[14],
                code);
        Path file = Files.write(folder.resolve("a.nsf"), nsf);
        assertThatThrownBy(() -> AudioInput.open(file)).hasMessageContaining("-t SECONDS");
    }

    @Test
    void aRefusalGivesItsTrueReason() throws Exception {
        try (AudioInput in = AudioInput.open(made("a.g722", "-ar 16000 -ac 1"))) {
            assertThat(in.countFrames()).hasValue(2 * FRAMES);
        }
        Path raw = made("a.sw", "-vn");
        assertThatThrownBy(() -> AudioInput.open(raw)).hasMessageContaining("--raw");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-y", "concat:a|b", "a b; $(c) 'd' \"e\".wv", "%03d.wv", "two\nlines"})
    void aNameStaysAName(String name) throws Exception {
        try (AudioInput in = AudioInput.open(Files.move(made("a.wv", "-vn"), folder.resolve(name)))) {
            assertThat(in.countFrames()).hasValue(FRAMES);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ffconcat version 1.0\nfile tone.wav\n",
                "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\ntone.wav\n#EXT-X-ENDLIST\n"
            })
    void playlistsAreNotFollowed(String list) throws IOException {
        Path file = Files.writeString(folder.resolve("list.m3u8"), list);
        assertThatThrownBy(() -> AudioInput.open(file))
                .isInstanceOf(UnsupportedAudioException.class)
                .hasMessageContaining("playlists");
    }

    @ParameterizedTest
    @CsvSource({"a.ogg, -c:a libvorbis, Vorbis", "a.mkv, -c:v mpeg4 -c:a flac, FLAC", "a.mp4, -c:v mpeg4, AAC"})
    void oneFrameIsACoverAndNoVideo(String name, String settings, String kind) throws Exception {
        try (AudioInput in = AudioInput.open(made(name, "-f lavfi -i color=s=32x32:r=1:d=1 " + settings))) {
            assertThat(in.kind()).isEqualTo(kind);
        }
    }

    @Test
    void aVideoWithoutSoundSaysSo() throws Exception {
        Path file = made("a.mp4", "-f lavfi -i color=s=32x32:d=0.1 -c:v mpeg4 -an");
        assertThatThrownBy(() -> AudioInput.open(file)).hasMessageEndingWith("it has no sound");
    }

    @Test
    void itCanBeSwitchedOff() throws Exception {
        Path file = made("a.wv", "-vn");
        assertThatThrownBy(() -> AudioInput.open(file, options.withFfmpeg(false)))
                .hasMessage("holds WavPack");
    }

    @Test
    void aProcessThatDiesFailsTheEncodingAndLeavesNothing() throws Exception {
        Path lpw = folder.resolve("out").resolve("a.lpw");
        Files.createDirectory(lpw.getParent());
        try (AudioInput in = AudioInput.open(made("a.wv", "-ar 96000"));
                OutputFile out = OutputFile.create(lpw, false)) {
            assertThat(readers()).singleElement().matches(ProcessHandle::destroyForcibly);
            assertThatThrownBy(() -> AudioFiles.encode(in, out, EncoderOptions.DEFAULT, UnaryOperator.identity()))
                    .isInstanceOf(IOException.class);
        }
        assertThat(lpw.getParent()).isEmptyDirectory();
    }

    @Test
    void closingEndsTheProcess() throws Exception {
        AudioInput in = AudioInput.open(made("a.wv", "-ar 96000"));
        assertThat(readers()).hasSize(1);
        in.close();
        assertThat(readers()).isEmpty();
    }

    @Test
    void aRelativeFolderOnThePathIsPassedOver() {
        Path relative = Path.of("").toAbsolutePath().relativize(program.getParent());
        assertThat(Ffmpeg.find(":" + relative)).isEmpty();
        assertThat(Ffmpeg.find(relative + ":" + program.getParent())).contains(program);
    }

    private void assumeChiptunes() throws IOException {
        byte[] formats = new ProcessBuilder(program.toString(), "-v", "quiet", "-demuxers")
                .start()
                .getInputStream()
                .readAllBytes();
        assumeTrue(Fields.latin1(ByteBuffer.wrap(formats)).contains("libgme"), "this ffmpeg plays no chiptunes");
    }

    private static byte[] gaplessNote(int delay, int frames) {
        String note = " 00000000 %08X %08X %016X".formatted(delay, 2 * 576 - frames % 576, frames);
        return id3(3, 0, frame("COMM", 0, "\0engiTunSMPB\0", note));
    }

    private float[] samples(byte[] file) throws IOException {
        try (AudioInput in = AudioInput.open(Files.write(folder.resolve("edited"), file), options)) {
            return in.readAll()[0];
        }
    }

    /** Returns this JVM's children that read a file of this test. */
    private List<ProcessHandle> readers() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains(folder.toString()))
                .toList();
    }

    private Path made(String name, String settings) throws Exception {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(List.of(("-nostdin -v error -i tone.wav " + settings + " " + name).split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream()).hasContent("");
        assertThat(process.waitFor()).isZero();
        return folder.resolve(name);
    }
}
