package dev.lapwing.io.vorbis;

import dev.lapwing.internal.Fourier;

/** The inverse MDCT for blocks of one size, by way of a DCT-IV, and the slope of its window (4.3.1, 4.3.7). */
final class Imdct {
    /** The rising half of the window. */
    final float[] slope;

    private final int half;
    private final Fourier.Cosine dct;

    /** Vorbis's transform is not normalised. */
    private final float gain;

    Imdct(int blockSize) {
        half = blockSize / 2;
        dct = new Fourier.Cosine(half);
        gain = (float) Math.sqrt(half / 2.0);
        slope = new float[half];
        for (int i = 0; i < half; i++) {
            double sine = StrictMath.sin((i + 0.5) / half * Math.PI / 2);
            slope[i] = (float) StrictMath.sin(sine * sine * Math.PI / 2);
        }
    }

    /** Makes a whole block, not yet windowed, from a spectrum, which is overwritten. */
    void transform(float[] spectrum, float[] block) {
        dct.transform(spectrum);
        int quarter = half / 2;
        for (int i = 0; i < quarter; i++) {
            float early = gain * spectrum[quarter + i];
            float late = -gain * spectrum[i];
            block[i] = early;
            block[half - 1 - i] = -early;
            block[half + quarter - 1 - i] = late;
            block[half + quarter + i] = late;
        }
    }
}
