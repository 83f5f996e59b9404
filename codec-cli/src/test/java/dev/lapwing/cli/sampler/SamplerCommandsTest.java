package dev.lapwing.cli.sampler;

import static dev.lapwing.cli.Run.lapwing;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FORMAT;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FRAMES;
import static dev.lapwing.vectors.sampler.SyntheticPipe.MARKERS;
import static dev.lapwing.vectors.sampler.SyntheticPipe.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.vectors.sampler.SyntheticPipe;
import dev.lapwing.vectors.signals.Mix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class SamplerCommandsTest {
    private static final float[][] AUDIO = SyntheticPipe.sounding(220);

    @TempDir
    Path folder;

    private Path wav(String name, float[][] audio, Metadata metadata) throws IOException {
        Path file = folder.resolve(name);
        try (OutputStream out = Files.newOutputStream(file)) {
            WavWriter writer = WavWriter.open(out, FORMAT, OptionalLong.of(FRAMES), metadata);
            writer.write(Mix.interleaved(audio), 0, FRAMES);
            writer.finish();
        }
        return file;
    }

    private static int frames(Path file) throws IOException {
        try (AudioInput input = AudioInput.open(file)) {
            return input.readAll()[0].length;
        }
    }

    @Test
    void rendersTheHoldAndThenTheRelease() throws IOException {
        Path pipe = wav("pipe.wav", AUDIO, MARKERS);
        Path note = folder.resolve("note.wav");
        int unaligned = 3 * 44_100 + FRAMES - RELEASE;
        lapwing("render", pipe, "--hold", 3, "--no-align", "--fade", 10, "-o", note)
                .succeeds();
        assertThat(frames(note)).isEqualTo(unaligned);
        lapwing("render", pipe, "--hold", 3, "-o", note).failsWith("--force");
        lapwing("render", pipe, "--hold", 3, "-o", note, "--force").succeeds();
        assertThat(frames(note)).isBetween(unaligned - 201, unaligned - 1);
    }

    @Test
    void reportsPitchPointsAndTheStoredMap() throws IOException {
        Path coded = folder.resolve("pipe.lpw");
        AudioFiles.encode(wav("pipe.wav", AUDIO, MARKERS), coded);
        JsonNode json = lapwing("align", coded, "--json").succeeds().json();
        assertThat(json.get("pitchHz").asDouble()).isCloseTo(220, within(4.0));
        assertThat(json.get("alignedPoints").size()).isCloseTo(220 * RELEASE / 44_100, within(3));
        assertThat(json.at("/fit/worst").asDouble()).isGreaterThan(0.9);
        assertThat(json.get("storedMap").asBoolean()).isTrue();
        assertThat(lapwing("align", coded).succeeds().out()).contains("A3", "stored in the file");
    }

    @Test
    void aMissingReleaseCueNamesTheFlagThatStandsInForIt() throws IOException {
        Path pipe = wav("pipe.wav", AUDIO, MARKERS.toBuilder().cues(List.of()).build());
        Path note = folder.resolve("note.wav");
        lapwing("align", pipe).failsWith("pipe.wav", "no release cue", "--release FRAME");
        lapwing("render", pipe, "--hold", 1, "-o", note).failsWith("--release FRAME");
        lapwing("render", pipe, "--hold", 1, "-o", note, "--release", FRAMES).failsWith("--release must lie");
        assertThat(note).doesNotExist();
        lapwing("render", pipe, "--hold", 1, "-o", note, "--release", RELEASE).succeeds();
    }

    @Test
    void thePlotIsWellFormedForAnyNameAndForSilence() throws Exception {
        for (float[][] audio : List.of(AUDIO, new float[2][FRAMES])) {
            Path plot = folder.resolve("plot.svg");
            lapwing("align", wav("R&D's.wav", audio, MARKERS), "--plot", plot, "--force")
                    .succeeds();
            Document svg =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
            assertThat(svg.getElementsByTagName("text").item(0).getTextContent())
                    .endsWith("R&D's.wav");
            assertThat(svg.getElementsByTagName("polyline").getLength()).isEqualTo(4);
            assertThat(plot).content().doesNotContain("NaN");
        }
    }
}
