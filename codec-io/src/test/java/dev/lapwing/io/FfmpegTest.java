package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.tone;
import static dev.lapwing.io.Forge.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lapwing.EncoderOptions;
import dev.lapwing.io.ffmpeg.Ffmpeg;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    @CsvSource({"a.aac, -vn", "a.mp3, -write_xing 0"})
    void aDelayThatIsNotRecordedIsReported(String name, String settings) throws Exception {
        AudioInput.open(made(name, settings), options).close();
        assertThat(warnings).singleElement().asString().contains("delay");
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
