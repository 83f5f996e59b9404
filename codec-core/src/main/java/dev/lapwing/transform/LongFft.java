package dev.lapwing.transform;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The FFT in a form that the JIT vectorises. It does that only to small loops whose arrays all share one index, so the
 * points are held in rows, each an array of its own, and every butterfly joins two whole rows.
 */
final class LongFft extends Fft {
    static final int LONGEST_ROW = 128;

    /** The sub-transforms that the first pass leaves in a row. */
    private static final int PER_ROW = 16;

    private final int rowLength;
    private final int rowCount;
    private final RowPass[] passes;

    LongFft(int size) {
        rowLength = rowLength(size);
        rowCount = size / rowLength;
        int done = rowLength / PER_ROW;
        RowPass last = RowPass.of(rowLength, rowCount, rowLength, rowCount);
        passes = rowCount >= PER_ROW
                ? new RowPass[] {RowPass.of(done, PER_ROW, rowLength, rowCount), last}
                : new RowPass[] {
                    RowPass.of(done, 4, rowLength, rowCount), RowPass.of(4 * done, 4, rowLength, rowCount), last
                };
    }

    static int rowLength(int size) {
        return size % 3 == 0 ? LONGEST_ROW * 3 / 4 : LONGEST_ROW;
    }

    @Override
    public void forward(float[] re, float[] im, Scratch scratch) {
        float[][] reRows = scratch.reRows;
        float[][] imRows = scratch.imRows;
        for (int row = 0; row < rowCount; row++) {
            FirstPass.run(
                    rowLength / PER_ROW, re, im, PER_ROW * rowCount, PER_ROW * row, PER_ROW, reRows[row], imRows[row]);
        }
        for (int pass = 0; pass < passes.length; pass++) {
            for (int row = 0; pass > 0 && row < rowCount; row++) {
                System.arraycopy(re, row * rowLength, reRows[row], 0, rowLength);
                System.arraycopy(im, row * rowLength, imRows[row], 0, rowLength);
            }
            passes[pass].run(reRows, imRows, re, im);
        }
    }

    /** A pass of a {@link LongFft}: it joins sub-transforms a few at a time, by rounds of radix-2 butterflies on rows. */
    private static final class RowPass {
        /** By the length of the sub-transforms: the widest pass so far. Needs no lock, since the fields are final. */
        private static final @Nullable RowPass[] WIDEST = new RowPass[64];

        private final int done;
        private final int radix;
        private final int rowLength;
        private final int rowCount;

        /** A row of twiddles for each group of butterflies; round r has the groups from 2^r to before 2^(r+1). */
        private final float[][] cosines;

        private final float[][] sines;

        /** Takes what twiddles it can from another pass, so that all sizes together fit a processor's cache. */
        private RowPass(int done, int radix, int rowLength, int rowCount, @Nullable RowPass other) {
            this.done = done;
            this.radix = radix;
            this.rowLength = rowLength;
            this.rowCount = rowCount;
            cosines = other == null ? new float[radix][] : Arrays.copyOf(other.cosines, radix);
            sines = other == null ? new float[radix][] : Arrays.copyOf(other.sines, radix);
            for (int groups = other == null ? 1 : other.radix; groups < radix; groups *= 2) {
                Phasor turn = new Phasor(0, -Math.PI / (done * groups));
                for (int i = 0; i < groups; i++) {
                    fillTwiddles(groups + reversed(i, groups), turn);
                }
            }
        }

        /** Returns the pass that joins {@code radix} sub-transforms of {@code done} points, which a row holds a whole number of. */
        static RowPass of(int done, int radix, int rowLength, int rowCount) {
            RowPass widest = WIDEST[Fft.slotOf(done)];
            RowPass pass = new RowPass(done, radix, rowLength, rowCount, widest);
            if (widest == null || widest.radix < radix) {
                WIDEST[Fft.slotOf(done)] = pass;
            }
            return pass;
        }

        private void fillTwiddles(int group, Phasor turn) {
            cosines[group] = new float[rowLength];
            sines[group] = new float[rowLength];
            for (int column = 0; column < done; column++, turn.advance()) {
                cosines[group][column] = (float) turn.cos();
                sines[group][column] = (float) turn.sin();
            }
            for (int filled = done; filled < rowLength; filled *= 2) {
                System.arraycopy(cosines[group], 0, cosines[group], filled, filled);
                System.arraycopy(sines[group], 0, sines[group], filled, filled);
            }
        }

        /** A number below {@code count}, a power of 2, with its bits in reverse order. */
        private static int reversed(int number, int count) {
            return Integer.reverse(number) >>> 1 >>> Integer.numberOfLeadingZeros(count);
        }

        /** Overwrites the rows, and writes the joined sub-transforms one after the other to the flat arrays. */
        void run(float[][] reRows, float[][] imRows, float[] re, float[] im) {
            int rowsPerPart = rowCount / radix;
            for (int first = 0; first < rowsPerPart; first++) {
                join(reRows, imRows, 1, first, rowCount / 2);
                for (int part = 0; part < radix; part++) {
                    int row = first + part * rowsPerPart;
                    int to = first * rowLength * radix + reversed(part, radix) * done;
                    store(reRows[row], re, to);
                    store(imRows[row], im, to);
                }
            }
        }

        /** One group of butterflies, then all that follow from it, while their rows are in the cache. */
        private void join(float[][] re, float[][] im, int group, int first, int distance) {
            for (int row = first, step = rowCount / radix; row < first + distance; row += step) {
                butterflies(re[row], im[row], re[row + distance], im[row + distance], cosines[group], sines[group]);
            }
            if (2 * group < radix) {
                join(re, im, 2 * group, first, distance / 2);
                join(re, im, 2 * group + 1, first + distance, distance / 2);
            }
        }

        private static void butterflies(float[] ar, float[] ai, float[] br, float[] bi, float[] cos, float[] sin) {
            for (int i = 0; i < cos.length; i++) {
                float re = ar[i];
                float im = ai[i];
                float turnedRe = br[i] * cos[i] - bi[i] * sin[i];
                float turnedIm = br[i] * sin[i] + bi[i] * cos[i];
                ar[i] = re + turnedRe;
                ai[i] = im + turnedIm;
                br[i] = re - turnedRe;
                bi[i] = im - turnedIm;
            }
        }

        private void store(float[] row, float[] flat, int to) {
            if (done == 8) {
                storeEights(row, flat, to);
                return;
            }
            for (int from = 0, at = to; from < rowLength; from += done, at += done * radix) {
                System.arraycopy(row, from, flat, at, done);
            }
        }

        /** The first pass's sub-transforms are too short for a call each. */
        private void storeEights(float[] row, float[] flat, int to) {
            for (int from = 0, at = to, stride = 8 * radix; from < row.length; from += 8, at += stride) {
                flat[at + 7] = row[from + 7];
                flat[at] = row[from];
                flat[at + 1] = row[from + 1];
                flat[at + 2] = row[from + 2];
                flat[at + 3] = row[from + 3];
                flat[at + 4] = row[from + 4];
                flat[at + 5] = row[from + 5];
                flat[at + 6] = row[from + 6];
            }
        }
    }
}
