package dev.lapwing.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.io.adjust.Recording;
import dev.lapwing.io.adjust.Resampled;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private record Result(float[] samples, Metadata metadata) {}

    @ParameterizedTest
    @CsvSource({"44100, 48000, 21770", "48000, 44100, 18376", "8000, 44100, 110256", "96000, 8000, 1667"})
    void nothingIsDelayed(int from, int to, int frames) throws IOException {
        IntToDoubleFunction burst = i -> burst((double) i / from, 20_001.0 / from);
        float[] samples = resampled(from, 20_001, burst, Metadata.EMPTY, to).samples();
        assertThat(samples).hasSize(frames);
        for (int i = 0; i < frames; i++) {
            assertThat((double) samples[i]).isCloseTo(burst((double) i / to, 20_001.0 / from), within(1e-3));
        }
    }

    /** Outside the loop the file is silent, so a filter that looked there would ring. */
    @ParameterizedTest
    @CsvSource({
        "44100, 48000, 0, 10007, 10007",
        "44100, 48000, 3001, 13013, 20000",
        "48000, 44100, 777, 20000, 20000",
        "44100, 22050, 5, 3002, 3500",
        "22050, 96000, 100, 1111, 1200",
        "44100, 48000, 1000, 1101, 2000"
    })
    void aLoopOfNoWholeLengthDoesNotClick(int from, int to, int start, int end, int frames) throws IOException {
        int cycles = (end - start) / 20;
        IntToDoubleFunction tone =
                i -> i < start || i >= end ? 0 : Math.cos(2 * Math.PI * cycles * (i - start) / (end - start));
        Metadata looped = Metadata.builder().addLoop(Loop.of(start, end)).build();
        Result result = resampled(from, frames, tone, looped, to);
        Loop loop = result.metadata().loops().get(0);
        assertThat((double) loop.start()).isCloseTo((double) start * to / from, within(1.0));
        assertThat(loop.length()).isEqualTo(Math.round((double) (end - start) * to / from));
        assertThat(worstBend(result.samples(), loop, cycles)).isLessThan(1e-3);
    }

    @Test
    void soDoesNeitherOfTwoLoops() throws IOException {
        Metadata looped = Metadata.builder()
                .addLoop(Loop.of(1000, 9000))
                .addLoop(Loop.of(2020, 7000))
                .build();
        Result result = resampled(44_100, 10_000, i -> Math.cos(2 * Math.PI * i / 20), looped, 48_000);
        assertThat(worstBend(result.samples(), result.metadata().loops().get(0), 400))
                .isLessThan(1e-3);
        assertThat(worstBend(result.samples(), result.metadata().loops().get(1), 249))
                .isLessThan(1e-3);
    }

    @Test
    void norAFileThatLoopsWithoutMarkers() throws IOException {
        Result result =
                resampled(44_100, 10_007, i -> Math.cos(2 * Math.PI * 500 * i / 10_007), Metadata.EMPTY, 48_000);
        assertThat(result.metadata().loops()).isEmpty();
        assertThat(worstBend(result.samples(), Loop.of(0, result.samples().length), 500))
                .isLessThan(1e-3);
    }

    @Test
    void theRoundingOfAShortLoopGoesIntoThePitch() throws IOException {
        Metadata.Builder cycle = Metadata.builder().addLoop(Loop.of(0, 104));
        IntToDoubleFunction wave = i -> Math.sin(2 * Math.PI * i / 104);
        Pitch pitch = resampled(44_100, 104, wave, cycle.pitch(new Pitch(69, 0)).build(), 48_000)
                .metadata()
                .pitch()
                .orElseThrow();
        double hertz = 440 * Math.pow(2, (pitch.rootNote() - 69 + pitch.cents() / 100) / 12);
        assertThat(hertz / 440).isCloseTo((48_000.0 / 113) / (44_100.0 / 104), within(1e-6));
        assertThat(warnings).isEmpty();
    }

    @Test
    void markersAndStampsMoveAndTimesStay() throws IOException {
        Metadata marked = Metadata.builder()
                .addTag("LOOPSTART", "800")
                .addTag("time_reference", "8000")
                .addTag("bpm", "90")
                .addTag("downbeat", "0.25")
                .addCue(new Cue(4000, 800, "verse"))
                .pitch(new Pitch(60, 0))
                .build();
        Path wav = Takes.wav(folder, 8000, 8000, i -> Tone.at(0, i), marked);
        var info =
                Lapwing.info(Takes.encoded(wav, EncoderOptions.DEFAULT, Adjustments.NONE.withRate(12_000), warnings));
        assertThat(info.format().sampleRate()).isEqualTo(12_000);
        assertThat(info.frames()).isEqualTo(12_000);
        assertThat(info.metadata().loops()).containsExactly(Loop.of(1200, 12_000));
        assertThat(info.metadata().cues()).containsExactly(new Cue(6000, 1200, "verse"));
        assertThat(info.metadata().pitch()).contains(new Pitch(60, 0));
        assertThat(info.metadata().tags())
                .doesNotContainKey("loopstart")
                .containsEntry("time_reference", List.of("12000"))
                .containsEntry("downbeat", List.of("0.25"));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 1", "2, 1", "100, 2"})
    void theShortestSoundsSurvive(int frames, int left) throws IOException {
        assertThat(resampled(48_000, frames, i -> 0.5, Metadata.EMPTY, 1000).samples())
                .hasSize(left);
    }

    @Test
    void aStreamIsRefused() throws IOException {
        try (AudioInput in = AudioInput.open(Reading.pipe(Forge.wavWith()), InputOptions.DEFAULT)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> AudioFiles.encode(
                            in,
                            OutputStream.nullOutputStream(),
                            EncoderOptions.DEFAULT,
                            UnaryOperator.identity(),
                            Adjustments.NONE.withRate(48_000)))
                    .withMessageContaining("file");
        }
    }

    private static double burst(double time, double length) {
        return Math.sin(2 * Math.PI * 1234 * time) * Math.exp(-Math.pow(12 * (time / length - 0.5), 2));
    }

    /** Each sample of a pure tone follows from the two before it. Returns the worst miss, with the loop played round. */
    private static double worstBend(float[] samples, Loop loop, int cycles) {
        double twiceCosine = 2 * Math.cos(2 * Math.PI * cycles / loop.length());
        IntToDoubleFunction played = i -> samples[(int) (loop.start() + i % loop.length())];
        double worst = 0;
        for (int i = 0; i < loop.length(); i++) {
            double miss =
                    played.applyAsDouble(i) - twiceCosine * played.applyAsDouble(i + 1) + played.applyAsDouble(i + 2);
            worst = Math.max(worst, Math.abs(miss));
        }
        return worst;
    }

    private Result resampled(int from, int frames, IntToDoubleFunction signal, Metadata metadata, int to)
            throws IOException {
        try (AudioInput in = AudioInput.open(Takes.wav(folder, from, frames, signal, metadata))) {
            Recording audio = new Resampled(new Rereading(in, UnaryOperator.identity()), to, warnings::add);
            float[] all = new float[(int) audio.frames()];
            audio.play((samples, count, first) -> System.arraycopy(samples, 0, all, (int) first, count));
            return new Result(all, audio.metadata());
        }
    }
}
