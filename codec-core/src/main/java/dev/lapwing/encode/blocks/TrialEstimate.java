package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.encode.masking.BandWeights;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;
import java.util.Arrays;

/** Estimates a block's bits as its perceptual entropy, from a trial transform. Not safe for several threads. */
final class TrialEstimate implements BlockEstimate {
    /** The side information of a band, and of a block. */
    private static final float BAND_BITS = 1;

    private static final float BLOCK_BITS = 3;

    /**
     * A lone peak is not as cheap as its entropy says, so each coefficient takes this share of its neighbour's power.
     */
    private static final float BLUR = 0.125f;

    private final Bands[] bands;
    private final BandWeights bandWeights;
    private final int bandwidth;
    private final int origin;
    private final Dct4.Scratch scratch;
    private final float[] spectrum;
    private final float[] weights = new float[Bands.MOST];

    /** By overlap tried: the spectra of the block's two folds, whose sums are the spectra of every pair. */
    private final float[][] starts;

    private final float[][] ends;

    TrialEstimate(Setup setup, BandWeights bandWeights) {
        bands = setup.bands();
        this.bandWeights = bandWeights;
        bandwidth = setup.bandwidth();
        origin = setup.margin();
        scratch = new Dct4.Scratch(setup.longest());
        spectrum = new float[setup.longest()];
        starts = new float[Lengths.COUNT][0];
        ends = new float[Lengths.COUNT][0];
    }

    @Override
    public float of(SearchSignal signal, BlockShape shape) {
        float bits = 0;
        for (int channel = 0; channel < signal.channels(); channel++) {
            if (channel == 0 || signal.field(channel) != signal.field(channel - 1)) {
                bandWeights.of(signal.field(channel), shape, weights);
            }
            shape.transform(signal.samples(channel), origin, spectrum, scratch);
            bits += entropy(shape.size());
        }
        return bits;
    }

    /** The cost of a block with each left and right overlap; infinite where the two do not fit together. */
    float[][] ofAll(SearchSignal signal, int start, int size, int[] lefts, int[] rights) {
        float[][] bits = new float[lefts.length][rights.length];
        for (int channel = 0; channel < signal.channels(); channel++) {
            transformFolds(signal.samples(channel), start, size, lefts, rights);
            for (int l = 0; l < lefts.length; l++) {
                for (int r = 0; r < rights.length; r++) {
                    if (lefts[l] + rights[r] > 2 * size) {
                        bits[l][r] = Float.POSITIVE_INFINITY;
                        continue;
                    }
                    bandWeights.of(signal.field(channel), new BlockShape(start, size, lefts[l], rights[r]), weights);
                    add(starts[l], ends[r], size);
                    bits[l][r] += entropy(size);
                }
            }
        }
        return bits;
    }

    /** Each start is the whole block with the first right overlap; each end is what another right overlap changes. */
    private void transformFolds(float[] samples, int start, int size, int[] lefts, int[] rights) {
        int at = origin + start;
        for (int l = 0; l < lefts.length; l++) {
            if (lefts[l] + rights[0] <= 2 * size) {
                new BlockShape(start, size, lefts[l], rights[0]).transform(samples, origin, row(starts, l), scratch);
            } else {
                row(starts, l);
            }
        }
        Arrays.fill(row(ends, 0), 0, size, 0);
        for (int r = 1; r < rights.length; r++) {
            float[] change = row(ends, r);
            System.arraycopy(samples, at, spectrum, 0, size);
            System.arraycopy(samples, at, change, 0, size);
            Mdct.foldEnd(samples, at + size, rights[0], spectrum, size);
            Mdct.foldEnd(samples, at + size, rights[r], change, size);
            for (int i = 0; i < size; i++) {
                change[i] -= spectrum[i];
            }
            Dct4.of(size).transform(change, 0, change, 0, scratch);
        }
    }

    private float[] row(float[][] rows, int index) {
        if (rows[index].length == 0) {
            rows[index] = new float[spectrum.length];
        }
        return rows[index];
    }

    private void add(float[] first, float[] second, int size) {
        for (int i = 0; i < size; i++) {
            spectrum[i] = first[i] + second[i];
        }
    }

    private float entropy(int size) {
        Block block = new Block(bands[Lengths.rungOf(size)], 0, bandwidth);
        float bits = BLOCK_BITS + BAND_BITS * block.bandCount();
        for (int band = 0; band < block.bandCount(); band++) {
            bits += Sums.entropy(spectrum, block.edge(band), block.edge(band + 1), weights[band], BLUR);
        }
        return bits;
    }
}
