package dev.lapwing.vectors.quality;

import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;

class StereoTest extends Guard {
    private static final Signals SIGNALS = seconds(1.5);
    private static final float[] MUSIC = Mix.mono(Music.band(SIGNALS, 2));

    @AtEachSetting
    void aHardPannedSourceStaysOutOfTheSilentChannel(Setting setting) {
        for (int side = 0; side < 2; side++) {
            checkLeak(setting, "music", MUSIC, side);
            checkLeak(setting, "noise", SIGNALS.whiteNoise(0.2, 1), side);
        }
    }

    @AtEachSetting
    void independentNoisesStayIndependent(Setting setting) {
        float[][] white = setting.roundTrip(SIGNALS.whiteNoise(0.1, 1), SIGNALS.whiteNoise(0.1, 2));
        float[][] pink = setting.roundTrip(SIGNALS.pinkNoise(0.1, 3), SIGNALS.pinkNoise(0.1, 4));

        within(0.2, Levels.correlation(white[0], white[1]), "correlation of white noises");
        within(0.2, Levels.correlation(pink[0], pink[1]), "correlation of pink noises");
    }

    @AtEachSetting
    void anAntiPhasePairSurvivesAsWellAsOneInPhase(Setting setting) {
        checkAntiPhase(setting, "music", MUSIC);
        checkAntiPhase(setting, "noise", SIGNALS.pinkNoise(0.1, 5));
    }

    private void checkLeak(Setting setting, String name, float[] source, int side) {
        float[][] pair = {SIGNALS.silence(), SIGNALS.silence()};
        pair[side] = source;
        float[][] decoded = setting.roundTrip(pair);
        double leak = Levels.level(decoded[1 - side]) - Levels.level(decoded[side]);
        atMost(-50, leak, "leak of " + name + " from channel " + side + ", dB");
    }

    private void checkAntiPhase(Setting setting, String name, float[] source) {
        float[][] inPhase = {source, source};
        float[][] antiPhase = {source, Mix.scaled(source, -1)};
        float[][] decoded = setting.roundTrip(antiPhase);
        double snrChange = Levels.snr(antiPhase, decoded) - Levels.snr(inPhase, setting.roundTrip(inPhase));

        atLeast(-1.5, snrChange, name + ", SNR over that of the pair in phase, dB");
        atMost(-0.95, Levels.correlation(decoded[0], decoded[1]), name + ", correlation");
        for (float[] channel : decoded) {
            within(1.5, Levels.level(channel) - Levels.level(source), name + ", change of level, dB");
        }
    }
}
