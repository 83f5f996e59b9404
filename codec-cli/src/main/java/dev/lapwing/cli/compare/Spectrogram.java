package dev.lapwing.cli.compare;

import java.util.Arrays;

/** A picture of an excerpt: a byte for each row of each column, with rows spaced by the square root of frequency. */
final class Spectrogram {
    static final int ROWS = 256;
    /** The level of byte 0; byte 255 is full scale. */
    static final int FLOOR_DB = -120;

    private static final int COLUMNS = 1200;

    private final Spectrum spectrum;
    private final long frames;
    private final double[] bins;
    private final byte[] shades = new byte[COLUMNS * ROWS];
    /** Wide columns take several spectra, so that no click falls between two windows. */
    private final int looksPerColumn;

    private int look;

    Spectrogram(int sampleRate, long frames) {
        this.frames = frames;
        spectrum = new Spectrum(sampleRate);
        bins = spectrum.newBins();
        looksPerColumn = (int) (3 * frames / COLUMNS / spectrum.size()) + 1;
    }

    /** {@code rows} are laid out as the piece's own. */
    void add(Piece piece, float[][] rows) {
        int looks = COLUMNS * looksPerColumn;
        for (; look < looks; look++) {
            long centre = (2L * look + 1) * frames / (2L * looks) - piece.start;
            if (centre >= piece.frames) {
                return;
            }
            spectrum.add(rows, Piece.MARGIN + (int) centre, bins);
            if ((look + 1) % looksPerColumn == 0) {
                drawColumn(look / looksPerColumn);
                Arrays.fill(bins, 0);
            }
        }
    }

    private void drawColumn(int column) {
        for (int row = 0; row < ROWS; row++) {
            double power = 0;
            for (int bin = firstBin(row), end = Math.max(bin + 1, firstBin(row + 1)); bin < end; bin++) {
                power = Math.max(power, bins[bin]);
            }
            double shade = 255 * (1 - Decibels.of(power / looksPerColumn) / FLOOR_DB);
            shades[column * ROWS + row] = (byte) Math.round(Math.max(0, Math.min(shade, 255)));
        }
    }

    private int firstBin(int row) {
        return (int) Math.round((bins.length - 1.0) * row * row / (ROWS * ROWS));
    }

    byte[] shades() {
        return shades;
    }
}
