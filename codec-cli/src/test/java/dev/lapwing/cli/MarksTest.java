package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.Lapwing;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.playback.Tempo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarksTest {
    @TempDir
    Path folder;

    @Test
    void marksFollowANewRateEvenFromAPipe() throws IOException {
        Metadata own = Metadata.builder().addCue(Cue.of(8000, "own")).build();
        Path lpw =
                encode(own, "--rate=24000", "--loop=4000:12000", "--cue=0.75=a, 2=b", "--cue=0.25", "--tempo=96,3@0.1");
        assertThat(Lapwing.info(lpw).frames()).isEqualTo(24_000);
        assertThat(metadata(lpw).loops()).containsExactly(Loop.of(6000, 18_000));
        assertThat(metadata(lpw).cues())
                .containsExactly(Cue.of(6000, ""), Cue.of(12_000, "own"), Cue.of(18_000, "a, 2=b"));
        assertThat(Tempo.of(metadata(lpw))).isEqualTo(new Tempo(96, 3, 0.1));
        assertThat(lapwing("info", lpw).out()).contains("96 bpm, 3 beats in a bar");
        assertThat(lapwing("info", lpw, "--json").json().at("/tempo/downbeat").asDouble())
                .isEqualTo(0.1);
    }

    @Test
    void tagAddsAndDropsThem() throws IOException {
        Path lpw = encode(Metadata.EMPTY, "--cue=0.5=old");
        lapwing("tag", lpw, "--cue=0.25=new", "--cue=0.5=old", "--tempo=120").succeeds();
        assertThat(metadata(lpw).cues()).containsExactly(Cue.of(4000, "new"), Cue.of(8000, "old"));
        assertThat(Tempo.of(metadata(lpw))).isEqualTo(new Tempo(120, 4, 0));
        lapwing("tag", lpw, "--cue=1.5").failsWith("no room for a cue at 1.5");
        lapwing("tag", lpw, "--cue=none", "--cue=1", "--tempo=none").succeeds();
        assertThat(metadata(lpw).cues()).containsExactly(Cue.of(16_000, ""));
        assertThat(metadata(lpw).tags()).isEmpty();
    }

    @Test
    void theSourcesTempoIsTakenAndOutlivesMetadataNone() throws IOException {
        assertThat(Tempo.of(metadata(encode(acid(0).build(), "--metadata=none"))))
                .isEqualTo(new Tempo(133.33, 3, 0));
        assertThat(Tempo.of(metadata(encode(acid(1).build())))).isNull();
        assertThat(Tempo.of(metadata(encode(acid(0).addTag("bpm", "70").build(), "--metadata=none"))))
                .isEqualTo(new Tempo(70, 4, 0));
        assertThat(metadata(encode(acid(0).build(), "--tempo=100")).sourceChunks())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.05", "0.1, 0", "0.25, 0.35", "0.6, 0", "0.7, 0.4"})
    void aPartKeepsItsBars(String start, double downbeat) throws IOException {
        try (AudioInput part = Clips.decoded(encode(Metadata.EMPTY, "--tempo=240,2@0.1"), "--start", start)) {
            assertThat(Tempo.of(part.metadata())).isEqualTo(new Tempo(240, 2, downbeat));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--tempo=fast, BPM",
        "--tempo=0, 1 to 1000",
        "--cue=x=1, not a time",
        "--rate=48, 48000",
        "--loudness=18, -18"
    })
    void mistakesAreNamed(String option, String words) {
        lapwing("encode", "a.wav", option).failsWith(words);
    }

    private static Metadata.Builder acid(int flags) {
        ByteBuffer body = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        body.putInt(0, flags).putShort(16, (short) 4).putShort(18, (short) 3).putFloat(20, 133.33f);
        return Metadata.builder().addSourceChunk(new Chunk("acid", Bytes.of(body.array())));
    }

    private static Metadata metadata(Path lpw) throws IOException {
        return Lapwing.info(lpw).metadata();
    }

    private Path encode(Metadata metadata, String... options) throws IOException {
        Path lpw = folder.resolve("clip.lpw");
        Object[] words = Stream.concat(Stream.of("encode", "-", "-o", lpw, "--force"), Stream.of(options))
                .toArray();
        Run.piped(Clips.wav(Clips.STEREO, Clips.music(1), metadata), words).succeeds();
        return lpw;
    }
}
