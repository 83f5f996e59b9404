package dev.lapwing.cli.compare;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lapwing.cli.Run;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
    private static final float[] SOUND = Signals.lasting(2, 16000).pinkNoise(0.1, 1);

    private Wavs wavs;
    private Path original;
    private Path quieter;

    @BeforeEach
    void writeFiles(@TempDir Path folder) throws IOException {
        wavs = new Wavs(folder, 16000);
        original = wavs.write("original.wav", SOUND);
        quieter = wavs.write("quieter.wav", Mix.scaled(SOUND, 0.9));
    }

    @Test
    void printsEveryFigureAndTheCaveat() {
        assertThat(lapwing("compare", original, quieter).succeeds().out())
                .containsPattern("SNR +20.00 dB")
                .contains("Size", "Bit rate", "Segmental SNR", "Peak error", "Noise-to-mask", "above the mask")
                .contains("Bandwidth", "Worst moments", "no independent judge");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5000})
    void silenceGivesValidJson(int frames) throws IOException {
        Path silence = wavs.write("silence.wav", new float[frames]);
        JsonNode json =
                lapwing("compare", silence, silence, "--json").succeeds().json();
        assertThat(json.get("frames").asInt()).isEqualTo(frames);
        assertThat(json.get("snrDb").isNull()).isTrue();
        assertThat(json.get("peakError").asDouble()).isZero();
        assertThat(json.get("identical").asBoolean()).isTrue();
    }

    @Test
    void gatesDecideTheStatusAfterTheFiguresArePrinted() throws IOException {
        Run failed = lapwing("compare", original, quieter, "--json", "--min-snr", "20.1")
                .failsWith("quieter.wav", "20.00 dB", "--min-snr 20.1");
        double nmr = failed.json().get("meanNmrDb").asDouble();
        lapwing("compare", original, quieter, "--max-nmr", nmr - 0.1).failsWith("--max-nmr");
        lapwing("compare", original, quieter, "--min-snr", "20", "--max-nmr", nmr)
                .succeeds();
        lapwing("compare", original, original, "--min-snr", "200", "--max-nmr", "-200")
                .succeeds();
        Path silence = wavs.write("silence.wav", new float[SOUND.length]);
        lapwing("compare", silence, original, "--min-snr", "-200").failsWith("--min-snr");
    }

    @Test
    void qualitiesAreWhatEncodeMakes() throws IOException {
        Path lpw = wavs.folder().resolve("a.lpw");
        lapwing("encode", original, "-o", lpw, "--quality", "7.5").succeeds();
        JsonNode single = lapwing("compare", original, lpw, "--json").succeeds().json();
        JsonNode results = lapwing("compare", original, "--quality", "2,7.5", "--json")
                .succeeds()
                .json()
                .get("results");

        assertThat(results.findValuesAsText("name")).containsExactly("quality 2", "quality 7.5");
        assertThat(results.at("/1/bytes").asLong()).isEqualTo(Files.size(lpw));
        assertThat(results.at("/1/bitrate").asLong()).isEqualTo(Files.size(lpw) * 8 / 2);
        assertThat(results.at("/1/snrDb")).isEqualTo(single.get("snrDb"));
        assertThat(results.at("/0/meanNmrDb").asDouble())
                .isGreaterThan(results.at("/1/meanNmrDb").asDouble());
    }

    @Test
    void readsAPipeAndRawPcm() throws IOException {
        var raw = ByteBuffer.allocate(4 * (SOUND.length + 7));
        raw.asFloatBuffer().put(Wavs.delayed(Mix.scaled(SOUND, 0.9), 7));
        JsonNode json = Run.piped(
                        raw.array(),
                        "compare",
                        original,
                        "-",
                        "--json",
                        "--raw=f32be",
                        "--raw-rate=16000",
                        "--raw-channels=1")
                .succeeds()
                .json();
        assertThat(json.get("delayFrames").asInt()).isEqualTo(7);
        assertThat(json.get("snrDb").asDouble()).isCloseTo(20, within(0.01));
    }

    @Test
    void warnsOnceAlthoughItReadsSeveralTimes() throws IOException {
        Files.write(quieter, Arrays.copyOf(Files.readAllBytes(quieter), 50_000));
        assertThat(lapwing("compare", original, quieter).succeeds().err())
                .hasLineCount(1)
                .contains("warning", "quieter.wav");
    }

    @Test
    void refusesByName() throws IOException {
        Path faster = new Wavs(wavs.folder(), 22050).write("faster.wav", SOUND);
        lapwing("compare", original, faster)
                .failsWith("sample rates", "original.wav has 16000", "faster.wav has 22050");
        Path stereo = wavs.write("stereo.wav", SOUND, SOUND);
        lapwing("compare", original, stereo).failsWith("original.wav has 1 channel,", "stereo.wav has 2 channels");
        lapwing("compare", original, wavs.folder().resolve("gone.wav")).failsWith("gone.wav", "no such file");
        lapwing("compare", Files.writeString(quieter, "a letter"), original).failsWith("quieter.wav", "is not WAV");
    }

    @ParameterizedTest
    @CsvSource({
        "a.wav, --quality",
        "a.wav b.wav --quality 4, together",
        "a.wav --quality 11, quality",
        "a.wav b.wav --effort 3, --effort",
        "a.wav b.wav --start 3, --html",
        "a.wav b.wav --min-snr NaN, decibels",
        "a.wav b.wav --json --html -, standard output",
        "- -, only one"
    })
    void explainsAWrongCommandLine(String arguments, String hint) {
        Run run = lapwing((Object[]) ("compare " + arguments).split(" ")).failsWith(hint);
        assertThat(run.status()).isEqualTo(2);
    }
}
