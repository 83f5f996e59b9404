package dev.lapwing.transform;

/** A pass of a {@link LongFft}: it joins sub-transforms a few at a time, by rounds of radix-2 butterflies on rows. */
final class RowPass {
    private final int done;
    private final int radix;
    private final int rowLength;
    private final int rowCount;

    /** A row of twiddles for each group of butterflies; round r has the groups from 2^r to before 2^(r+1). */
    private final float[][] cosines;

    private final float[][] sines;

    /** By column: where its point goes, counted from where the row's first does. */
    private final int[] places;

    /** Joins {@code radix} sub-transforms of {@code done} points, which a row holds a whole number of. */
    RowPass(int done, int radix, int rowLength, int rowCount) {
        this.done = done;
        this.radix = radix;
        this.rowLength = rowLength;
        this.rowCount = rowCount;
        cosines = new float[radix][rowLength];
        sines = new float[radix][rowLength];
        for (int groups = 1; groups < radix; groups *= 2) {
            Phasor turn = new Phasor(0, -Math.PI / (done * groups));
            for (int i = 0; i < groups; i++) {
                fillTwiddles(groups + reversed(i, groups), turn);
            }
        }
        places = new int[rowLength];
        for (int column = 0; column < rowLength; column++) {
            places[column] = column / done * done * radix + column % done;
        }
    }

    private void fillTwiddles(int group, Phasor turn) {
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
                store(reRows[row], imRows[row], re, im, first * rowLength * radix + reversed(part, radix) * done);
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

    private void store(float[] reRow, float[] imRow, float[] re, float[] im, int to) {
        if (done == rowLength) {
            System.arraycopy(reRow, 0, re, to, rowLength);
            System.arraycopy(imRow, 0, im, to, rowLength);
            return;
        }
        // Sub-transforms have even lengths, so points move in twos.
        for (int column = 0; column < rowLength; column += 2) {
            int at = to + places[column];
            re[at] = reRow[column];
            re[at + 1] = reRow[column + 1];
            im[at] = imRow[column];
            im[at + 1] = imRow[column + 1];
        }
    }
}
