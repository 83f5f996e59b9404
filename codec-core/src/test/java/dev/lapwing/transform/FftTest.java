package dev.lapwing.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @ParameterizedTest
    @ValueSource(
            ints = {3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 24_576
            })
    void matchesJTransforms(int size) {
        double[] expected = new Random(size).doubles(2L * size, -1, 1).toArray();
        float[] re = new float[size];
        float[] im = new float[size];
        for (int i = 0; i < size; i++) {
            re[i] = (float) expected[2 * i];
            im[i] = (float) expected[2 * i + 1];
        }

        new DoubleFFT_1D(size).complexForward(expected);
        Fft.of(size).forward(re, im, new Fft.Scratch(size));

        for (int i = 0; i < size; i++) {
            assertThat((double) re[i]).isCloseTo(expected[2 * i], within(1e-6 * Math.sqrt(size)));
            assertThat((double) im[i]).isCloseTo(expected[2 * i + 1], within(1e-6 * Math.sqrt(size)));
        }
    }

    @Test
    void refusesOtherSizes() {
        assertThatIllegalArgumentException().isThrownBy(() -> Fft.of(80));
    }
}
