package dev.lapwing.transform;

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
}
