package dev.lapwing.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.cli.compare.Audition.Spectrogram;
import dev.lapwing.cli.compare.Comparison.BandwidthMeter;
import dev.lapwing.internal.Inspector;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    private static final int RATE = 8000;
    private static final Signals SHORT = Signals.lasting(4, RATE);

    private Wavs wavs;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        wavs = new Wavs(folder, RATE);
    }

    @Test
    void piecesMeasureWhatTheWholeSignalDoes() throws IOException {
        var signals = new Signals(RATE, 1100 * MaskRatios.HOP);
        float[] original = signals.pinkNoise(0.1, 1);
        float[] coded = Wavs.plus(original, signals.whiteNoise(0.01, 2));

        Comparison comparison = wavs.compare(original, coded);

        assertThat(comparison.frames()).isEqualTo(original.length);
        assertThat(comparison.error().snrDb()).isCloseTo(Levels.snr(original, coded), within(1e-4));
        assertThat(comparison.error().peakError()).isCloseTo(Levels.peak(Levels.error(original, coded)), within(1e-7));
        double whole = Arrays.stream(Inspector.noiseToMask(RATE, original, coded), 0, 1100)
                .mapToDouble(MaskRatios::mean)
                .average()
                .orElseThrow();
        assertThat(comparison.mask().meanDb()).isCloseTo(Decibels.of(whole), within(0.02));
    }

    @Test
    void segmentalSnrWeighsQuietAndLoudAlikeAndSkipsSilence() throws IOException {
        float[] original = new float[3 * RATE];
        float[] coded = new float[3 * RATE];
        Arrays.fill(original, 0, RATE, 0.5f);
        Arrays.fill(coded, 0, RATE, 0.505f);
        Arrays.fill(original, RATE, 2 * RATE, 0.01f);
        Arrays.fill(coded, RATE, 2 * RATE, 0.011f);
        assertThat(wavs.compare(original, coded).error().segmentalSnrDb()).isCloseTo((40 + 20) / 2.0, within(0.01));
    }

    @Test
    void listsThreeBurstsOnceEachWorstFirst() throws IOException {
        float[] original = SHORT.pinkNoise(0.01, 1);
        float[] coded = original.clone();
        Wavs.addBurst(coded, 0.45, 0.03);
        Wavs.addBurst(coded, 1.95, 0.1);
        Wavs.addBurst(coded, 3.2, 0.01);

        MaskSummary mask = wavs.compare(original, coded).mask();

        assertThat(mask.worstMoments().stream()
                        .mapToDouble(moment -> (double) moment.frame() / RATE)
                        .toArray())
                .containsExactly(new double[] {2, 0.5, 3.25}, within(0.1));
        assertThat(mask.aboveShare()).isBetween(0.05, 0.4);
    }

    @Test
    void bandwidthEndsWhereTheCodedAudioStopsFollowing() throws IOException {
        float[] low = SHORT.sine(1000, 0.4);
        float[] high = SHORT.sine(3000, 0.01);
        var bandwidth = wavs.compare(Wavs.plus(low, high), Wavs.plus(low, Mix.scaled(high, 0.1)))
                .bandwidth();
        assertThat(bandwidth.original()).isCloseTo(3000, within(200));
        assertThat(bandwidth.coded()).isCloseTo(1000, within(200));
    }

    @Test
    void ditherIsNoBandwidth() throws IOException {
        float[] quiet = Wavs.plus(SHORT.sine(1000, 0.003), SHORT.whiteNoise(0.5 / 32768, 1));
        Track track = wavs.track("a.wav", quiet);
        var meter = new BandwidthMeter(StreamFormat.of(RATE, 1));
        Piece.walk(new AlignedPair(track, track, 0), meter::add);
        assertThat(meter.finish().original()).isCloseTo(1000, within(200));
        assertThat(meter.finish().coded()).isCloseTo(1000, within(200));
    }

    @Test
    void aStrayToneAboveALowPassIsNoBandwidth() throws IOException {
        float[] tones = Wavs.plus(SHORT.sine(500, 0.4), SHORT.sine(3500, 0.001));
        float[] low = Wavs.plus(tones, SHORT.sweep(1, 1000, 0.2));
        float[] original = Wavs.plus(low, SHORT.whiteNoise(0.001, 1));
        assertThat(wavs.compare(original, low).bandwidth().coded()).isCloseTo(1000, within(200));
    }

    @Test
    void delayAndPaddingAreNoError() throws IOException {
        float[] original = SHORT.pinkNoise(0.1, 1);
        float[] coded = Arrays.copyOf(Wavs.delayed(original, 100), original.length + 150);
        coded[99] = coded[original.length + 100] = 0.1f;

        Comparison comparison = wavs.compare(original, coded);

        assertThat(comparison.error().peakError()).isZero();
        assertThat(comparison.mask().worstMoments()).isEmpty();
        assertThat(String.join(" ", comparison.notes())).contains("100 frames (12.5 ms) late", "on for 50 frames");
    }

    @Test
    void aMissingEndIsError() throws IOException {
        float[] original = SHORT.whiteNoise(0.1, 1);
        Comparison comparison = wavs.compare(original, Arrays.copyOf(original, original.length / 2));
        assertThat(comparison.error().snrDb()).isCloseTo(3, within(0.1));
        assertThat(comparison.notes()).singleElement().asString().contains("ends 16000 frames before");
    }

    @Test
    void aFullScaleSineIsWhiteInItsOwnRowOfTheSpectrogram() throws IOException {
        float[] sine = SHORT.sine(1000, 1);
        Track track = wavs.track("a.wav", sine, sine, sine);
        var spectrogram = new Spectrogram(RATE, sine.length);
        Piece.walk(new AlignedPair(track, track, 0), piece -> spectrogram.add(piece, piece.coded));

        int column = spectrogram.shades().length / 2;
        assertThat(spectrogram.shades()[column + Spectrogram.ROWS / 2] & 0xff).isEqualTo(255);
        assertThat(spectrogram.shades()[column + Spectrogram.ROWS * 3 / 4]).isZero();
    }
}
