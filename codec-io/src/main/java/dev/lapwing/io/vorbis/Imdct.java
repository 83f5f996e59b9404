package dev.lapwing.io.vorbis;

import dev.lapwing.internal.Fourier;

/** The inverse MDCT for blocks of one size, by way of a DCT-IV, and the slope of its window (4.3.1, 4.3.7). */
final class Imdct {
    /** The rising half of the window. */
    final float[] slope;

    private final int half;
    private final Fourier fourier;
    private final float[] cos;
    private final float[] sin;
    private final float[] re;
    private final float[] im;

    Imdct(int blockSize) {
        half = blockSize / 2;
        int quarter = half / 2;
        fourier = new Fourier(quarter);
        re = new float[quarter];
        im = new float[quarter];
        cos = new float[quarter];
        sin = new float[quarter];
        for (int i = 0; i < quarter; i++) {
            double angle = -Math.PI * (i + 0.125) / half;
            cos[i] = (float) StrictMath.cos(angle);
            sin[i] = (float) StrictMath.sin(angle);
        }
        slope = new float[half];
        for (int i = 0; i < half; i++) {
            double sine = StrictMath.sin((i + 0.5) / half * Math.PI / 2);
            slope[i] = (float) StrictMath.sin(sine * sine * Math.PI / 2);
        }
    }

    /** Makes a whole block, not yet windowed, from a spectrum, which is overwritten. */
    void transform(float[] spectrum, float[] block) {
        dct4(spectrum);
        int quarter = half / 2;
        for (int i = 0; i < quarter; i++) {
            block[i] = spectrum[quarter + i];
            block[half - 1 - i] = -spectrum[quarter + i];
            block[half + quarter - 1 - i] = -spectrum[i];
            block[half + quarter + i] = -spectrum[i];
        }
    }

    private void dct4(float[] values) {
        for (int i = 0; i < re.length; i++) {
            float even = values[2 * i];
            float odd = values[half - 1 - 2 * i];
            re[i] = even * cos[i] - odd * sin[i];
            im[i] = even * sin[i] + odd * cos[i];
        }
        fourier.forward(re, im);
        for (int i = 0; i < re.length; i++) {
            values[2 * i] = re[i] * cos[i] - im[i] * sin[i];
            values[half - 1 - 2 * i] = -(re[i] * sin[i] + im[i] * cos[i]);
        }
    }
}
