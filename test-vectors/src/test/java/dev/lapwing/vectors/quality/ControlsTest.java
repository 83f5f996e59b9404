package dev.lapwing.vectors.quality;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlsTest extends Guard {
    private static final int HIGH_RATE = 96_000;
    private static final Signals ULTRASONIC = Signals.lasting(0.6, HIGH_RATE);
    private static final float[] NOISE = ULTRASONIC.whiteNoise(0.1, 1);
    private static final float[] BRIGHT_TONE = Mix.sum(new float[][] {ULTRASONIC.sine(440, 0.3), NOISE}, 1, 0.3);
    private static final Band ABOVE_HEARING = new Band(21_000, 48_000);

    @ParameterizedTest(name = "repeats {0}")
    @ValueSource(booleans = {false, true})
    void sizeAndSnrRiseSteadilyWithQuality(boolean repeats) {
        float[][] music = Music.band(seconds(2), 8);
        RoundTrip lower = RoundTrip.of(RATE, 0x3, at(0).withRepeats(repeats), music);
        for (double quality = 0.5; quality <= 10; quality += 0.5) {
            RoundTrip higher = RoundTrip.of(RATE, 0x3, at(quality).withRepeats(repeats), music);
            double growth = (double) higher.size() / lower.size();
            double snrGain = Levels.snr(music, higher.decoded()) - Levels.snr(music, lower.decoded());
            atLeast(1.03, growth, "growth in the half step to quality " + quality);
            atMost(1.3, growth, "growth in the half step to quality " + quality);
            atLeast(0, snrGain, "SNR gained in the half step to quality " + quality + ", dB");
            lower = higher;
        }
    }

    @AtEachSetting
    void faintUltrasoundIsLeftOut(Setting setting) {
        Spectrum decoded = spectrumAfter(setting, BRIGHT_TONE);
        atMost(-30, decoded.over(Spectrum.of(BRIGHT_TONE, HIGH_RATE), ABOVE_HEARING), "above 21 kHz, dB");
    }

    @AtEachSetting
    void ultrasoundIsKeptWhereItIsMuchOfTheSound(Setting setting) {
        for (int rate : new int[] {44_100, HIGH_RATE, 384_000}) {
            Signals signals = new Signals(rate, 70_000);
            float[] tone = signals.sine(440, 0.1);
            // It begins in the second packet, in one channel, and under the tone.
            float[] call = signals.attack(signals.sweep(0.475 * rate, 0.465 * rate, 0.07), 45_000, 10);
            float[] both = Mix.sum(new float[][] {tone, call}, 1, 1);
            float[] decoded = setting.encode(rate, 0x3, tone, both).decoded()[1];
            Band band = new Band(0.46 * rate, 0.48 * rate);
            within(2, Spectrum.of(decoded, rate).over(Spectrum.of(both, rate), band), "a call at " + band + ", dB");
        }
    }

    @AtTheDefaultQuality
    void anInstrumentsSampleKeepsEvenFaintUltrasound(Setting setting) {
        Metadata rooted = Metadata.builder().pitch(new Pitch(60, 0)).build();
        Metadata looped = Metadata.builder().addLoop(Loop.of(9_000, 50_000)).build();
        Metadata song = Metadata.builder().addLoop(Loop.of(0, 60L * HIGH_RATE)).build();

        within(3, ultrasoundKept(rooted, setting.options()), "with a root note, dB");
        within(3, ultrasoundKept(looped, setting.options()), "with a short loop, dB");
        atMost(-20, ultrasoundKept(song, setting.options()), "with a long loop, dB");
        atMost(-20, ultrasoundKept(rooted, setting.options().withBandwidth(16_000)), "with a bandwidth given, dB");
    }

    @AtEachSetting
    void aGivenBandwidthIsKeptAndNoMore(Setting setting) {
        Spectrum original = Spectrum.of(NOISE, HIGH_RATE);
        for (int hertz : new int[] {8_000, 19_000, 30_000}) {
            Spectrum decoded = spectrumAfter(new Setting(setting.options().withBandwidth(hertz)), NOISE);
            within(3, decoded.over(original, new Band(0.85 * hertz, 0.97 * hertz)), "just below " + hertz + " Hz, dB");
            atMost(-30, decoded.over(original, new Band(1.1 * hertz, 48_000)), "above " + hertz + " Hz, dB");
        }
    }

    @AtEachSetting
    void fullBandwidthKeepsUltrasound(Setting setting) {
        Setting full = new Setting(setting.options().withBandwidth(EncoderOptions.FULL_BANDWIDTH));
        float[] call = ULTRASONIC.sweep(45_000, 25_000, 0.1);

        float[] decoded = full.encode(HIGH_RATE, 0, call).decoded()[0];
        atLeast(12, Levels.snr(call, decoded), "SNR of a call from 45 to 25 kHz, dB");
        double top = spectrumAfter(full, NOISE).over(Spectrum.of(NOISE, HIGH_RATE), new Band(40_000, 48_000));
        within(3, top, "change of noise above 40 kHz, dB");
    }

    private static double ultrasoundKept(Metadata metadata, EncoderOptions options) {
        RoundTrip trip = RoundTrip.of(StreamFormat.of(HIGH_RATE, 1), metadata, options, BRIGHT_TONE);
        return Spectrum.of(trip.decoded()[0], HIGH_RATE).over(Spectrum.of(BRIGHT_TONE, HIGH_RATE), ABOVE_HEARING);
    }

    private static Spectrum spectrumAfter(Setting setting, float[] signal) {
        return Spectrum.of(setting.encode(HIGH_RATE, 0, signal).decoded()[0], HIGH_RATE);
    }
}
