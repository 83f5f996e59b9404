package dev.lapwing.transform;

/**
 * The windowing half of the MDCT. Folding turns each pair of samples that mirror a block boundary by the slope's
 * angle; a DCT-IV of what then lies between two boundaries is that block's MDCT. Unfolding turns them back, which is
 * the overlap-add. Format, section 4.12.
 */
public final class Lapping {
    private Lapping() {}

    /** Folds the {@code overlap} samples around {@code edge} in place. */
    public static void fold(float[] x, int edge, int overlap) {
        turn(x, edge, overlap, 1);
    }

    /** Undoes {@link #fold}. */
    public static void unfold(float[] x, int edge, int overlap) {
        turn(x, edge, overlap, -1);
    }

    /** Writes what folding would leave just after {@code edge} to the start of {@code block}. */
    public static void foldStart(float[] x, int edge, int overlap, float[] block) {
        int half = overlap / 2;
        if (half > 0) {
            float[] slope = Slope.of(overlap);
            for (int i = 0; i < half; i++) {
                block[i] = slope[half + i] * x[edge + i] + slope[half - 1 - i] * x[edge - 1 - i];
            }
        }
    }

    /** Writes what folding would leave just before {@code edge} to the end of a block of {@code size} samples. */
    public static void foldEnd(float[] x, int edge, int overlap, float[] block, int size) {
        int half = overlap / 2;
        if (half > 0) {
            float[] slope = Slope.of(overlap);
            for (int i = 0; i < half; i++) {
                block[size - 1 - i] = slope[half + i] * x[edge - 1 - i] - slope[half - 1 - i] * x[edge + i];
            }
        }
    }

    private static void turn(float[] x, int edge, int overlap, float direction) {
        int half = overlap / 2;
        if (half > 0) {
            float[] slope = Slope.of(overlap);
            for (int i = 0; i < half; i++) {
                float keep = slope[half + i];
                float cross = direction * slope[half - 1 - i];
                float after = x[edge + i];
                float before = x[edge - 1 - i];
                x[edge + i] = keep * after + cross * before;
                x[edge - 1 - i] = keep * before - cross * after;
            }
        }
    }
}
