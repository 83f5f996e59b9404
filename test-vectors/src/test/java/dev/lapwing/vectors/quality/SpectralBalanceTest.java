package dev.lapwing.vectors.quality;

import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

class SpectralBalanceTest extends Guard {
    private static final Signals SIGNALS = seconds(2.7);
    private static final float[][] WHITE = {SIGNALS.whiteNoise(0.1, 1), SIGNALS.whiteNoise(0.1, 2)};
    private static final float[][] PINK = {SIGNALS.pinkNoise(0.1, 3), SIGNALS.pinkNoise(0.1, 4)};
    private static final float[][] APPLAUSE = {SIGNALS.applause(0.7, 5), SIGNALS.applause(0.7, 6)};
    private static final int WINDOW = 2048;

    @AtEachSetting
    void noiseAndApplauseKeepEveryThirdOctave(Setting setting) {
        List<Band> bands = Band.thirdOctaves(promisedBandwidth(setting.quality()));
        double limit = setting.quality() == DEFAULT_QUALITY ? 1.5 : 3;
        checkBands("white noise", WHITE, setting.roundTrip(WHITE), bands, limit);
        checkBands("pink noise", PINK, setting.roundTrip(PINK), bands, limit);
        checkBands("applause", APPLAUSE, setting.roundTrip(APPLAUSE), bands, limit);
    }

    @AtEachSetting
    void noBandSwitchesOnAndOffInSteadyNoise(Setting setting) {
        checkSteadiness("white noise", WHITE[0], setting.roundTrip(WHITE)[0]);
        checkSteadiness("pink noise", PINK[0], setting.roundTrip(PINK)[0]);
    }

    @AtTheDefaultQuality
    void tenGenerationsKeepTheLevelOfEveryOctave(Setting setting) {
        checkGenerations(setting, "music", Music.band(SIGNALS, 1));
        checkGenerations(setting, "pink noise", PINK);
        checkGenerations(setting, "applause", APPLAUSE);
    }

    private void checkGenerations(Setting setting, String name, float[][] original) {
        float[][] copy = original;
        for (int generation = 0; generation < 10; generation++) {
            copy = setting.roundTrip(copy);
        }
        checkBands(name, original, copy, Band.octaves(), 2);
    }

    private void checkBands(String name, float[][] original, float[][] decoded, List<Band> bands, double limit) {
        for (int c = 0; c < original.length; c++) {
            Spectrum before = Spectrum.of(original[c], RATE);
            Spectrum after = Spectrum.of(decoded[c], RATE);
            for (Band band : bands) {
                within(limit, after.over(before, band), name + ", channel " + c + ", change at " + band + ", dB");
            }
        }
    }

    /** A band may be left out altogether, but one that is ever on must never drop out. */
    private void checkSteadiness(String name, float[] original, float[] decoded) {
        Spectrum usual = Spectrum.of(original, RATE);
        List<Spectrum> before = spectrogram(original);
        List<Spectrum> after = spectrogram(decoded);
        for (Band band : bandsWideEnoughForShortWindows()) {
            boolean everOn = false;
            double deepest = 0;
            for (int t = 0; t < before.size(); t++) {
                double overNow = after.get(t).over(before.get(t), band);
                double overUsual = after.get(t).over(usual, band);
                everOn |= Math.min(overNow, overUsual) > -6;
                deepest = Math.min(deepest, Math.max(overNow, overUsual));
            }
            if (everOn) {
                atLeast(-12, deepest, name + ", deepest drop at " + band + ", dB");
            }
        }
    }

    private static List<Band> bandsWideEnoughForShortWindows() {
        List<Band> bands = new ArrayList<>(List.of(new Band(50, 450), new Band(450, 890)));
        Band.thirdOctaves(20_000).stream().filter(band -> band.low() > 850).forEach(bands::add);
        return bands;
    }

    private static List<Spectrum> spectrogram(float[] signal) {
        int hop = WINDOW / 4;
        return IntStream.rangeClosed(0, (signal.length - WINDOW) / hop)
                .mapToObj(t -> Spectrum.of(signal, t * hop, WINDOW, RATE))
                .toList();
    }
}
