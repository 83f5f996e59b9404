package dev.lapwing.transform;

/**
 * The FFT's first pass, which needs no twiddles. It reads its input as equal parts, one operand from each, and leaves
 * the finished sub-transforms one after the other.
 */
final class FirstPass {
    private static final float SIN_60 = 0.8660254f;
    private static final float SIN_45 = 0.70710677f;

    private FirstPass() {}

    /** Makes {@code count} sub-transforms, from the one numbered {@code from} on, at the start of the output. */
    static void run(int radix, float[] xr, float[] xi, int part, int from, int count, float[] yr, float[] yi) {
        switch (radix) {
            case 3 -> radix3(xr, xi, part, from, count, yr, yi);
            case 4 -> radix4(xr, xi, part, from, count, yr, yi);
            case 6 -> radix6(xr, xi, part, from, count, yr, yi);
            default -> radix8(xr, xi, part, from, count, yr, yi);
        }
    }

    private static void radix3(float[] xr, float[] xi, int part, int from, int count, float[] yr, float[] yi) {
        for (int n = 0; n < count; n++) {
            int i = from + n;
            int o = 3 * n;
            float sumRe = xr[i + part] + xr[i + 2 * part];
            float sumIm = xi[i + part] + xi[i + 2 * part];
            float turnRe = SIN_60 * (xi[i + part] - xi[i + 2 * part]);
            float turnIm = SIN_60 * (xr[i + 2 * part] - xr[i + part]);
            float re = xr[i];
            float im = xi[i];
            yr[o] = re + sumRe;
            yi[o] = im + sumIm;
            yr[o + 1] = re - 0.5f * sumRe + turnRe;
            yi[o + 1] = im - 0.5f * sumIm + turnIm;
            yr[o + 2] = re - 0.5f * sumRe - turnRe;
            yi[o + 2] = im - 0.5f * sumIm - turnIm;
        }
    }

    private static void radix4(float[] xr, float[] xi, int part, int from, int count, float[] yr, float[] yi) {
        for (int n = 0; n < count; n++) {
            int i = from + n;
            int o = 4 * n;
            float ar = xr[i] + xr[i + 2 * part];
            float ai = xi[i] + xi[i + 2 * part];
            float br = xr[i] - xr[i + 2 * part];
            float bi = xi[i] - xi[i + 2 * part];
            float cr = xr[i + part] + xr[i + 3 * part];
            float ci = xi[i + part] + xi[i + 3 * part];
            float dr = xr[i + part] - xr[i + 3 * part];
            float di = xi[i + part] - xi[i + 3 * part];
            yr[o] = ar + cr;
            yi[o] = ai + ci;
            yr[o + 1] = br + di;
            yi[o + 1] = bi - dr;
            yr[o + 2] = ar - cr;
            yi[o + 2] = ai - ci;
            yr[o + 3] = br - di;
            yi[o + 3] = bi + dr;
        }
    }

    /** Two and three have no common factor, so their transforms combine without twiddles (Good and Thomas). */
    private static void radix6(float[] xr, float[] xi, int part, int from, int count, float[] yr, float[] yi) {
        for (int n = 0; n < count; n++) {
            int i = from + n;
            int o = 6 * n;
            float ar = xr[i] + xr[i + 3 * part];
            float ai = xi[i] + xi[i + 3 * part];
            float dr = xr[i] - xr[i + 3 * part];
            float di = xi[i] - xi[i + 3 * part];
            float br = xr[i + 2 * part] + xr[i + 5 * part];
            float bi = xi[i + 2 * part] + xi[i + 5 * part];
            float er = xr[i + 2 * part] - xr[i + 5 * part];
            float ei = xi[i + 2 * part] - xi[i + 5 * part];
            float cr = xr[i + 4 * part] + xr[i + part];
            float ci = xi[i + 4 * part] + xi[i + part];
            float fr = xr[i + 4 * part] - xr[i + part];
            float fi = xi[i + 4 * part] - xi[i + part];
            yr[o] = ar + (br + cr);
            yi[o] = ai + (bi + ci);
            yr[o + 4] = ar - 0.5f * (br + cr) + SIN_60 * (bi - ci);
            yi[o + 4] = ai - 0.5f * (bi + ci) - SIN_60 * (br - cr);
            yr[o + 2] = ar - 0.5f * (br + cr) - SIN_60 * (bi - ci);
            yi[o + 2] = ai - 0.5f * (bi + ci) + SIN_60 * (br - cr);
            yr[o + 3] = dr + (er + fr);
            yi[o + 3] = di + (ei + fi);
            yr[o + 1] = dr - 0.5f * (er + fr) + SIN_60 * (ei - fi);
            yi[o + 1] = di - 0.5f * (ei + fi) - SIN_60 * (er - fr);
            yr[o + 5] = dr - 0.5f * (er + fr) - SIN_60 * (ei - fi);
            yi[o + 5] = di - 0.5f * (ei + fi) + SIN_60 * (er - fr);
        }
    }

    /** The sums of opposite operands give the even outputs, and their differences, turned by eighths, the odd. */
    private static void radix8(float[] xr, float[] xi, int part, int from, int count, float[] yr, float[] yi) {
        for (int n = 0; n < count; n++) {
            int i = from + n;
            int o = 8 * n;
            float ar = xr[i] + xr[i + 4 * part];
            float ai = xi[i] + xi[i + 4 * part];
            float er = xr[i] - xr[i + 4 * part];
            float ei = xi[i] - xi[i + 4 * part];
            float br = xr[i + part] + xr[i + 5 * part];
            float bi = xi[i + part] + xi[i + 5 * part];
            float pr = xr[i + part] - xr[i + 5 * part];
            float pi = xi[i + part] - xi[i + 5 * part];
            float cr = xr[i + 2 * part] + xr[i + 6 * part];
            float ci = xi[i + 2 * part] + xi[i + 6 * part];
            float gi = xr[i + 6 * part] - xr[i + 2 * part];
            float gr = xi[i + 2 * part] - xi[i + 6 * part];
            float dr = xr[i + 3 * part] + xr[i + 7 * part];
            float di = xi[i + 3 * part] + xi[i + 7 * part];
            float qr = xr[i + 3 * part] - xr[i + 7 * part];
            float qi = xi[i + 3 * part] - xi[i + 7 * part];
            float fr = SIN_45 * (pr + pi);
            float fi = SIN_45 * (pi - pr);
            float hr = SIN_45 * (qi - qr);
            float hi = -SIN_45 * (qr + qi);
            yr[o] = (ar + cr) + (br + dr);
            yi[o] = (ai + ci) + (bi + di);
            yr[o + 1] = (er + gr) + (fr + hr);
            yi[o + 1] = (ei + gi) + (fi + hi);
            yr[o + 2] = (ar - cr) + (bi - di);
            yi[o + 2] = (ai - ci) - (br - dr);
            yr[o + 3] = (er - gr) + (fi - hi);
            yi[o + 3] = (ei - gi) - (fr - hr);
            yr[o + 4] = (ar + cr) - (br + dr);
            yi[o + 4] = (ai + ci) - (bi + di);
            yr[o + 5] = (er + gr) - (fr + hr);
            yi[o + 5] = (ei + gi) - (fi + hi);
            yr[o + 6] = (ar - cr) - (bi - di);
            yi[o + 6] = (ai - ci) + (br - dr);
            yr[o + 7] = (er - gr) - (fi - hi);
            yi[o + 7] = (ei - gi) + (fr - hr);
        }
    }
}
