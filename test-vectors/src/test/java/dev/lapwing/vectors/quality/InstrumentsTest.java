package dev.lapwing.vectors.quality;

import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import org.junit.jupiter.api.Test;

/** The guards are only as good as their signals and meters. */
class InstrumentsTest extends Guard {
    @Test
    void aToneIsFoundInItsBandAtItsLevel() {
        Spectrum spectrum = Spectrum.of(seconds(1).sine(1000, 1), RATE);

        within(0.01, spectrum.level(new Band(900, 1100)) + 3.01, "level of a full-scale sine from -3.01 dB");
        atMost(-90, spectrum.level(new Band(2000, 24_000)), "leak an octave above, dB");
    }

    @Test
    void pinkNoiseHasEqualPowerInEveryOctave() {
        Spectrum spectrum = Spectrum.of(seconds(4).pinkNoise(0.1, 1), RATE);

        for (Band octave : Band.octaves().subList(1, 9)) {
            within(1.5, spectrum.level(octave) - spectrum.level(new Band(707, 1414)), octave + " over 1 kHz, dB");
        }
    }

    @Test
    void anErrorOfOneTenthIsAnSnrOfTwentyDecibels() {
        float[] noise = seconds(0.1).whiteNoise(0.1, 1);

        within(0.001, Levels.snr(noise, Mix.scaled(noise, 0.9)) - 20, "SNR from 20 dB");
    }
}
