package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Sums;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Estimates what a block's bands would cost after any prediction, without forming it. Each band is cut into cells of a
 * few coefficients, and a cell's residual energy follows from the products of the spectra with each other there.
 */
final class ResidualCosts {
    /** Narrower cells see a tone's peaks better, and take longer. */
    private static final int WIDTH = 8;

    /** By band: its first cell. A band's cells are those of each channel in turn. */
    private final int[] firsts = new int[Bands.MOST + 1];

    private float[] widths = {};
    /** By the higher and the lower of two spectra's numbers, and cell: their mean product over the allowed noise. */
    private final float[][][] products;

    private final boolean[][] known;
    private float[] crosses = {};
    private float[] powers = {};
    private float[][][] spectra = {};
    private @Nullable WeightedBlock weighted;

    /** Makes room for so many spectra, of which number 0 is the one to be predicted. */
    ResidualCosts(int spectrumCount) {
        products = new float[spectrumCount][spectrumCount][0];
        known = new boolean[spectrumCount][spectrumCount];
    }

    /** Turns to a block, whose spectra are by number and channel. */
    void start(WeightedBlock block, float[][][] blockSpectra) {
        weighted = block;
        spectra = blockSpectra;
        int bands = block.block().bandCount();
        for (int band = 0; band < bands; band++) {
            int width = block.block().edge(band + 1) - block.block().edge(band);
            firsts[band + 1] = firsts[band] + block.weights().length * ((width + WIDTH - 1) / WIDTH);
        }
        if (widths.length < firsts[bands]) {
            widths = new float[firsts[bands]];
            crosses = new float[widths.length];
            powers = new float[widths.length];
        }
        for (boolean[] row : known) {
            Arrays.fill(row, false);
        }
    }

    /** Returns a band's bits without prediction. */
    float plainBits(int band) {
        float[] own = product(0, 0);
        float bits = 0;
        for (int cell = firsts[band]; cell < firsts[band + 1]; cell++) {
            bits += widths[cell] * Logs.log2(1 + own[cell]);
        }
        return bits / 2;
    }

    /** Takes a band's prediction to be the sum of a set of spectra, and returns the gain that suits that best. */
    float predictFrom(int band, int set) {
        int from = firsts[band];
        int to = firsts[band + 1];
        Arrays.fill(crosses, from, to, 0);
        Arrays.fill(powers, from, to, 0);
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int one = Integer.numberOfTrailingZeros(rest);
            add(product(one, 0), 1, crosses, from, to);
            for (int others = rest; others != 0; others &= others - 1) {
                int other = Integer.numberOfTrailingZeros(others);
                add(product(other, one), other == one ? 1 : 2, powers, from, to);
            }
        }
        float cross = 0;
        float power = Float.MIN_NORMAL;
        for (int cell = from; cell < to; cell++) {
            cross += crosses[cell];
            power += powers[cell];
        }
        return cross / power;
    }

    /** Returns the band's bits after that prediction. */
    float bits(int band, float gain) {
        float[] own = product(0, 0);
        float bits = 0;
        for (int cell = firsts[band]; cell < firsts[band + 1]; cell++) {
            float rest = own[cell] + gain * (gain * powers[cell] - 2 * crosses[cell]);
            bits += widths[cell] * Logs.log2(1 + Math.abs(rest));
        }
        return bits / 2;
    }

    private static void add(float[] terms, float factor, float[] sums, int from, int to) {
        for (int cell = from; cell < to; cell++) {
            sums[cell] += factor * terms[cell];
        }
    }

    private float[] product(int higher, int lower) {
        if (!known[higher][lower]) {
            known[higher][lower] = true;
            if (products[higher][lower].length < widths.length) {
                products[higher][lower] = new float[widths.length];
            }
            multiply(spectra[higher], spectra[lower], products[higher][lower]);
        }
        return products[higher][lower];
    }

    private void multiply(float[][] one, float[][] other, float[] byCell) {
        Block block = Objects.requireNonNull(weighted).block();
        float[][] weights = weighted.weights();
        for (int band = 0, cell = 0; band < block.bandCount(); band++) {
            for (int channel = 0; channel < weights.length; channel++) {
                for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += WIDTH, cell++) {
                    int width = Math.min(WIDTH, end - k);
                    widths[cell] = width;
                    float sum = width == WIDTH
                            ? wholeCell(one[channel], other[channel], k)
                            : Sums.dot(one[channel], other[channel], k, end);
                    byCell[cell] = sum * weights[channel][band] / width;
                }
            }
        }
    }

    /** Spelt out, since a loop this short takes longer to set up than to run. */
    private static float wholeCell(float[] x, float[] y, int k) {
        return (x[k] * y[k] + x[k + 1] * y[k + 1] + (x[k + 2] * y[k + 2] + x[k + 3] * y[k + 3]))
                + (x[k + 4] * y[k + 4] + x[k + 5] * y[k + 5] + (x[k + 6] * y[k + 6] + x[k + 7] * y[k + 7]));
    }
}
