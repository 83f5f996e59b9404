package dev.lapwing.vectors.quality;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LevelTest extends Guard {
    private static final Signals SIGNALS = seconds(2);
    private static final float[][] TONAL = Music.tonal(SIGNALS, 3);
    private static final float[][] PERCUSSIVE = Music.percussive(SIGNALS, 4);
    private static final float[][] BAND = Music.band(SIGNALS, 5);
    private static final float[][] LIMITED = Mix.clipped(Mix.scaled(BAND, Mix.gain(12)));

    @AtEachSetting
    void quietMusicIsCodedAsWellAsLoud(Setting setting) {
        checkQuieter(setting, "tonal music", TONAL);
        checkQuieter(setting, "drums", PERCUSSIVE);
        checkQuieter(setting, "band", BAND);
    }

    @AtEachSetting
    void aFadeToMinusEightyIsNotCutOff(Setting setting) {
        checkFade(setting, "440 Hz", SIGNALS.sine(440, 0.1));
        checkFade(setting, "4 kHz", SIGNALS.sine(4_000, 0.1));
        checkFade(setting, "pink noise", SIGNALS.pinkNoise(0.1, 1));
        checkFade(setting, "music", Mix.withRms(Mix.mono(TONAL), 0.1));
    }

    /** Clipping is inaudible where it adds next to nothing to the coding noise, or stays 30 dB below the music. */
    @AtEachSetting
    void aLimitedMasterGainsNoClippingInSixteenBits(Setting setting) {
        RoundTrip trip = setting.encode(RATE, 0x3, LIMITED);
        float[] unclipped = trip.decoded()[0];
        float[] clipped = trip.decodedToSixteenBits()[0];

        Spectrum master = Spectrum.of(LIMITED[0], RATE);
        Spectrum codingNoise = Spectrum.of(Levels.error(LIMITED[0], unclipped), RATE);
        Spectrum allNoise = Spectrum.of(Levels.error(LIMITED[0], clipped), RATE);
        for (Band band : Band.thirdOctaves(20_000)) {
            double masked = Math.max(codingNoise.level(band), master.level(band) - 30);
            atMost(1.5, allNoise.level(band) - masked, "noise added by clipping at " + band + ", dB");
        }
        within(1, Levels.level(clipped) - Levels.level(LIMITED[0]), "change of level, dB");
    }

    @AtTheDefaultQuality
    void soundAtFullScaleKeepsItsLevel(Setting setting) {
        Signals signals = seconds(0.8);
        float[] chip = Mix.scaled(signals.whiteNoise(1, 1), 1e6);
        float[] burst = signals.silence();
        System.arraycopy(chip, 0, burst, 32_000, 2_000);
        checkFullScale(setting, "noise of two values", chip, signals.silence());
        checkFullScale(setting, "a burst of it at a packet's edge", burst);
        checkFullScale(setting, "clipped noise", signals.whiteNoise(1, 2), signals.pinkNoise(3, 3));
        checkFullScale(setting, "a square wave", signals.square(3_520, 1));
    }

    @Test
    void aLimitedMasterIsNoLargerForBeingAtFullScale() {
        double lower =
                encode(DEFAULT_QUALITY, Mix.scaled(LIMITED, Mix.gain(-2))).size();
        atMost(1.04, encode(DEFAULT_QUALITY, LIMITED).size() / lower, "size over that of the same 2 dB down");
    }

    @AtEachSetting
    void theStreamStatesItsDecodedPeak(Setting setting) throws IOException {
        RoundTrip trip = RoundTrip.of(RATE, 0x3, setting.options(), LIMITED);

        try (LapwingDecoder decoder = LapwingDecoder.open(trip.stream())) {
            within(0.005, decoder.info().peak() - Levels.peak(trip.decoded()), "stated less decoded peak");
        }
    }

    private void checkFullScale(Setting setting, String name, float[]... unclipped) {
        float[][] sound = Mix.clipped(unclipped);
        RoundTrip trip = setting.encode(RATE, 0, sound);
        float[][] integers = trip.decodedToSixteenBits();
        float[][] floats = trip.decoded();
        for (int c = 0; c < sound.length; c++) {
            within(0.5, Levels.level(integers[c]) - Levels.level(sound[c]), name + ", change in 16 bits, dB");
            within(0.5, Levels.level(floats[c]) - Levels.level(sound[c]), name + ", change in floats, dB");
        }
    }

    private void checkQuieter(Setting setting, String name, float[][] loud) {
        float[][] quiet = Mix.scaled(loud, Mix.gain(-30));
        double change = Levels.snr(quiet, setting.roundTrip(quiet)) - Levels.snr(loud, setting.roundTrip(loud));
        within(4, change, name + ", change of SNR when 30 dB quieter, dB");
    }

    /** The sound starts at -20 dBFS. */
    private void checkFade(Setting setting, String name, float[] sound) {
        float[] fade = SIGNALS.fade(sound, -60);
        float[] decoded = setting.roundTrip(fade)[0];
        double deepest = 0;
        for (int from = 0; from < fade.length; from += millis(50)) {
            int to = from + millis(50);
            deepest = Math.min(deepest, Levels.level(decoded, from, to) - Levels.level(fade, from, to));
        }
        atLeast(-6, deepest, "fade of " + name + ", worst loss in 50 ms, dB");
    }
}
