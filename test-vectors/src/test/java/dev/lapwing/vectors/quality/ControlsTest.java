package dev.lapwing.vectors.quality;

import dev.lapwing.EncoderOptions;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import org.junit.jupiter.api.Test;

class ControlsTest extends Guard {
    private static final int HIGH_RATE = 96_000;
    private static final Signals ULTRASONIC = Signals.lasting(0.6, HIGH_RATE);
    private static final float[] NOISE = ULTRASONIC.whiteNoise(0.1, 1);

    @Test
    void sizeAndSnrRiseSteadilyWithQuality() {
        float[][] music = Music.band(seconds(2), 8);
        RoundTrip lower = encode(0, music);
        for (double quality = 0.5; quality <= 10; quality += 0.5) {
            RoundTrip higher = encode(quality, music);
            double growth = (double) higher.size() / lower.size();
            double snrGain = Levels.snr(music, higher.decoded()) - Levels.snr(music, lower.decoded());
            atLeast(1.03, growth, "growth in the half step to quality " + quality);
            atMost(1.3, growth, "growth in the half step to quality " + quality);
            atLeast(0, snrGain, "SNR gained in the half step to quality " + quality + ", dB");
            lower = higher;
        }
    }

    @AtEachQuality
    void theEncodersOwnBandwidthEndsByTwentyKilohertz(int quality) {
        Spectrum decoded = spectrumAfter(at(quality), NOISE);

        atMost(-30, decoded.over(Spectrum.of(NOISE, HIGH_RATE), new Band(21_000, 48_000)), "above 21 kHz, dB");
    }

    @AtEachQuality
    void aGivenBandwidthIsKeptAndNoMore(int quality) {
        Spectrum original = Spectrum.of(NOISE, HIGH_RATE);
        for (int hertz : new int[] {8_000, 19_000, 30_000}) {
            Spectrum decoded = spectrumAfter(at(quality).withBandwidth(hertz), NOISE);
            within(3, decoded.over(original, new Band(0.85 * hertz, 0.97 * hertz)), "just below " + hertz + " Hz, dB");
            atMost(-30, decoded.over(original, new Band(1.1 * hertz, 48_000)), "above " + hertz + " Hz, dB");
        }
    }

    @AtEachQuality
    void fullBandwidthKeepsUltrasound(int quality) {
        EncoderOptions full = at(quality).withBandwidth(EncoderOptions.FULL_BANDWIDTH);
        float[] call = ULTRASONIC.sweep(45_000, 25_000, 0.1);

        float[] decoded = RoundTrip.of(HIGH_RATE, 0, full, call).decoded()[0];
        atLeast(12, Levels.snr(call, decoded), "SNR of a call from 45 to 25 kHz, dB");
        double top = spectrumAfter(full, NOISE).over(Spectrum.of(NOISE, HIGH_RATE), new Band(40_000, 48_000));
        within(3, top, "change of noise above 40 kHz, dB");
    }

    private static Spectrum spectrumAfter(EncoderOptions options, float[] signal) {
        return Spectrum.of(RoundTrip.of(HIGH_RATE, 0, options, signal).decoded()[0], HIGH_RATE);
    }
}
