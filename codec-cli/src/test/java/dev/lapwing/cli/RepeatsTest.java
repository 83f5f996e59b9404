package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatsTest {
    private static final int BAR = 5 * Clips.RATE;

    @TempDir
    Path folder;

    private Path wav;
    private Path lpw;

    @BeforeEach
    void playABarThreeTimes() throws IOException {
        float[][] audio = Clips.music(5);
        for (int channel = 0; channel < audio.length; channel++) {
            audio[channel] = Arrays.copyOf(audio[channel], 3 * BAR);
            System.arraycopy(audio[channel], 0, audio[channel], BAR, BAR);
            System.arraycopy(audio[channel], 0, audio[channel], 2 * BAR, BAR);
        }
        wav = Clips.write(folder.resolve("in/a.wav"), Clips.wav(Clips.STEREO, audio, Metadata.EMPTY));
        lpw = folder.resolve("a.lpw");
    }

    @Test
    void filesFoldersAndPipesShrinkAndStateTheirMemory() throws IOException {
        int plain = lapwing("encode", wav, "-o", "-").succeeds().bytes().length;
        lapwing("encode", wav, "-o", lpw, "--repeats", "--history", "1M").succeeds();
        assertThat(Files.size(lpw)).isLessThan(plain / 2);
        JsonNode info = lapwing("info", lpw, "--json").json();
        assertThat(info.get("version").asInt()).isEqualTo(3);
        assertThat(info.get("historyBytes").asInt()).isBetween(100_000, 1_000_000);
        assertThat(lapwing("info", lpw).out()).contains("version 3", "kB of a decoder's memory");

        lapwing("encode", wav.getParent(), "--repeats", "--history", "1M").succeeds();
        assertThat(folder.resolve("in/a.lpw")).hasSameBinaryContentAs(lpw);
        Run piped =
                Run.piped(Files.readAllBytes(wav), "encode", "-", "--repeats").succeeds();
        assertThat(piped.bytes().length).isLessThan(plain / 2);
    }

    @Test
    void aBitRateIsMet() throws IOException {
        lapwing("encode", wav, "-o", lpw, "--repeats", "--bitrate", "16").succeeds();
        assertThat(lapwing("info", lpw, "--json").json().get("bitrate").asInt()).isBetween(15_200, 16_800);
    }

    @Test
    void optionsThatClashOrDoNothingAreNamed() {
        Run refused = lapwing("encode", wav, "--repeats", "--format-version", "1");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("repeats", "version 2");
        assertThat(lapwing("encode", wav, "--history", "8M").succeeds().err()).contains("nothing without repeats");
    }

    @Test
    void damageIsTracedToTheAudioThatRepeatsIt() throws IOException {
        lapwing("encode", wav, "-o", lpw, "--repeats").succeeds();
        byte[] bytes = Files.readAllBytes(lpw);
        bytes[bytes.length / 3] ^= 1;
        Files.write(lpw, bytes);
        String[] ranges = {" s lost, from ", " s may sound wrong, from "};
        assertThat(lapwing("verify", lpw).failsWith("is damaged").out()).containsSubsequence(ranges);
        assertThat(lapwing("decode", lpw, "--salvage").succeeds().err()).containsSubsequence(ranges);
    }

    @Test
    void thePageKnowsWhatWasPredictedAndFromWhere() throws IOException {
        String page = lapwing("compare", wav, "--quality", "6", "--repeats", "--html", "-")
                .succeeds()
                .out();
        String start = "id=\"report\">";
        JsonNode data = new ObjectMapper().readTree(page.substring(page.indexOf(start) + start.length()));
        int copiedFrames = 0;
        for (JsonNode block : data.at("/versions/0/excerpt/blocks")) {
            int first = block.get(0).asInt();
            assertThat(block.get(4)).allMatch(lag -> lag.asInt() > 0 && lag.asInt() <= first);
            assertThat(block.get(3).asInt()).isBetween(0, block.get(2).asInt());
            if (block.get(3).asInt() > 50 && block.at("/4/0").asInt() % BAR == 0) {
                copiedFrames += block.get(1).asInt();
            }
        }
        assertThat(copiedFrames).isBetween(3 * BAR / 2, 2 * BAR);
    }
}
