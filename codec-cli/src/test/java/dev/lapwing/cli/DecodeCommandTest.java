package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodeCommandTest {
    private static final Metadata MARKERS = Metadata.builder()
            .addLoop(Loop.of(10_000, 14_000))
            .addCue(Cue.of(100, "attack"))
            .addCue(Cue.of(20_000, "release"))
            .addSourceChunk(new Chunk("bext", Bytes.of(new byte[602])))
            .build();

    @TempDir
    Path folder;

    private Path lpw;
    private float[][] whole;

    @BeforeEach
    void encode() throws IOException {
        lpw = Clips.encoded(folder, Clips.wav(Clips.STEREO, Clips.music(3), MARKERS));
        whole = Clips.samples(Clips.decoded(lpw));
    }

    @ParameterizedTest
    @CsvSource({"--quiet, INT16", "--bits=24, INT24", "--bits=32, INT32", "--bits=float, FLOAT32"})
    void writesTheAskedDepth(String option, SampleType expected) throws IOException {
        try (AudioInput audio = Clips.decoded(lpw, option)) {
            assertThat(audio.format().sourceType()).isEqualTo(expected);
        }
    }

    @Test
    void rangesAreExact() throws IOException {
        assertThat(part("--start-frame=12345", "--frames=777")).isDeepEqualTo(Mix.slice(whole, 12_345, 13_122));
        assertThat(part("--start=0:01.5", "--duration=.25")).isDeepEqualTo(Mix.slice(whole, 24_000, 28_000));
        assertThat(part("--start=2", "--duration=10")).isDeepEqualTo(Mix.slice(whole, 32_000, 48_000));
        lapwing("decode", lpw, "--start=4").failsWith("clip.lpw", "ends at frame 48000");
    }

    @Test
    void markersMoveWithTheExcerpt() throws IOException {
        try (AudioInput audio = Clips.decoded(lpw, "--start-frame=9000", "--frames=5000")) {
            assertThat(audio.metadata().loops()).containsExactly(Loop.of(1000, 5000));
            assertThat(audio.metadata().cues()).isEmpty();
            Bytes bext = audio.metadata().sourceChunks().get(0).data();
            assertThat(bext.asBuffer().order(ByteOrder.LITTLE_ENDIAN).getLong(338))
                    .isEqualTo(9000);
        }
    }

    @Test
    void loopsAreWrittenOut() throws IOException {
        float[][] once = Mix.joined(Mix.slice(whole, 0, 14_000), Mix.slice(whole, 10_000, 14_000));
        try (AudioInput audio = Clips.decoded(lpw, "--loops=2")) {
            assertThat(audio.readAll()).isDeepEqualTo(Mix.joined(once, Mix.slice(whole, 10_000, 48_000)));
            assertThat(audio.metadata().cues()).containsExactly(Cue.of(100, "attack"), Cue.of(28_000, "release"));
        }
        assertThat(part("--loops=forever", "--frames=18000")).isDeepEqualTo(once);
        lapwing("decode", lpw, "--loops=forever").failsWith("--duration");
    }

    @ParameterizedTest
    @CsvSource({"ALTERNATING, 0 1 2 3 2 1 2 3 2 1 2 3 4 5", "BACKWARD, 0 1 2 3 2 1 3 2 1 2 3 4 5"})
    void loopsTurnAsTheyAreMarked(Loop.Direction direction, String order) throws IOException {
        Metadata marked = Metadata.builder()
                .addLoop(new Loop(1, 4, direction, 0))
                .addCue(Cue.of(5, "last"))
                .build();
        Files.delete(lpw);
        Clips.encoded(
                folder,
                Clips.wav(StreamFormat.of(Clips.RATE, 1), new float[][] {{.1f, .5f, -.3f, .7f, -.6f, .2f}}, marked));
        float[] once = part()[0];
        int[] frames = Stream.of(order.split(" ")).mapToInt(Integer::parseInt).toArray();
        // A pipe's header cannot be corrected afterwards, so it shows that the length was known.
        byte[] piped = lapwing("decode", lpw, "--loops=2", "-o", "-").succeeds().bytes();
        try (AudioInput audio = AudioInput.open(new ByteArrayInputStream(piped), InputOptions.DEFAULT)) {
            assertThat(audio.frames()).hasValue(frames.length);
            float[] played = audio.readAll()[0];
            assertThat(IntStream.range(0, played.length).mapToObj(i -> played[i]))
                    .containsExactlyElementsOf(
                            IntStream.of(frames).mapToObj(i -> once[i]).toList());
            assertThat(audio.metadata().cues()).containsExactly(Cue.of(frames.length - 1, "last"));
        }
    }

    @Test
    void aPartOrAMixDropsWhatWasMeasuredOnTheWhole() throws IOException {
        lapwing("tag", lpw, "--set=replaygain_track_gain=-3 dB").succeeds();
        for (String option : List.of("--downmix=stereo", "--downmix=mono", "--frames=100")) {
            try (AudioInput audio = Clips.decoded(lpw, option)) {
                assertThat(audio.metadata().tag("replaygain_track_gain").isPresent())
                        .as(option)
                        .isEqualTo(option.endsWith("stereo"));
            }
        }
    }

    @Test
    void loopsNeedALoop() throws IOException {
        Files.delete(lpw);
        lapwing("decode", Clips.encoded(folder, Clips.wav(0.1)), "--loops=1").failsWith("has no loop");
    }

    @Test
    void surroundIsMixedDown() throws IOException {
        float[] sound = whole[0];
        float[] silence = new float[sound.length];
        float[][] backLeft = {silence, silence, silence, silence, sound, silence};
        Files.delete(lpw);
        Clips.encoded(
                folder, Clips.wav(new StreamFormat(Clips.RATE, 6, 0x3F, SampleType.INT16), backLeft, Metadata.EMPTY));
        float[][] stereo = part("--downmix=stereo");
        assertThat(stereo[0]).isNotEqualTo(silence);
        assertThat(stereo[1]).isEqualTo(silence);
        assertThat(part("--downmix=mono")).hasDimensions(1, sound.length);
    }

    @Test
    void damageStopsDecodingUnlessSalvaged() throws IOException {
        assertThat(lapwing("verify", lpw).succeeds().out()).contains("clip.lpw: ok");
        byte[] bytes = Files.readAllBytes(lpw);
        bytes[bytes.length / 2] ^= 1;
        Path damaged = Files.write(folder.resolve("damaged.lpw"), bytes);

        assertThat(lapwing("verify", damaged, lpw).failsWith("damaged.lpw").out())
                .containsPattern("damaged.lpw: bytes \\d+ to \\d+ .* from 0:0\\d\\.\\d+ to 0:0")
                .contains("clip.lpw: ok");
        lapwing("verify", folder).failsWith("damaged.lpw");
        lapwing("decode", damaged).failsWith("damaged.lpw: damaged at byte", "--salvage");
        Path saved = folder.resolve("damaged.wav");
        assertThat(saved).doesNotExist();

        assertThat(Run.piped(bytes, "decode", "-", "--salvage", "-o", saved)
                        .succeeds()
                        .err())
                .contains("warning", "s lost");
        float[][] salvaged = Clips.samples(AudioInput.open(saved));
        assertThat(salvaged).hasDimensions(2, 48_000);
        assertThat(Mix.slice(salvaged, 0, 4000)).isDeepEqualTo(Mix.slice(whole, 0, 4000));
    }

    private float[][] part(Object... options) throws IOException {
        return Clips.samples(Clips.decoded(lpw, options));
    }
}
