package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lapwing.Lapwing;
import dev.lapwing.batch.text.Words;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodeCommandTest {
    @TempDir
    Path folder;

    private Path wav;
    private Path lpw;

    @BeforeEach
    void writeInput() throws IOException {
        wav = Clips.write(folder.resolve("my song.WAV"), Clips.wav(1));
        lpw = folder.resolve("my song.lpw");
    }

    @Test
    void writesBesideTheInputAndClosesWithOneLine() throws IOException {
        Run run = lapwing("encode", wav).succeeds();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).containsSubsequence("my song.lpw", "kB", "kb/s", "ratio");
        assertThat(Levels.snr(Clips.music(1), Clips.samples(Clips.decoded(lpw))))
                .isGreaterThan(12);
        assertThat(lapwing("encode", wav, "--force", "--quiet").succeeds().err())
                .isEmpty();
    }

    @Test
    void replacesOnlyWithForceAndNeverTheInput() throws IOException {
        Files.writeString(lpw, "precious");
        lapwing("encode", wav).failsWith("my song.lpw", "--force");
        assertThat(lpw).hasContent("precious");
        lapwing("encode", wav, "--force").succeeds();
        lapwing("verify", lpw).succeeds();
        lapwing("encode", wav, "-o", wav, "--force").failsWith("is also the input");
        assertThat(wav).hasBinaryContent(Clips.wav(1));
    }

    @Test
    void badInputIsNamedAndLeavesNoFile() throws IOException {
        lapwing("encode", folder.resolve("gone.wav")).failsWith("gone.wav: no such file");
        lapwing("encode", Files.writeString(folder.resolve("text.wav"), "no audio here"))
                .failsWith("text.wav");
        lapwing("encode", wav, "-o", folder.resolve("no/x.lpw")).failsWith("x.lpw", "folder");
        assertThat(Clips.tree(folder)).containsExactly("my song.WAV", "text.wav");
    }

    @Test
    void theClosingLineGivesTheBitRateThatInfoDoes() throws IOException {
        Metadata wordy =
                Metadata.builder().addTag("comment", "x".repeat(50_000)).build();
        Files.write(wav, Clips.wav(Clips.STEREO, Clips.music(1), wordy));
        String toFile = lapwing("encode", wav).succeeds().err();
        String rate = Words.bitRate(
                lapwing("info", lpw, "--json").json().get("bitrate").asInt());
        assertThat(toFile).contains(rate);
        assertThat(lapwing("encode", wav, "-o", "-").succeeds().err()).contains(rate);
    }

    @ParameterizedTest
    @CsvSource({
        "--bandwidth=16, 16 kHz is 16000",
        "--loop=0:01, is in frames",
        "--loop=1:30, is in frames",
        "--raw=s16le --raw-rate=8000 --raw-channels=2, has a header",
        "--raw=s16le --raw-rate=4410 --raw-channels=2, --raw-rate 44100?"
    })
    void aLikelySlipIsObeyedWithAWarning(String options, String warning) {
        Object[] words = Stream.concat(Stream.of("encode", wav, "--quiet"), Stream.of(options.split(" ")))
                .toArray();
        assertThat(lapwing(words).succeeds().err()).contains("warning", warning);
        assertThat(lpw).exists();
    }

    @ParameterizedTest
    @CsvSource({"0.25..0.75, 4000, 12000", "0:00.5.., 8000, 16000", "0..1, 0, 16000", "100:300, 100, 300"})
    void loopsAreGivenInTimesOrFrames(String loop, long start, long end) throws IOException {
        assertThat(lapwing("encode", wav, "--loop", loop, "--quiet").succeeds().err())
                .isEmpty();
        assertThat(Lapwing.info(lpw).metadata().loops()).containsExactly(Loop.of(start, end));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5:2", "0.5..0.25", "..1", "1...2", "1", ""})
    void anUnclearLoopIsAWrongCommandLine(String loop) {
        assertThat(lapwing("encode", wav, "--loop", loop).failsWith("--help").status())
                .isEqualTo(2);
    }

    @Test
    void aDownmixKeepsTheLengthAndTheSound() throws IOException {
        float[] tone = Signals.lasting(1, Clips.RATE).sine(440, 0.4);
        Files.write(wav, Clips.wav(Clips.STEREO, new float[][] {tone, tone}, Metadata.EMPTY));
        lapwing("encode", wav, "--downmix=mono").succeeds();
        assertThat(Levels.snr(new float[][] {tone}, Clips.samples(Clips.decoded(lpw))))
                .isGreaterThan(20);
        assertThat(Lapwing.info(lpw).format().channels()).isEqualTo(1);
    }

    @Test
    void aLossySourceThatGrowsGetsAWarning() {
        lapwing("encode", wav, "--quality=2").succeeds();
        assertThat(lapwing("encode", lpw, "-o", folder.resolve("up.lpw"), "--quality=9")
                        .succeeds()
                        .err())
                .contains("warning", "is lossy already");
        assertThat(lapwing("encode", lpw, "-o", folder.resolve("down.lpw"), "--quality=0")
                        .succeeds()
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void aPipeGivesTheSameAudioAsAFile() throws IOException {
        lapwing("encode", wav).succeeds();
        byte[] piped =
                Run.piped(Files.readAllBytes(wav), "encode", "-").succeeds().bytes();
        Path back = Files.write(
                folder.resolve("back.wav"),
                Run.piped(piped, "decode", "-").succeeds().bytes());
        assertThat(Clips.samples(AudioInput.open(back))).isDeepEqualTo(Clips.samples(Clips.decoded(lpw)));
    }

    @Test
    void qualityAndEffortReachTheEncoderAndThreadsChangeNothing() {
        assertThat(encode("--quality=2.5").length).isLessThan(encode("--quality=3").length);
        assertThat(encode("--effort=0")).isNotEqualTo(encode("--effort=5"));
        assertThat(encode("--threads=1")).isEqualTo(encode("--threads=3"));
    }

    @Test
    void bitRateIsMetOrElseWarnedOf() throws IOException {
        Files.write(wav, Clips.wav(5));
        assertThat(encode("--bitrate=40").length * 8 / 5.0).isCloseTo(40_000, withinPercentage(2));
        assertThat(lapwing("encode", wav, "--bitrate=40", "--quiet").succeeds().err())
                .isEmpty();
        Files.write(wav, Clips.wav(0.5));
        assertThat(lapwing("encode", wav, "--bitrate=96000", "--force")
                        .succeeds()
                        .err())
                .contains("--bitrate 96000: is in kilobits", "as near as it could get");
        assertThat(lapwing("encode", wav, "--bitrate=2", "-o", "-").succeeds().err())
                .contains("could get to 2.0 kb/s");
    }

    @Test
    void fullBandwidthKeepsUltrasound() throws IOException {
        float[][] bat = {Signals.lasting(0.2, 96_000).sine(30_000, 0.5)};
        Files.write(wav, Clips.wav(StreamFormat.of(96_000, 1), bat, Metadata.EMPTY));
        assertThat(Levels.snr(bat, Clips.samples(Clips.decoded(Files.write(lpw, encode("--bandwidth=full"))))))
                .isGreaterThan(10);
        assertThat(Levels.snr(bat, Clips.samples(Clips.decoded(Files.write(lpw, encode("--bandwidth=25000"))))))
                .isLessThan(1);
    }

    @Test
    void rawPcmTakesItsFormatFromTheFlags() throws IOException {
        Run.piped(new byte[900], "encode", "-", "-o", lpw, "--raw=s24be", "--raw-rate=8000", "--raw-channels=3")
                .succeeds();
        JsonNode info = lapwing("info", lpw, "--json").json();
        assertThat(info.get("frames").asInt()).isEqualTo(100);
        assertThat(info.get("sampleRate").asInt()).isEqualTo(8000);
        assertThat(info.get("sourceType").asText()).isEqualTo("int24");
    }

    @Test
    void loopsByHandReplaceTheInputsOwn() throws IOException {
        Files.write(
                wav,
                Clips.wav(
                        Clips.STEREO,
                        Clips.music(1),
                        Metadata.builder().addLoop(Loop.of(1, 900)).build()));
        Run.piped(Files.readAllBytes(wav), "encode", "-", "-o", lpw, "--loop=2000:9000", "--loop=all")
                .succeeds();
        try (AudioInput back = Clips.decoded(lpw)) {
            assertThat(back.metadata().loops()).containsExactly(Loop.of(2000, 9000), Loop.of(0, Clips.RATE));
        }
        lapwing("encode", wav, "--force", "--loop=0:16001").failsWith("has 16000 frames");
    }

    private byte[] encode(String option) {
        return lapwing("encode", wav, "-o", "-", option).succeeds().bytes();
    }
}
