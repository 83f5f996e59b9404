package dev.lapwing.transform;

/**
 * The passes of the FFT. Each reads its input as equal parts of {@code part} floats, one operand from each, and
 * leaves finished sub-transforms one after the other.
 */
final class Butterflies {
    private static final float SIN_60 = 0.8660254f;
    private static final float SIN_45 = 0.70710677f;

    private Butterflies() {}

    static void first(int radix, float[] x, float[] y, int part) {
        switch (radix) {
            case 3 -> radix3(x, y, part);
            case 4 -> radix4(x, y, part);
            case 6 -> radix6(x, y, part);
            default -> radix8(x, y, part);
        }
    }

    /** Joins sub-transforms by fours; their length is the number of twiddle triples. */
    static void twiddled(float[] x, float[] y, float[] twiddles, int part) {
        int done = twiddles.length / 3;
        int j = 0;
        int skipped = 0;
        for (int i = 0; i < part; i += 2) {
            float ar = x[i];
            float ai = x[i + 1];
            float br = x[i + part] * twiddles[j] - x[i + part + 1] * twiddles[j + 1];
            float bi = x[i + part] * twiddles[j + 1] + x[i + part + 1] * twiddles[j];
            float cr = x[i + 2 * part] * twiddles[j + 2] - x[i + 2 * part + 1] * twiddles[j + 3];
            float ci = x[i + 2 * part] * twiddles[j + 3] + x[i + 2 * part + 1] * twiddles[j + 2];
            float dr = x[i + 3 * part] * twiddles[j + 4] - x[i + 3 * part + 1] * twiddles[j + 5];
            float di = x[i + 3 * part] * twiddles[j + 5] + x[i + 3 * part + 1] * twiddles[j + 4];
            int o = i + skipped;
            y[o] = (ar + cr) + (br + dr);
            y[o + 1] = (ai + ci) + (bi + di);
            y[o + done] = (ar - cr) + (bi - di);
            y[o + done + 1] = (ai - ci) - (br - dr);
            y[o + 2 * done] = (ar + cr) - (br + dr);
            y[o + 2 * done + 1] = (ai + ci) - (bi + di);
            y[o + 3 * done] = (ar - cr) - (bi - di);
            y[o + 3 * done + 1] = (ai - ci) + (br - dr);
            j += 6;
            if (j == twiddles.length) {
                j = 0;
                skipped += 3 * done;
            }
        }
    }

    private static void radix3(float[] x, float[] y, int part) {
        for (int i = 0; i < part; i += 2) {
            float sumRe = x[i + part] + x[i + 2 * part];
            float sumIm = x[i + part + 1] + x[i + 2 * part + 1];
            float turnRe = SIN_60 * (x[i + part + 1] - x[i + 2 * part + 1]);
            float turnIm = SIN_60 * (x[i + 2 * part] - x[i + part]);
            float re = x[i];
            float im = x[i + 1];
            y[3 * i] = re + sumRe;
            y[3 * i + 1] = im + sumIm;
            y[3 * i + 2] = re - 0.5f * sumRe + turnRe;
            y[3 * i + 3] = im - 0.5f * sumIm + turnIm;
            y[3 * i + 4] = re - 0.5f * sumRe - turnRe;
            y[3 * i + 5] = im - 0.5f * sumIm - turnIm;
        }
    }

    private static void radix4(float[] x, float[] y, int part) {
        for (int i = 0; i < part; i += 2) {
            float ar = x[i] + x[i + 2 * part];
            float ai = x[i + 1] + x[i + 2 * part + 1];
            float br = x[i] - x[i + 2 * part];
            float bi = x[i + 1] - x[i + 2 * part + 1];
            float cr = x[i + part] + x[i + 3 * part];
            float ci = x[i + part + 1] + x[i + 3 * part + 1];
            float dr = x[i + part] - x[i + 3 * part];
            float di = x[i + part + 1] - x[i + 3 * part + 1];
            y[4 * i] = ar + cr;
            y[4 * i + 1] = ai + ci;
            y[4 * i + 2] = br + di;
            y[4 * i + 3] = bi - dr;
            y[4 * i + 4] = ar - cr;
            y[4 * i + 5] = ai - ci;
            y[4 * i + 6] = br - di;
            y[4 * i + 7] = bi + dr;
        }
    }

