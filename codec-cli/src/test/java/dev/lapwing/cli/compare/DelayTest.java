package dev.lapwing.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayTest {
    private static final Signals SIGNALS = Signals.lasting(3, 48000);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, -1, 312, 1105, -2112, Delay.LIMIT, -Delay.LIMIT})
    void findsTheDelayOfNoisyAudioAtAnotherLevel(int delay) throws IOException {
        float[] original = SIGNALS.pinkNoise(0.1, 1);
        float[] coded = Wavs.plus(Mix.scaled(original, 0.5), SIGNALS.whiteNoise(0.02, 2));
        assertThat(between(original, Wavs.delayed(coded, delay))).isEqualTo(delay);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 480, 1105})
    void isNotMisledByThePeriodOfATone(int delay) throws IOException {
        for (double hertz : new double[] {30, 1000}) {
            float[] tone = SIGNALS.sine(hertz, 0.5);
            float[] coded = Wavs.plus(tone, SIGNALS.whiteNoise(0.001, 2));
            assertThat(between(tone, Wavs.delayed(coded, delay))).isEqualTo(delay);
        }
    }

    @Test
    void looksPastLongSilenceAndIntoEveryChannel() throws IOException {
        var wavs = new Wavs(folder, 48000);
        float[] late = Wavs.delayed(SIGNALS.whiteNoise(0.1, 1), 300_000);
        Track original = wavs.track("a.wav", new float[late.length], late);
        Track coded = wavs.track("b.wav", new float[late.length + 576], Wavs.delayed(late, 576));
        assertThat(Delay.between(original, coded)).isEqualTo(576);
    }

    @Test
    void findsTheDelayOfAShortSound() throws IOException {
        float[] click = new Signals(48000, 200).whiteNoise(0.1, 1);
        assertThat(between(click, Wavs.delayed(click, 2112))).isEqualTo(2112);
    }

    @Test
    void inventsNoneForUnrelatedInvertedOrSilentAudio() throws IOException {
        float[] noise = SIGNALS.whiteNoise(0.1, 1);
        float[] tone = SIGNALS.sine(1000, 0.5);
        assertThat(between(noise, SIGNALS.whiteNoise(0.1, 2))).isZero();
        assertThat(between(tone, Mix.scaled(tone, -1))).isZero();
        assertThat(between(noise, SIGNALS.silence())).isZero();
        assertThat(between(SIGNALS.silence(), noise)).isZero();
    }

    private int between(float[] original, float[] coded) throws IOException {
        var wavs = new Wavs(folder, 48000);
        return Delay.between(wavs.track("a.wav", original), wavs.track("b.wav", coded));
    }
}
