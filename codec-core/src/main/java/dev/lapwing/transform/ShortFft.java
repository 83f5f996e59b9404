package dev.lapwing.transform;

/** The FFT of too few points to fill vector loops: radix-4 passes from one buffer to the other. */
final class ShortFft extends Fft {
    /** The most points. The next size, 384, makes the four rows that a {@link LongFft} needs. */
    static final int MOST = 256;

    private final int size;

    /** The first pass takes whatever factor leaves a power of 4 for the rest. */
    private final int firstRadix;

    /** For each radix-4 pass, three twiddles per butterfly. */
    private final float[][] twiddles;

    ShortFft(int size) {
        this.size = size;
        int twos = Integer.numberOfTrailingZeros(size);
        if (size % 3 == 0) {
            firstRadix = twos % 2 == 0 ? 3 : 6;
        } else {
            firstRadix = twos % 2 == 0 ? 4 : 8;
        }
        twiddles = new float[Integer.numberOfTrailingZeros(size / firstRadix) / 2][];
        for (int pass = 0; pass < twiddles.length; pass++) {
            twiddles[pass] = twiddlesAfter(firstRadix << (2 * pass));
        }
    }

    private static float[] twiddlesAfter(int done) {
        float[] table = new float[6 * done];
        Phasor turn = new Phasor(0, -Math.PI / (2 * done));
        for (int j = 0; j < table.length; j += 6, turn.advance()) {
            double re2 = turn.cos() * turn.cos() - turn.sin() * turn.sin();
            double im2 = 2 * turn.cos() * turn.sin();
            table[j] = (float) turn.cos();
            table[j + 1] = (float) turn.sin();
            table[j + 2] = (float) re2;
            table[j + 3] = (float) im2;
            table[j + 4] = (float) (re2 * turn.cos() - im2 * turn.sin());
            table[j + 5] = (float) (re2 * turn.sin() + im2 * turn.cos());
        }
        return table;
    }

    @Override
    public void forward(float[] re, float[] im, Scratch scratch) {
        FirstPass.run(firstRadix, re, im, size / firstRadix, 0, size / firstRadix, scratch.re, scratch.im);
        for (int pass = 0; pass < twiddles.length; pass++) {
            if (pass % 2 == 0) {
                join(scratch.re, scratch.im, twiddles[pass], re, im);
            } else {
                join(re, im, twiddles[pass], scratch.re, scratch.im);
            }
        }
        if (twiddles.length % 2 == 0) {
            System.arraycopy(scratch.re, 0, re, 0, size);
            System.arraycopy(scratch.im, 0, im, 0, size);
        }
    }

    /** Joins sub-transforms by fours; their length is the number of twiddle triples. */
    private void join(float[] xr, float[] xi, float[] turns, float[] yr, float[] yi) {
        int part = size / 4;
        int done = turns.length / 6;
        int j = 0;
        int skipped = 0;
        for (int i = 0; i < part; i++) {
            float ar = xr[i];
            float ai = xi[i];
            float br = xr[i + part] * turns[j] - xi[i + part] * turns[j + 1];
            float bi = xr[i + part] * turns[j + 1] + xi[i + part] * turns[j];
            float cr = xr[i + 2 * part] * turns[j + 2] - xi[i + 2 * part] * turns[j + 3];
            float ci = xr[i + 2 * part] * turns[j + 3] + xi[i + 2 * part] * turns[j + 2];
            float dr = xr[i + 3 * part] * turns[j + 4] - xi[i + 3 * part] * turns[j + 5];
            float di = xr[i + 3 * part] * turns[j + 5] + xi[i + 3 * part] * turns[j + 4];
            int o = i + skipped;
            yr[o] = (ar + cr) + (br + dr);
            yi[o] = (ai + ci) + (bi + di);
            yr[o + done] = (ar - cr) + (bi - di);
            yi[o + done] = (ai - ci) - (br - dr);
            yr[o + 2 * done] = (ar + cr) - (br + dr);
            yi[o + 2 * done] = (ai + ci) - (bi + di);
            yr[o + 3 * done] = (ar - cr) - (bi - di);
            yi[o + 3 * done] = (ai - ci) + (br - dr);
            j += 6;
            if (j == turns.length) {
                j = 0;
                skipped += 3 * done;
            }
        }
    }
}
