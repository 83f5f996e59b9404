package dev.lapwing.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandInsTest {
    @ParameterizedTest
    @ValueSource(ints = {384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192, 12_288, 16_384, 24_576})
    void theFftGivesTheSameBits(int size) {
        float[][] expected = {noise(size, 1), noise(size, 2)};
        float[][] actual = {noise(size, 1), noise(size, 2)};

        new LongFft(size).forward(expected[0], expected[1], new Fft.Scratch(size));
        new ScalarLongFft(size).forward(actual[0], actual[1], new Fft.Scratch(size));

        assertThat(actual).isDeepEqualTo(expected);
    }

    @Test
    void packingGivesTheSameBits() {
        float[] cos = noise(48, 1);
        float[] sin = noise(48, 2);
        float[][] expected = {noise(100, 3), new float[48], new float[48]};
        float[][] actual = {noise(100, 3), new float[48], new float[48]};

        Packing.pack(expected[0], 3, expected[1], expected[2], cos, sin);
        ScalarPacking.pack(actual[0], 3, actual[1], actual[2], cos, sin);
        assertThat(actual).isDeepEqualTo(expected);

        Packing.unpack(expected[1], expected[2], cos, sin, expected[0], 1);
        ScalarPacking.unpack(actual[1], actual[2], cos, sin, actual[0], 1);
        assertThat(actual[0]).isEqualTo(expected[0]);
    }

    private static float[] noise(int length, long seed) {
        Random random = new Random(seed);
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
