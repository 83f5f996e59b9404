package dev.lapwing.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lapwing.model.Bytes;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseMapTest {
    private static final int RATE = 44_100;
    private static final NoteLayout LAYOUT = new NoteLayout(10_000, 30_000, 40_000);
    private static final Metadata MARKERS = Metadata.builder()
            .addLoop(Loop.of(10_000, 30_000))
            .addCue(Cue.of(40_000, ""))
            .build();

    /** The second harmonic is the strongest, as in many reeds. */
    private static float[][] tone(double hertz) {
        float[][] audio = new float[1][50_000];
        for (int i = 0; i < audio[0].length; i++) {
            double phase = 2 * Math.PI * hertz * i / RATE;
            audio[0][i] = (float) (0.1 * Math.sin(phase) + 0.4 * Math.sin(2 * phase + 1));
        }
        return audio;
    }

    private static ReleaseMap map(double hertz) {
        return new ReleaseAnalysis(tone(hertz), RATE, LAYOUT).map();
    }

    @ParameterizedTest
    @ValueSource(doubles = {16.35, 58.27, 440, 3136})
    void findsThePeriodAndThePhase(double hertz) {
        ReleaseMap map = map(hertz);
        double period = RATE / hertz;
        assertThat(map.period()).isCloseTo(period, withinPercentage(0.02));
        for (int position = 0; position < LAYOUT.sustainEnd(); position += 13) {
            double slip = Math.IEEEremainder(LAYOUT.release() + map.offset(position) - position, period);
            assertThat(Math.abs(slip)).isLessThan(1);
        }
    }

    @Test
    void isSmallAndSurvivesItsBytes() {
        ReleaseMap map = map(440);
        assertThat(map.toBytes().size()).isLessThan(50);
        ReleaseMap parsed = ReleaseMap.parse(map.toBytes(), LAYOUT).orElseThrow();
        for (int position = 0; position < LAYOUT.sustainEnd(); position++) {
            assertThat(parsed.offset(position)).isEqualTo(map.offset(position));
        }
    }

    @Test
    void isIgnoredOnceTheMarkersHaveMoved() {
        Bytes bytes = map(440).toBytes();
        assertThat(ReleaseMap.parse(bytes, new NoteLayout(10_000, 30_000, 40_001)))
                .isEmpty();
        assertThat(ReleaseMap.parse(bytes, new NoteLayout(10_000, 45_000, 40_000)))
                .isEmpty();
    }

    @Test
    void damagedBytesGiveNoMapOrOffsetsWithinAPeriod() {
        byte[] good = map(440).toBytes().toArray();
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            byte[] bytes = good.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            ReleaseMap.parse(Bytes.of(bytes), LAYOUT)
                    .ifPresent(map -> assertThat(map.offset(39_999)).isBetween(0, (int) map.period() + 1));
        }
        assertThat(ReleaseMap.parse(Bytes.of(good, 0, good.length - 2), LAYOUT)).isEmpty();
    }

    @Test
    void streamingGivesTheSameMap() {
        float[][] audio = tone(58.27);
        ReleaseRecorder recorder =
                ReleaseRecorder.of(StreamFormat.of(RATE, 1), MARKERS, -1).orElseThrow();
        for (int from = 0; from < audio[0].length; from += 5000) {
            recorder.add(audio, from, 5000);
        }
        assertThat(recorder.finish()).contains(map(58.27).toBytes());
    }

    @Test
    void markersOutsideTheAudioAndCuesBeforeTheLoopDoNotCount() {
        Metadata markers = Metadata.builder()
                .addLoop(Loop.of(5, 2000))
                .addLoop(Loop.of(100, 200))
                .addCue(Cue.of(1000, ""))
                .addCue(Cue.of(300, ""))
                .addCue(Cue.of(100, ""))
                .build();
        assertThat(NoteLayout.of(markers, 1000)).isEqualTo(new NoteLayout(100, 200, 300));
        assertThat(NoteLayout.of(markers, 300).hasRelease()).isFalse();
    }
}
