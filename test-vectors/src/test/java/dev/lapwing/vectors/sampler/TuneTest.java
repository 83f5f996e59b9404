package dev.lapwing.vectors.sampler;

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
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import dev.lapwing.vectors.quality.RoundTrip;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What playing a tune takes: any key and rate, notes that cut each other off, and releases from files of their own. */
class TuneTest {
    private static final float[][] AUDIO = SyntheticPipe.sounding(220);
    private static final Metadata PITCHED =
            MARKERS.toBuilder().pitch(new Pitch(57, 0)).build();
    private static final Sample PIPE = Sample.of(AUDIO, FORMAT, PITCHED);
    private static final Sample RELEASE_FILE = Sample.of(part(RELEASE, FRAMES), FORMAT, Metadata.EMPTY);

    @Test
    void aSampleKeepsItsRootNote() throws IOException {
        RoundTrip coded = RoundTrip.of(FORMAT, PITCHED, EncoderOptions.DEFAULT.withEffort(0), AUDIO);
        try (LapwingDecoder decoder = LapwingDecoder.open(coded.stream())) {
            Sample sample = Sample.read(decoder);
            assertThat(sample.withoutAlignment().withRelease(RELEASE_FILE).pitch())
                    .contains(new Pitch(57, 0));
            assertThat(sample.pitch()).contains(new Pitch(57, 0));
        }
        assertThat(PIPE).isNotEqualTo(Sample.of(AUDIO, FORMAT, MARKERS));
    }

