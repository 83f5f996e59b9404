package dev.lapwing.encode.masking;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Erb;
import java.util.Arrays;

/**
 * Turns a masking field into what noise costs in each band of a block, at a quality. A weight is the reciprocal of
 * the noise power per coefficient that the encoder aims at. Not safe for several threads.
 */
public final class BandWeights {

    /** How densely a band is sampled to share it out among the ERB bands. */
    private static final int POINTS_PER_ERB = 4;

    /** By rung and band: the first ERB band under it, and the share of that one and of each that follows. */
    private final int[][] firsts;

    private final float[][][] shares;
    private float[] demands;
    private final float[] sensitivity;
    private double quality = Double.NaN;

    public BandWeights(int sampleRate, Bands[] bands, int erbBands) {
        firsts = new int[bands.length][];
        shares = new float[bands.length][][];
        for (int rung = Lengths.rungOf(Lengths.SHORTEST_BLOCK); rung < bands.length; rung++) {
            firsts[rung] = new int[bands[rung].count()];
            shares[rung] = new float[bands[rung].count()][];
            double hertzPerBin = sampleRate / 2.0 / bands[rung].size();
            for (int band = 0; band < bands[rung].count(); band++) {
                divide(
                        rung,
                        band,
                        bands[rung].edge(band) * hertzPerBin,
                        bands[rung].edge(band + 1) * hertzPerBin,
                        erbBands);
            }
        }
        demands = new float[erbBands];
        sensitivity = new float[erbBands];
    }

    /** Samples the band at even distances, each between the centres of two ERB bands. */
    private void divide(int rung, int band, double from, double to, int erbBands) {
        float[] share = new float[erbBands + 1];
        int points = POINTS_PER_ERB * (int) Math.ceil(Erb.of(to) - Erb.of(from));
        int first = erbBands;
        int last = 0;
        float gain = 1f / points;
        for (int i = 0; i < points; i++) {
            double position =
                    Math.max(0, Math.min(erbBands - 1, Erb.of(from + (to - from) * (i + 0.5) / points) - 0.5));
            int below = (int) position;
            share[below] += gain * (float) (1 + below - position);
            share[below + 1] += gain * (float) (position - below);
            first = Math.min(first, below);
            last = Math.min(erbBands - 1, below + 1);
        }
        firsts[rung][band] = first;
        shares[rung][band] = Arrays.copyOfRange(share, first, last + 1);
    }

    public void setQuality(double newQuality) {
        if (newQuality != quality) {
            quality = newQuality;
            demands = QualityCurve.demands(quality, demands.length);
        }
    }

    /** By ERB band: what the quality multiplies the field by. */
    public float[] demands() {
        return demands;
    }

    /** Writes the weights of all of a block's bands. */
    public void of(MaskingField field, BlockShape block, float[] weights) {
        field.under(block, sensitivity);
        int rung = Lengths.rungOf(block.size());
        for (int band = 0; band < firsts[rung].length; band++) {
            int first = firsts[rung][band];
            float[] share = shares[rung][band];
            float sum = 0;
            for (int i = 0; i < share.length; i++) {
                sum += share[i] * sensitivity[first + i] * demands[first + i];
            }
            weights[band] = sum;
        }
    }
}