    /** Two and three have no common factor, so their transforms combine without twiddles (Good and Thomas). */
    private static void radix6(float[] x, float[] y, int part) {
        for (int i = 0; i < part; i += 2) {
            halfOfSix(x, i, part, 1, y, 6 * i, 6 * i + 8, 6 * i + 4);
            halfOfSix(x, i, part, -1, y, 6 * i + 6, 6 * i + 2, 6 * i + 10);
        }
    }

    private static void halfOfSix(float[] x, int i, int part, float sign, float[] y, int to0, int to1, int to2) {
        float ar = x[i] + sign * x[i + 3 * part];
        float ai = x[i + 1] + sign * x[i + 3 * part + 1];
        float br = x[i + 2 * part] + sign * x[i + 5 * part];
        float bi = x[i + 2 * part + 1] + sign * x[i + 5 * part + 1];
        float cr = x[i + 4 * part] + sign * x[i + part];
        float ci = x[i + 4 * part + 1] + sign * x[i + part + 1];
        y[to0] = ar + (br + cr);
        y[to0 + 1] = ai + (bi + ci);
        y[to1] = ar - 0.5f * (br + cr) + SIN_60 * (bi - ci);
        y[to1 + 1] = ai - 0.5f * (bi + ci) - SIN_60 * (br - cr);
        y[to2] = ar - 0.5f * (br + cr) - SIN_60 * (bi - ci);
        y[to2 + 1] = ai - 0.5f * (bi + ci) + SIN_60 * (br - cr);
    }

    /** The sums of opposite operands give the even outputs, and their differences, turned by eighths, the odd. */
    private static void radix8(float[] x, float[] y, int part) {
        for (int i = 0; i < part; i += 2) {
            float ar = x[i] + x[i + 4 * part];
            float ai = x[i + 1] + x[i + 4 * part + 1];
            float er = x[i] - x[i + 4 * part];
            float ei = x[i + 1] - x[i + 4 * part + 1];
            float br = x[i + part] + x[i + 5 * part];
            float bi = x[i + part + 1] + x[i + 5 * part + 1];
            float pr = x[i + part] - x[i + 5 * part];
            float pi = x[i + part + 1] - x[i + 5 * part + 1];
            float cr = x[i + 2 * part] + x[i + 6 * part];
            float ci = x[i + 2 * part + 1] + x[i + 6 * part + 1];
            float gi = x[i + 6 * part] - x[i + 2 * part];
            float gr = x[i + 2 * part + 1] - x[i + 6 * part + 1];
            float dr = x[i + 3 * part] + x[i + 7 * part];
            float di = x[i + 3 * part + 1] + x[i + 7 * part + 1];
            float qr = x[i + 3 * part] - x[i + 7 * part];
            float qi = x[i + 3 * part + 1] - x[i + 7 * part + 1];
            float fr = SIN_45 * (pr + pi);
            float fi = SIN_45 * (pi - pr);
            float hr = SIN_45 * (qi - qr);
            float hi = -SIN_45 * (qr + qi);
            y[8 * i] = (ar + cr) + (br + dr);
            y[8 * i + 1] = (ai + ci) + (bi + di);
            y[8 * i + 2] = (er + gr) + (fr + hr);
            y[8 * i + 3] = (ei + gi) + (fi + hi);
            y[8 * i + 4] = (ar - cr) + (bi - di);
            y[8 * i + 5] = (ai - ci) - (br - dr);
            y[8 * i + 6] = (er - gr) + (fi - hi);
            y[8 * i + 7] = (ei - gi) - (fr - hr);
            y[8 * i + 8] = (ar + cr) - (br + dr);
            y[8 * i + 9] = (ai + ci) - (bi + di);
            y[8 * i + 10] = (er + gr) - (fr + hr);
            y[8 * i + 11] = (ei + gi) - (fi + hi);
            y[8 * i + 12] = (ar - cr) - (bi - di);
            y[8 * i + 13] = (ai - ci) + (br - dr);
            y[8 * i + 14] = (er - gr) - (fi - hi);
            y[8 * i + 15] = (ei - gi) + (fr - hr);
        }
    }
}
