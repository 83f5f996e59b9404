package dev.lapwing.transform;

/** The butterflies of {@link LongFft} on flat arrays, two rounds to a pass. It serves one thread. */
final class ScalarLongFft extends Fft {
    private final int size;
    private final int firstRadix;

    /** For each round of radix 2: a cosine and a sine for each point of the sub-transforms that it joins. */
    private final float[][] twiddles;

    /** The real and the imaginary parts between passes. */
    private final float[][] other;

    ScalarLongFft(int size) {
        this.size = size;
        firstRadix = size % 3 == 0 ? 6 : 8;
        other = new float[2][size];
        twiddles = new float[Integer.numberOfTrailingZeros(size / firstRadix)][];
        for (int round = 0; round < twiddles.length; round++) {
            int done = firstRadix << round;
            float[] table = new float[2 * done];
            Phasor turn = new Phasor(0, -Math.PI / done);
            for (int j = 0; j < table.length; j += 2, turn.advance()) {
                table[j] = (float) turn.cos();
                table[j + 1] = (float) turn.sin();
            }
            twiddles[round] = table;
        }
    }

    /** {@link Scratch} asks this, to make rows that are not used here. */
    static int rowLength(int size) {
        return size;
    }

    @Override
    public void forward(float[] re, float[] im, Scratch scratch) {
        FirstPass.run(firstRadix, re, im, size / firstRadix, 0, size / firstRadix, other[0], other[1]);
        boolean home = false;
        for (int round = 0; round + 1 < twiddles.length; round += 2, home = !home) {
            if (home) {
                joinFours(re, im, twiddles[round], twiddles[round + 1], other[0], other[1]);
            } else {
                joinFours(other[0], other[1], twiddles[round], twiddles[round + 1], re, im);
            }
        }
        if (twiddles.length % 2 == 1) {
            joinHalves(home ? re : other[0], home ? im : other[1], twiddles[twiddles.length - 1], re, im);
        } else if (!home) {
            System.arraycopy(other[0], 0, re, 0, size);
            System.arraycopy(other[1], 0, im, 0, size);
        }
    }

    /** Joins a with c and b with d, and then their sums and their differences. */
    private void joinFours(float[] xr, float[] xi, float[] first, float[] second, float[] yr, float[] yi) {
        int part = size / 4;
        int done = first.length / 2;
        for (int from = 0; from < part; from += done) {
            for (int k = 0, i = from, o = 4 * from; k < done; k++, i++, o++) {
                float cos = first[2 * k];
                float sin = first[2 * k + 1];
                float sumCos = second[2 * k];
                float sumSin = second[2 * k + 1];
                float differenceCos = second[2 * (k + done)];
                float differenceSin = second[2 * (k + done) + 1];
                float ar = xr[i];
                float ai = xi[i];
                float br = xr[i + part];
                float bi = xi[i + part];
                float pr = xr[i + 2 * part];
                float pi = xi[i + 2 * part];
                float qr = xr[i + 3 * part];
                float qi = xi[i + 3 * part];
                float cr = pr * cos - pi * sin;
                float ci = pr * sin + pi * cos;
                float dr = qr * cos - qi * sin;
                float di = qr * sin + qi * cos;
                float sumRe = (br + dr) * sumCos - (bi + di) * sumSin;
                float sumIm = (br + dr) * sumSin + (bi + di) * sumCos;
                float differenceRe = (br - dr) * differenceCos - (bi - di) * differenceSin;
                float differenceIm = (br - dr) * differenceSin + (bi - di) * differenceCos;
                yr[o] = (ar + cr) + sumRe;
                yi[o] = (ai + ci) + sumIm;
                yr[o + done] = (ar - cr) + differenceRe;
                yi[o + done] = (ai - ci) + differenceIm;
                yr[o + 2 * done] = (ar + cr) - sumRe;
                yi[o + 2 * done] = (ai + ci) - sumIm;
                yr[o + 3 * done] = (ar - cr) - differenceRe;
                yi[o + 3 * done] = (ai - ci) - differenceIm;
            }
        }
    }

    /** The last of an odd number of rounds, which may work in place. */
    private void joinHalves(float[] xr, float[] xi, float[] turns, float[] yr, float[] yi) {
        for (int i = 0, half = size / 2; i < half; i++) {
            float ar = xr[i];
            float ai = xi[i];
            float pr = xr[i + half];
            float pi = xi[i + half];
            float cos = turns[2 * i];
            float sin = turns[2 * i + 1];
            float br = pr * cos - pi * sin;
            float bi = pr * sin + pi * cos;
            yr[i] = ar + br;
            yi[i] = ai + bi;
            yr[i + half] = ar - br;
            yi[i + half] = ai - bi;
        }
    }
}
