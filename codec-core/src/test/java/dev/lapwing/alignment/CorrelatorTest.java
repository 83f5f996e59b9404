package dev.lapwing.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelatorTest {
    @ParameterizedTest
    @ValueSource(floats = {1e-20f, 1, 1e20f})
    void matchesTheDefinitionAtAnyLevel(float level) {
        Random random = new Random(1);
        float[][] audio = new float[2][1500];
        for (float[] channel : audio) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] = level * (float) random.nextGaussian();
            }
        }
        float[] correlation = new Correlator(audio, 900, 100).over(7, 1300);
        for (int i = 0; i < correlation.length; i++) {
            double expected = dot(audio, 7 + i, 900) / Math.sqrt(dot(audio, 7 + i, 7 + i) * dot(audio, 900, 900));
            assertThat((double) correlation[i]).isCloseTo(expected, within(1e-5));
        }
    }

    @Test
    void silenceFitsNothing() {
        float[][] audio = new float[1][1000];
        audio[0][500] = 1;
        assertThat(new Correlator(audio, 450, 100).over(0, 400)).containsOnly(0);
        for (float fit : new Correlator(audio, 0, 100).over(0, 1000)) {
            assertThat(Math.abs(fit)).isZero();
        }
    }

    private static double dot(float[][] audio, int first, int second) {
        double sum = 0;
        for (float[] channel : audio) {
            for (int i = 0; i < 100; i++) {
                sum += (double) channel[first + i] * channel[second + i];
            }
        }
        return sum;
    }
}