    @Test
    void aSampleTakesTwoBytesAValueAndKeepsSixteenBitsAtAnyLevel() {
        Random random = new Random(1);
        float[][] audio = new float[3][100_000];
        for (int i = 0; i < audio[0].length; i++) {
            audio[0][i] = (i % 7 == 0 ? Short.MIN_VALUE : (short) random.nextInt()) / 32_768f;
            audio[1][i] = 1e-6f * audio[0][i];
            audio[2][i] = 3 * audio[0][i];
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        StreamFormat format = StreamFormat.of(44_100, 3);
        long before = threads.getCurrentThreadAllocatedBytes();
        Sample sample = Sample.of(audio, format, Metadata.EMPTY);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isBetween(600_000L, 620_000L);
        float[][] played = Notes.play(new Voice(), sample, 100_000, 512);
        assertThat(played[0]).isEqualTo(audio[0]);
        assertThat(Notes.furthest(played[1], audio[1])).isLessThan(1e-6 / 32_768);
        assertThat(Notes.furthest(played[2], audio[2])).isLessThan(3.0 / 32_768);
    }

    @ParameterizedTest
    @CsvSource({"69, 48000", "69.5, 44100", "21, 96000", "108, 22050", "57.25, 8000", "69.25, 44100"})
    void aKeySoundsAtItsPitchThroughTheLoop(double key, int rate) {
        double recorded = 441;
        float[][] tone = new float[1][2000];
        for (int i = 0; i < tone[0].length; i++) {
            tone[0][i] = (float) Math.sin(2 * Math.PI * recorded * i / 44_100);
        }
        Metadata markers = Metadata.builder()
                .addLoop(Loop.of(500, 1500))
                .pitch(new Pitch(69, 1 << 30))
                .build();
        Voice voice = new Voice();
        voice.noteOn(Sample.of(tone, StreamFormat.of(44_100, 1), markers), key, rate);
        float[] played = new float[20_000];
        assertThat(voice.read(played, 0, played.length)).isEqualTo(played.length);
        double hertz = recorded * Math.pow(2, (key - 69.25) / 12);
        for (int i = 3000; i < played.length; i += 7) {
            assertThat((double) played[i]).isCloseTo(Math.sin(2 * Math.PI * hertz * i / rate), within(2e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"45, 48000", "57, 48000", "76, 32000"})
    void aTransposedReleaseIsInPhaseWhateverTheBlockSize(int key, int rate) {
        double ratio = Math.pow(2, (key - 57) / 12.0) * FORMAT.sampleRate() / rate;
        double aligned = 0;
        double unaligned = 0;
        for (int held = 20_000; held < 20_200; held += 25) {
            aligned = Math.max(aligned, dip(PIPE, key, rate, ratio, held));
            unaligned = Math.max(unaligned, dip(PIPE.withoutAlignment(), key, rate, ratio, held));
        }
        assertThat(aligned).isLessThan(1.5);
        assertThat(unaligned).isGreaterThan(5);
        float[] whole = play(PIPE, key, rate, 9000, 4096);
        assertThat(play(PIPE, key, rate, 9000, 3)).isEqualTo(whole);
        assertThat((whole.length - 9000) * ratio).isCloseTo(FRAMES - RELEASE, within(250.0));
    }

    @Test
    void strikingASoundingVoiceDoesNotClick() {
        Sample mono = Sample.of(new float[][] {AUDIO[0]}, StreamFormat.of(44_100, 1), PITCHED);
        float[] left = new float[20_000];
        float[] block = new float[2 * left.length];
        for (List<Integer> strikes :
                List.of(List.of(15_000), List.of(15_050, 15_051, 15_200), List.of(15_100, 15_700))) {
            Voice voice = new Voice();
            voice.noteOn(mono, 57, 48_000);
            int done = voice.read(left, 0, strikes.get(0));
            for (int strike = 0; strike < strikes.size(); strike++) {
                voice.noteOn(PIPE, 60, 48_000);
                int end = strike + 1 < strikes.size() ? strikes.get(strike + 1) : left.length;
                for (int i = 0, count = voice.read(block, 0, end - done); i < count; i++) {
                    left[done++] = block[2 * i];
                }
            }
            assertThat(sharpestBend(left, 14_000, 18_000)).isLessThan(2 * sharpestBend(left, 10_000, 14_000));
        }
    }

    @Test
    void aNoteThatIsCutOffOutlastsAShorterOne() {
        Voice voice = new Voice();
        float[] block = new float[2 * 20_000];
        voice.noteOn(PIPE);
        voice.read(block, 0, 20_000);
        voice.noteOn(Sample.of(new float[1][0], StreamFormat.of(44_100, 1), Metadata.EMPTY));
        assertThat(voice.read(block, 0, 20_000)).isEqualTo(882);
        assertThat(block[0]).isCloseTo((AUDIO[0][20_000] + AUDIO[1][20_000]) / 2, within(1e-4f));
        assertThat(block[881]).isCloseTo(0, within(1e-5f));
        assertThat(voice.isPlaying()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void aReleaseFromAnotherFileIsEnteredInPhase(Loop.Direction direction) {
        Metadata loop = PITCHED.toBuilder()
                .cues(List.of())
                .loops(List.of(new Loop(LOOP.start(), LOOP.end(), direction, 0)))
                .build();
        Sample joined = Sample.of(part(0, (int) LOOP.end()), FORMAT, loop).withRelease(RELEASE_FILE);
        double aligned = 0;
        double unaligned = 0;
        for (int held = 50_000; held < 50_200; held += 25) {
            aligned = Math.max(aligned, dip(joined, 57, 44_100, 1, held));
            unaligned = Math.max(unaligned, dip(joined.withoutAlignment(), 57, 44_100, 1, held));
        }
        // Played backwards, the waveform fits its release only in part.
        assertThat(aligned).isLessThan(direction == Loop.Direction.FORWARD ? 1.5 : 2);
        assertThat(unaligned).isGreaterThan(5);
        float[] played = play(joined, 57, 44_100, 50_000, 512);
        float[] end = Arrays.copyOfRange(played, played.length - 5000, played.length);
        assertThat(Notes.furthest(end, part(FRAMES - 5000, FRAMES)[0])).isLessThan(1e-5);
    }

    @Test
    void aReleaseFileStartsAtItsCueAndANoteWithoutALoopDoesNotRunIntoIt() {
        Sample plain = Sample.of(part(0, 30_000), FORMAT, Metadata.EMPTY).withRelease(PIPE);
        assertThat(play(plain, 60, 44_100, 40_000, 512)).hasSize(30_000);
        assertThat(play(plain, 60, 44_100, 20_000, 512).length - 20_000).isCloseTo(FRAMES - RELEASE, within(250));
    }

    @Test
    void aVoiceThatHasPlayedItsKeysAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Voice voice = new Voice();
        float[] block = new float[2 * 500];
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 3; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int key = 50; key < 70; key += 3) {
                voice.noteOn(PIPE, key, 48_000);
                voice.read(block, 0, 500);
                voice.noteOff();
                voice.read(block, 0, 500);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void theFurthestKeysPlayAndNonsenseIsRefused() {
        Sample lowest = Sample.of(
                AUDIO, FORMAT, Metadata.builder().pitch(new Pitch(0, 0)).build());
        assertThat(Levels.peak(new float[][] {play(lowest, 127, 8000, 100, 16)}))
                .isLessThan(0.01f);
        assertThatIllegalArgumentException().isThrownBy(() -> new Voice().noteOn(PIPE, Double.NaN, 48_000));
        assertThatIllegalArgumentException().isThrownBy(() -> new Voice().noteOn(PIPE, 60, 48));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PIPE.withRelease(Sample.of(AUDIO, StreamFormat.of(48_000, 2), Metadata.EMPTY)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PIPE.withRelease(Sample.of(new float[2][0], FORMAT, Metadata.EMPTY)));
    }

    /** Returns how far the two periods in the middle of the fade lie below those before it, in decibels. */
    private static double dip(Sample sample, int key, int rate, double ratio, int recordedFrames) {
        int held = (int) (recordedFrames / ratio);
        int span = (int) (401 / ratio);
        float[] played = play(sample, key, rate, held, 4096);
        int middle = held + (int) (661 / ratio) + (ratio == 1 ? 0 : (int) (60 / Math.min(1, ratio)));
        return Levels.level(played, held - span, held) - Levels.level(played, middle - span / 2, middle + span / 2);
    }

    private static float[] play(Sample sample, int key, int rate, int held, int blockFrames) {
        float[] out = new float[2 * (held + 3 * FRAMES)];
        Voice voice = new Voice();
        voice.noteOn(sample, key, rate);
        int done = 0;
        while (done < held && voice.isPlaying()) {
            done += voice.read(out, 2 * done, Math.min(blockFrames, held - done));
        }
        voice.noteOff();
        while (voice.isPlaying()) {
            done += voice.read(out, 2 * done, blockFrames);
        }
        return Mix.planar(Arrays.copyOf(out, 2 * done), 2)[0];
    }

    private static double sharpestBend(float[] audio, int from, int to) {
        double sharpest = 0;
        for (int i = from; i < to; i++) {
            sharpest = Math.max(sharpest, Math.abs(audio[i] - 2 * audio[i - 1] + audio[i - 2]));
        }
        return sharpest;
    }

    private static float[][] part(int from, int to) {
        return new float[][] {Arrays.copyOfRange(AUDIO[0], from, to), Arrays.copyOfRange(AUDIO[1], from, to)};
    }
}
