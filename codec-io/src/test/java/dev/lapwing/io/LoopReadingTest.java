package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.flacWithComments;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops as other tools write and play them, in 200 frames at 8 kHz. */
class LoopReadingTest {
    @ParameterizedTest
    @CsvSource({
        "LOOPSTART=20 LOOPLENGTH=100, 20, 120",
        "loopstart=20 LoopEnd=100, 20, 100",
        "LOOP_START=20 LOOP_END=100, 20, 100",
        "LOOP-START=20 LOOP-LENGTH=100, 20, 120",
        "LOOPSTART=20 LOOPEND=50 LOOPLENGTH=100, 20, 120",
        "LOOPSTART=0:00.005 LOOPEND=00:00:00.02, 40, 160",
        "LOOP_START=:.005, 40, 200",
        "LOOPSTART=20, 20, 200",
        "LOOPSTART=0, 0, 200",
        "LOOP=20, 20, 200",
        "LOOP_BEGIN=20 LOOP_END=100, 20, 100",
        "LOOPSTART=\"20\", 20, 200",
        "LOOPPOINT=20, 20, 200",
        "XIPH_CUE_LOOPSTART=20 XIPH_CUE_LOOPEND=100, 20, 100",
        "loop_start_sample=20 LoopLen=100samples LOOP_COUNT=2, 20, 120",
        "'COMMENT=LOOPSTART=0:00.005,LOOPEND=100', 40, 100",
        "LOOPEND=100, 0, 100",
        "LOOPSTART=20 LOOPLENGTH=0, 20, 200",
        "LOOPSTART=20 LOOPEND=-1, 20, 200",
        "LOOPSTART=20 LOOPEND=201, 20, 200",
        "COMMENT=LOOPSTART=20 COMMENT=LOOPLENGTH=100, 20, 120"
    })
    void tagsNameALoop(String tags, long start, long end) throws IOException {
        assertThat(tagged(tags).isQuiet().metadata().loops()).containsExactly(Loop.of(start, end));
    }

    @ParameterizedTest
    @CsvSource({
        "LOOPSTART=20 LOOPEND=900, ends with the audio",
        "LOOPSTART=20 LOOPEND=200 LOOPSTART2=50, LOOPSTART2",
        "LOOPSTART=0.0025, taken as seconds",
        "LOOPSTART=20.0, taken as frames"
    })
    void aDoubtfulTagLoopsWithAWarning(String tags, String warning) throws IOException {
        assertThat(tagged(tags).warns(warning).metadata().loops()).containsExactly(Loop.of(20, 200));
    }

    @ParameterizedTest
    @CsvSource({
        "LOOPSTART=soon, neither",
        "LOOPSTART=50 LOOPEND=20, before they start",
        "LOOPSTART=200, past the audio",
        "LOOP_FROM=20 LOOP_END=100, LOOP_FROM",
        "LOOPSTART=20 LOOPEND_MS=10, LOOPEND_MS",
        "LOOPSTART=20 LOOP_MODE=pingpong, LOOP_MODE",
        "LOOP=20-100, not understood",
        "LOOPSTART=20\tms, neither",
        "'COMMENT=LOOPSTART=1,000', neither"
    })
    void tagsThatMakeNoLoopSayWhy(String tags, String warning) throws IOException {
        assertThat(tagged(tags).warns(warning).metadata().loops()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"LOOPSTART=0 LOOPLENGTH=0", "LOOP=yes", "TITLE=Loop", "LOOPABLE=1", "TITLE=Loop=9"})
    void someTagsMeanNoLoop(String tags) throws IOException {
        assertThat(tagged(tags).isQuiet().metadata().loops()).isEmpty();
    }

    @Test
    void aTagCanTurnTheLoop() throws IOException {
        assertThat(tagged("LOOP_START=20 LOOP_BIDI=true").metadata().loops())
                .containsExactly(new Loop(20, 200, Loop.Direction.ALTERNATING, 0));
    }

    @Test
    void aSamplerLoopMayEndOnePastTheAudio() throws IOException {
        assertThat(Reading.of(wavWith(sampler(0, 200))).isQuiet().metadata().loops())
                .containsExactly(Loop.of(10, 200));
        Reading.of(wavWith(sampler(0, 201))).warns("past the end");
    }

    @Test
    void aLoopKeepsTheCueThatNamesIt() throws IOException {
        byte[] cues = chunk("cue ", 2, le(3, 0, "data", 0, 0, 5), le(7, 10, "data", 0, 0, 10));
        byte[] source = wavWith(cues, chunk("LIST", "adtl", chunk("labl", 7, "Sustain\0")), sampler(7, 99));
        byte[] written = Reading.of(source).rewritten();
        int loopId = Fields.latin1(ByteBuffer.wrap(written)).indexOf("smpl") + 44;
        assertThat(written)
                .containsSequence(chunk("labl", Arrays.copyOfRange(written, loopId, loopId + 4), "Sustain\0"));
    }

    @Test
    void loopsGoWithTheTagsThatStateThem() throws IOException {
        Metadata source =
                tagged("LOOP_START=20 COMMENT=LOOPLENGTH=100 COMMENT=Fine").metadata();
        assertThat(DerivedMetadata.withoutLoops(source).build())
                .isEqualTo(Metadata.builder().addTag("comment", "Fine").build());
    }

    private static byte[] sampler(int id, int lastFrame) {
        return chunk("smpl", new byte[28], 1, 0, id, 0, 10, lastFrame, 0, 0);
    }

    private static Reading tagged(String tags) throws IOException {
        return Reading.of(flacWithComments(tags.split(" ")));
    }
}
