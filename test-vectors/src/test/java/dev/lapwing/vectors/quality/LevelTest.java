package dev.lapwing.vectors.quality;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;

class LevelTest extends Guard {
    private static final Signals SIGNALS = seconds(2);
    private static final float[][] TONAL = Music.tonal(SIGNALS, 3);
    private static final float[][] PERCUSSIVE = Music.percussive(SIGNALS, 4);
    private static final float[][] BAND = Music.band(SIGNALS, 5);
    private static final float[][] LIMITED = Mix.clipped(Mix.scaled(BAND, Mix.gain(12)));

    @AtEachQuality
    void quietMusicIsCodedAsWellAsLoud(int quality) {
        checkQuieter(quality, "tonal music", TONAL);
        checkQuieter(quality, "drums", PERCUSSIVE);
        checkQuieter(quality, "band", BAND);
    }

    @AtEachQuality
    void aFadeToMinusEightyIsNotCutOff(int quality) {
        checkFade(quality, "440 Hz", SIGNALS.sine(440, 0.1));
        checkFade(quality, "4 kHz", SIGNALS.sine(4_000, 0.1));
        checkFade(quality, "pink noise", SIGNALS.pinkNoise(0.1, 1));
        checkFade(quality, "music", Mix.withRms(Mix.mono(TONAL), 0.1));
    }

    /** Clipping is inaudible where it adds next to nothing to the coding noise, or stays 30 dB below the music. */
    @AtEachQuality
    void aLimitedMasterGainsNoClippingInSixteenBits(int quality) throws IOException {
        RoundTrip trip = encode(quality, LIMITED);
        float[] unclipped = trip.decoded()[0];
        float[] clipped = decodeToSixteenBits(trip)[0];

        Spectrum master = Spectrum.of(LIMITED[0], RATE);
        Spectrum codingNoise = Spectrum.of(Levels.error(LIMITED[0], unclipped), RATE);
        Spectrum allNoise = Spectrum.of(Levels.error(LIMITED[0], clipped), RATE);
        for (Band band : Band.thirdOctaves(20_000)) {
            double masked = Math.max(codingNoise.level(band), master.level(band) - 30);
            atMost(1.5, allNoise.level(band) - masked, "noise added by clipping at " + band + ", dB");
        }
        within(1, Levels.level(clipped) - Levels.level(LIMITED[0]), "change of level, dB");
    }

    @AtEachQuality
    void theStreamStatesItsDecodedPeak(int quality) throws IOException {
        RoundTrip trip = encode(quality, LIMITED);

        try (LapwingDecoder decoder = LapwingDecoder.open(trip.stream())) {
            within(0.005, decoder.info().peak() - Levels.peak(trip.decoded()), "stated less decoded peak");
        }
    }

    private void checkQuieter(int quality, String name, float[][] loud) {
        float[][] quiet = Mix.scaled(loud, Mix.gain(-30));
        double change = Levels.snr(quiet, roundTrip(quality, quiet)) - Levels.snr(loud, roundTrip(quality, loud));
        within(4, change, name + ", change of SNR when 30 dB quieter, dB");
    }

    /** The sound starts at -20 dBFS. */
    private void checkFade(int quality, String name, float[] sound) {
        float[] fade = SIGNALS.fade(sound, -60);
        float[] decoded = roundTrip(quality, fade)[0];
        double deepest = 0;
        for (int from = 0; from < fade.length; from += millis(50)) {
            int to = from + millis(50);
            deepest = Math.min(deepest, Levels.level(decoded, from, to) - Levels.level(fade, from, to));
        }
        atLeast(-6, deepest, "fade of " + name + ", worst loss in 50 ms, dB");
    }

    private static float[][] decodeToSixteenBits(RoundTrip trip) throws IOException {
        short[] samples = new short[2 * SIGNALS.frames()];
        try (LapwingDecoder decoder = LapwingDecoder.open(trip.stream())) {
            decoder.read(samples, 0, SIGNALS.frames());
        }
        float[] scaled = new float[samples.length];
        for (int i = 0; i < samples.length; i++) {
            scaled[i] = samples[i] / 32768f;
        }
        return Mix.planar(scaled, 2);
    }
}
