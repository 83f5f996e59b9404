package dev.lapwing.transform;

/**
 * The modified discrete cosine transform, for blocks and overlaps of changing size. Folding turns each pair of samples
 * that mirror a block boundary by the {@link Window}'s angle; a DCT-IV of what then lies between two boundaries is that
 * block's spectrum. Unfolding turns them back, which is the overlap-add. Format, section 4.12.
 */
public final class Mdct {
    private Mdct() {}

    /** Writes the spectrum of the block at {@code start}, whose overlaps to the left and right must not meet. */
    public static void forward(
            float[] x, int start, int size, int left, int right, float[] spectrum, Dct4.Scratch scratch) {
        System.arraycopy(x, start + left / 2, spectrum, left / 2, size - (left + right) / 2);
        foldStart(x, start, left, spectrum, 0);
        foldEnd(x, start + size, right, spectrum, size);
        Dct4.of(size).transform(spectrum, 0, spectrum, 0, scratch);
    }

    /** The same of a block that begins half its left overlap into {@code x}, which is overwritten. */
    public static void forwardInPlace(
            float[] x, int size, int left, int right, float[] spectrum, Dct4.Scratch scratch) {
        int start = left / 2;
        foldStart(x, start, left, x, start);
        foldEnd(x, start + size, right, x, start + size);
        Dct4.of(size).transform(x, start, spectrum, 0, scratch);
    }

    /** Turns the spectrum at {@code start} into samples, in place, and joins them to the block before. */
    public static void inverse(float[] x, int start, int size, int left, Dct4.Scratch scratch) {
        Dct4.of(size).transform(x, start, x, start, scratch);
        unfold(x, start, left);
    }

    /** Folds the {@code overlap} samples around {@code edge} in place. */
    public static void fold(float[] x, int edge, int overlap) {
        turn(x, edge, overlap, 1);
    }

    /** Undoes {@link #fold}. */
    public static void unfold(float[] x, int edge, int overlap) {
        turn(x, edge, overlap, -1);
    }

    /** Writes what folding would leave just after {@code edge} to {@code block}, from {@code at} on. */
    private static void foldStart(float[] x, int edge, int overlap, float[] block, int at) {
        int half = overlap / 2;
        if (half > 0) {
            Window window = Window.of(overlap);
            float[] keeps = window.keeps;
            float[] crosses = window.crosses;
            for (int i = 0; i < half; i++) {
                block[at + i] = keeps[i] * x[edge + i] + crosses[i] * x[edge - 1 - i];
            }
        }
    }

    /** Writes what folding would leave just before {@code edge} to the end of a block of {@code size} samples. */
    public static void foldEnd(float[] x, int edge, int overlap, float[] block, int size) {
        int half = overlap / 2;
        if (half > 0) {
            Window window = Window.of(overlap);
            float[] keeps = window.keeps;
            float[] crosses = window.crosses;
            for (int i = 0; i < half; i++) {
                block[size - 1 - i] = keeps[i] * x[edge - 1 - i] - crosses[i] * x[edge + i];
            }
        }
    }

    private static void turn(float[] x, int edge, int overlap, float direction) {
        int half = overlap / 2;
        if (half > 0) {
            Window window = Window.of(overlap);
            float[] keeps = window.keeps;
            float[] crosses = window.crosses;
            for (int i = 0; i < half; i++) {
                float keep = keeps[i];
                float cross = direction * crosses[i];
                float after = x[edge + i];
                float before = x[edge - 1 - i];
                x[edge + i] = keep * after + cross * before;
                x[edge - 1 - i] = keep * before - cross * after;
            }
        }
    }
}
