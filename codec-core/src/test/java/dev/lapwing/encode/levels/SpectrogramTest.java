package dev.lapwing.encode.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrogramTest {
    private static final int FRAMES = 5;
    private static final int START = 3;
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {32, 256})
    void eachBinIsTheDirectSum(int size) {
        float[] x = noise(START + 2 * size);
        Spectrogram spectrogram = new Spectrogram(size, FRAMES + 2);

        spectrogram.forward(x, START, FRAMES);

        for (int frame = 0; frame < FRAMES; frame++) {
            for (int bin = 0; bin < size / 2; bin++) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < size; i++) {
                    double window = Math.pow(Math.sin(Math.PI * (i + 0.5) / size), 2) / Math.sqrt(0.75 * size);
                    double sample = window * x[START + frame * size / Spectrogram.OVERLAP + i];
                    re += sample * Math.cos(2 * Math.PI * (bin + 0.5) * i / size);
                    im -= sample * Math.sin(2 * Math.PI * (bin + 0.5) * i / size);
                }
                assertThat((double) spectrogram.re(bin)[frame]).isCloseTo(re, within(1e-5));
                assertThat((double) spectrogram.im(bin)[frame]).isCloseTo(bin % 2 == 0 ? im : -im, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 256})
    void theWayBackIsTheTranspose(int size) {
        float[] x = noise(START + 2 * size);
        Spectrogram spectrogram = new Spectrogram(size, FRAMES + 2);
        spectrogram.forward(x, START, FRAMES);
        double amongBins = 0;
        for (int bin = 0; bin < size / 2; bin++) {
            for (float[] row : new float[][] {spectrogram.re(bin), spectrogram.im(bin)}) {
                float[] other = noise(FRAMES);
                amongBins += dot(other, row);
                System.arraycopy(other, 0, row, 0, FRAMES);
            }
        }
        float[] back = new float[x.length];

        spectrogram.transpose(back, START);

        assertThat(dot(back, x)).isCloseTo(amongBins, within(1e-3));
    }

    private float[] noise(int length) {
        float[] x = new float[length];
        for (int i = 0; i < length; i++) {
            x[i] = (float) random.nextGaussian();
        }
        return x;
    }

    private static double dot(float[] x, float[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
