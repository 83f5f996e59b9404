package dev.lapwing.vectors.sampler;

import static dev.lapwing.vectors.sampler.Notes.play;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FORMAT;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FRAMES;
import static dev.lapwing.vectors.sampler.SyntheticPipe.LOOP;
import static dev.lapwing.vectors.sampler.SyntheticPipe.MARKERS;
import static dev.lapwing.vectors.sampler.SyntheticPipe.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Loop.Direction;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TurningLoopTest {
    private static final int FADE = 1323;

    @ParameterizedTest
    @CsvSource({
        "ALTERNATING, 2, 6, 0123454323454323",
        "BACKWARD,    2, 6, 0123454325432543",
        "ALTERNATING, 0, 3, 0121012101210121",
        "BACKWARD,    0, 9, 0123456787654321087",
        "ALTERNATING, 2, 4, 01232323",
        "BACKWARD,    2, 4, 01232323",
        "ALTERNATING, 2, 3, 01222222",
        "BACKWARD,    2, 3, 01222222"
    })
    void theFramesComeInOrder(Direction direction, int start, int end, String order) {
        float[][] ramp = {{0, 1, 2, 3, 4, 5, 6, 7, 8}};
        Metadata loop =
                Metadata.builder().addLoop(new Loop(start, end, direction, 0)).build();
        Metadata withRelease = loop.toBuilder().addCue(Cue.of(7, "")).build();
        for (Metadata markers : List.of(loop, withRelease)) {
            Sample sample = Sample.of(ramp, StreamFormat.of(8000, 1), markers).withoutAlignment();
            StringBuilder played = new StringBuilder();
            for (float frame : play(new Voice(0), sample, order.length(), 3)[0]) {
                played.append(Math.round(frame));
            }
            assertThat(played).hasToString(sample.hasRelease() ? order + "78" : order);
        }
    }

    @ParameterizedTest
    @CsvSource({"ALTERNATING, 42", "ALTERNATING, 220", "ALTERNATING, 1760", "BACKWARD, 42", "BACKWARD, 220"})
    void aReleaseFromAnyPointKeepsItsLevel(Direction direction, int hertz) {
        float[][] audio = SyntheticPipe.sounding(hertz);
        Sample sample = Sample.of(audio, FORMAT, markers(new Loop(LOOP.start(), LOOP.end(), direction, 0)));

        // The meter knows only forward loops, so it gets what a held note plays, with the release after it.
        int heard = (int) (LOOP.end() + 3 * LOOP.length());
        float[][] straight = play(new Voice(0), sample.withoutAlignment(), heard, 4096);
        FadeMeter meter = new FadeMeter(straight, FORMAT.sampleRate(), Loop.of(0, heard));
        IntStream anywhere = IntStream.range(0, 25).map(i -> (int) LOOP.start() + 3001 * i);
        IntStream atTurns = IntStream.range(0, 45).map(i -> (int) (LOOP.end() + i / 15 * LOOP.length()) - i % 15 * 97);
        int[] holds = IntStream.concat(anywhere, atTurns)
                .filter(held -> held + FADE < heard)
                .toArray();
        assertThat(meter.worstDip(sample, holds)).isLessThan(1);
        assertThat(meter.worstDip(sample.withoutAlignment(), holds)).isGreaterThan(4);
    }

    /** A lift in level could hide a wrong phase from the meter, but not from a tone that is the same backwards. */
    @ParameterizedTest
    @EnumSource(Direction.class)
    void aPureToneRunsOnIntoItsReleaseUnbroken(Direction direction) {
        float[][] audio = new float[2][FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            audio[0][i] = (float) Math.cos(2 * Math.PI * i / 200);
        }
        // An alternating loop turns at two crests. The others are a whole number of periods long, and end at one.
        Loop loop = new Loop(direction == Direction.ALTERNATING ? 16_000 : 16_001, 20_001, direction, 0);
        Sample sample = Sample.of(audio, FORMAT, markers(loop));
        for (int held = 15_000; held < 32_000; held += 337) {
            float[] played = play(new Voice(), sample, held, 4096)[0];
            assertThat(played.length).isBetween(held + FRAMES - RELEASE - 200, held + FRAMES - RELEASE);
            assertThat(Arrays.stream(difference(played, audio[0], held + 2 * FADE))
                            .max()
                            .orElseThrow())
                    .isLessThan(0.04);
        }
    }

    private static double[] difference(float[] one, float[] other, int frames) {
        return IntStream.range(0, frames)
                .mapToDouble(i -> Math.abs(one[i] - other[i]))
                .toArray();
    }

    private static Metadata markers(Loop loop) {
        return MARKERS.toBuilder().loops(List.of(loop)).build();
    }
}
