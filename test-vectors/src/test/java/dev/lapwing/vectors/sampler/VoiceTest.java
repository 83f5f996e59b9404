package dev.lapwing.vectors.sampler;

import static dev.lapwing.vectors.sampler.Notes.play;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FORMAT;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FRAMES;
import static dev.lapwing.vectors.sampler.SyntheticPipe.LOOP;
import static dev.lapwing.vectors.sampler.SyntheticPipe.MARKERS;
import static dev.lapwing.vectors.sampler.SyntheticPipe.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Metadata;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import dev.lapwing.vectors.quality.RoundTrip;
import dev.lapwing.vectors.signals.Levels;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoiceTest {
    private static final int FADE = 1323;
    private static final float[][] AUDIO = SyntheticPipe.sounding(220);
    private static final Sample SAMPLE = Sample.of(AUDIO, FORMAT, MARKERS);

    @ParameterizedTest
    @ValueSource(ints = {42, 220, 1760})
    void anAlignedFadeKeepsItsLevelAndAnUnalignedOneDoesNot(int hertz) throws IOException {
        float[][] audio = SyntheticPipe.sounding(hertz);
        Sample sample = Sample.of(audio, FORMAT, MARKERS);
        FadeMeter meter = new FadeMeter(audio, FORMAT.sampleRate(), LOOP);
        int[] holds = meter.holds(40, hertz);
        assertThat(meter.worstDip(sample, holds)).isLessThan(1);
        assertThat(meter.worstDip(sample.withoutAlignment(), holds)).isGreaterThan(4);

        RoundTrip coded = RoundTrip.of(FORMAT, MARKERS, EncoderOptions.DEFAULT, audio);
        try (LapwingDecoder decoder = LapwingDecoder.open(coded.stream())) {
            assertThat(decoder.info().metadata().releaseMap()).isPresent();
            FadeMeter codedMeter = new FadeMeter(coded.decoded(), FORMAT.sampleRate(), LOOP);
            assertThat(codedMeter.worstDip(Sample.read(decoder), holds)).isLessThan(1);
        }
    }

    @Test
    void loopsThenFadesByARaisedCosineThenPlaysTheRelease() {
        int held = (int) (LOOP.end() + LOOP.length()) - 500;
        float[] played = play(new Voice(), SAMPLE.withoutAlignment(), held, 4096)[1];
        FadeMeter meter = new FadeMeter(AUDIO, FORMAT.sampleRate(), LOOP);
        float[] expected = new float[held + FRAMES - RELEASE];
        for (int i = 0; i < expected.length; i++) {
            double rise = 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(FADE, i - held)) / FADE);
            float release = i < held ? 0 : AUDIO[1][RELEASE + i - held];
            expected[i] = (float) ((1 - rise) * AUDIO[1][meter.position(i)] + rise * release);
        }
        assertThat(Notes.furthest(played, expected)).isLessThan(1e-5);
    }

    @Test
    void neitherTheBlockSizeNorAnEarlierNoteMatters() {
        Voice voice = new Voice();
        float[][] first = play(voice, SAMPLE, 35_900, 4096);
        play(voice, SAMPLE, 100, 64);
        assertThat(play(voice, SAMPLE, 35_900, 7)).isDeepEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(ints = {900, 2500, 6000})
    void aReleaseInTheAttackGoesOnAtTheAttacksLevel(int held) {
        float[] played = play(new Voice(), SAMPLE, held, 512)[0];
        double before = Levels.level(AUDIO[0], held - 400, held + 400);
        double decay = Levels.level(AUDIO[0], RELEASE + FADE, RELEASE + FADE + 800)
                - Levels.level(AUDIO[0], RELEASE, RELEASE + 800);
        assertThat(Levels.level(played, held + FADE, held + FADE + 800)).isCloseTo(before + decay, within(1.0));
    }

    @Test
    void aFadeFromAnAttackThatFitsNowhereKeepsItsLevel() {
        float[][] audio = SyntheticPipe.sounding(220);
        float[][] chiff = SyntheticPipe.sounding(1570);
        for (int channel = 0; channel < 2; channel++) {
            System.arraycopy(chiff[channel], 20_000, audio[channel], 0, 5000);
        }
        FadeMeter meter = new FadeMeter(audio, FORMAT.sampleRate(), LOOP);
        assertThat(meter.dip(Sample.of(audio, FORMAT, MARKERS), 2000)).isBetween(0.0, 1.0);
    }

    @Test
    void withoutAReleaseANoteFadesToSilence() {
        Sample sample =
                Sample.of(AUDIO, FORMAT, Metadata.builder().addLoop(LOOP).build());
        float[] played = play(new Voice(), sample, 50_000, 512)[0];
        assertThat(played).hasSize(50_000 + FADE);
        assertThat(played[played.length - 1]).isCloseTo(0, within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(ints = {RELEASE, FRAMES + 100})
    void withoutALoopALongNoteIsTheRecording(int held) {
        Sample sample =
                Sample.of(AUDIO, FORMAT, MARKERS.toBuilder().loops(List.of()).build());
        float[][] played = play(new Voice(), sample, held, 512);
        assertThat(Notes.furthest(played[0], AUDIO[0])).isLessThan(1e-5);
        assertThat(Notes.furthest(played[1], AUDIO[1])).isLessThan(1e-5);
    }

    @Test
    void silentAndTinySamplesPlay() {
        Metadata cue = Metadata.builder().addCue(Cue.of(1, "")).build();
        for (float[][] audio : List.of(new float[2][0], new float[][] {{1, -1}, {0, 1}}, new float[2][5000])) {
            for (double fade : new double[] {0, 0.03}) {
                float[][] played = play(new Voice(fade), Sample.of(audio, FORMAT, cue), 0, 16);
                assertThat(played[0].length).isLessThanOrEqualTo(audio[0].length);
                assertThat(Levels.peak(played)).isLessThanOrEqualTo(Levels.peak(audio));
            }
        }
    }

    @Test
    void playingAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Voice voice = new Voice();
        float[] block = new float[2 * 1000];
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 3; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int blocksHeld = 1; blocksHeld < 100; blocksHeld += 30) {
                voice.noteOn(SAMPLE);
                for (int blocks = 1; voice.read(block, 0, 1000) >= 0; blocks++) {
                    if (blocks == blocksHeld) {
                        voice.noteOff();
                    }
                }
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void samplesAreValuesAndBothClassesDescribeThemselves() {
        assertThat(SAMPLE)
                .isEqualTo(Sample.of(SyntheticPipe.sounding(220), FORMAT, MARKERS))
                .hasSameHashCodeAs(Sample.of(SyntheticPipe.sounding(220), FORMAT, MARKERS))
                .isNotEqualTo(SAMPLE.withoutAlignment())
                .isNotEqualTo(Sample.of(AUDIO, FORMAT, Metadata.EMPTY))
                .hasToString("Sample[44100 Hz, 2 channels, a loop of 22050 frames, an aligned release]");
        assertThat(SAMPLE.withoutAlignment())
                .isNotEqualTo(
                        Sample.of(SyntheticPipe.sounding(222), FORMAT, MARKERS).withoutAlignment());
        Voice voice = new Voice();
        assertThat(voice).hasToString("Voice[silent, fade 0.03 s]");
        voice.noteOn(SAMPLE);
        assertThat(voice).hasToString("Voice[holding " + SAMPLE + ", fade 0.03 s]");
    }

    @Test
    void refusesNonsense() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Voice(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Sample.of(new float[1][9], FORMAT, MARKERS));
        assertThatIllegalArgumentException().isThrownBy(() -> Sample.of(new float[][] {{0}, {}}, FORMAT, MARKERS));
    }
}
