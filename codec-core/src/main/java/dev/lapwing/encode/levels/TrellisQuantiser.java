package dev.lapwing.encode.levels;

import static dev.lapwing.encode.levels.BranchCosts.FRACTION_BITS;
import static dev.lapwing.encode.levels.BranchCosts.STEP;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PairContext;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Table;
import dev.lapwing.entropy.Distributions;

/**
 * Finds the levels with the least error plus code length, and the bands to leave out. The contexts follow the rounded
 * values instead of each path's own levels, so that no stage of the search waits for the one before.
 */
public final class TrellisQuantiser {
    /** What the time to decode a level is worth, so that a band is not coded for next to nothing. */
    private static final int TIME_COST = BranchCosts.BIT / 16;

    /**
     * Adding this moves a magnitude to where a float's last bit is a 32nd, so the addition itself does the rounding.
     */
    private static final float ROUNDER = 1 << (23 - FRACTION_BITS);

    /** The search rounds down more often than up, and so do the magnitudes that the contexts follow. */
    private static final int ROUNDING = STEP / 3;

    /**
     * A wide band with less power, in squared steps, is worth coding only for a peak of two steps, so no other is
     * tried.
     */
    private static final float SPARSE_POWER = 0.2f;

    private static final int NARROW = 16;

    /** Foresees how {@link FillChoice} fades the noise in with the place, from 0 to 1. */
    private static final float FILL_PER_PLACE = 2;

    private static final float FILL_AT_MIDDLE = 0.6f;

    private final Distributions bandTable;
    private final BranchCosts branchCosts;
    private final Survivors survivors;

    /** By coefficient: its value, as {@link BranchCosts} takes it. */
    private final int[] values;

    private final long[] branches;
    private final byte[] taken;
    private int noise;

    public TrellisQuantiser(EntropyModel model, int longest) {
        bandTable = model.table(Table.BAND_CODED);
        branchCosts = new BranchCosts(model);
        survivors = new Survivors(longest);
        values = new int[longest];
        branches = new long[longest];
        taken = new byte[longest];
    }

    public void quantise(
            Block block,
            float[] x,
            BandTargets targets,
            PairContext context,
            QuantisedSpectrum spectrum,
            int firstNoise) {
        survivors.start();
        context.foresee(block, spectrum, spectrum.activeBands);

        noise = firstNoise;
        for (int band = 0; band < spectrum.activeBands; band++) {
            int from = block.edge(band);
            int to = block.edge(band + 1);
            float scale = 1 / StepCoder.size(spectrum.steps[band]);
            int wholeSteps = measure(x, block.start(), from, to, scale) / (2 * STEP);
            boolean sparse = to - from > NARROW && targets.powers[band] * scale * scale < SPARSE_POWER;
            spectrum.coded[band] = wholeSteps > (sparse ? 1 : 0) && tryBand(block, band, targets, context, spectrum);
            if (!spectrum.coded[band]) {
                survivors.skip(to - from);
            }
        }
        traceBack(block, x, spectrum);
    }

    /** Takes a band's values in steps, and returns a number with the highest bit of the largest. */
    private int measure(float[] x, int start, int from, int to, float scale) {
        int all = 0;
        int state = noise;
        for (int k = from; k < to; k += 2) {
            int first = valueOf(x[start + k], scale, Dequantiser.nextNoise(state));
            state = Dequantiser.noiseAfterPair(state);
            int second = valueOf(x[start + k + 1], scale, state);
            values[k] = first;
            values[k + 1] = second;
            all |= first | second;
        }
        noise = state;
        return all;
    }

    static int valueOf(float x, float scale, int noise) {
        int magnitude = Float.floatToRawIntBits(Math.abs(x) * scale + ROUNDER) & 0x7F_FFFF;
        return 2 * magnitude + ((Float.floatToRawIntBits(x) ^ noise) >>> 31);
    }

    /** Searches through a band, and takes that back if leaving the band out is cheaper. */
    private boolean tryBand(
            Block block, int band, BandTargets targets, PairContext context, QuantisedSpectrum spectrum) {
        int from = block.edge(band);
        int to = block.edge(band + 1);
        int flag = context.bandContext(block, band, band == 0 || spectrum.coded[band - 1]);
        context.startBand(spectrum, band);
        float noisiness = Math.max(0, Math.min(1, FILL_PER_PLACE * targets.places[band] + FILL_AT_MIDDLE));
        branchCosts.startBand(targets.errorBits(band, spectrum.steps[band]), noisiness);
        long empty = price(context, from, to) + BranchCosts.length(bandTable.cost(flag, 0));
        long full = survivors.advance(branches, from, to) + BranchCosts.length(bandTable.cost(flag, 1));
        if (full + (long) TIME_COST * (to - from) < empty) {
            return true;
        }
        survivors.retreat();
        return false;
    }

    /** Works out a band's branches, and returns what leaving it out would cost. */
    private long price(PairContext context, int from, int to) {
        long empty = 0;
        for (int pair = from / 2; pair < to / 2; pair++) {
            int loudness = context.classOf(pair);
            int first = values[2 * pair];
            int second = values[2 * pair + 1];
            branches[2 * pair] = branchCosts.of(first, 2 * loudness);
            branches[2 * pair + 1] = branchCosts.of(second, 2 * loudness);
            empty += branchCosts.ofNothing(first) + branchCosts.ofNothing(second);
            context.suppose(loudness, rounded(first) + rounded(second));
        }
        return empty;
    }

    private static int rounded(int value) {
        return (value + 2 * ROUNDING) >> (FRACTION_BITS + 1);
    }

    private void traceBack(Block block, float[] x, QuantisedSpectrum spectrum) {
        survivors.startTrace();
        for (int band = spectrum.activeBands - 1; band >= 0; band--) {
            int from = block.edge(band);
            int to = block.edge(band + 1);
            if (spectrum.coded[band]) {
                survivors.traceBack(from, to, taken);
                spectrum.sounding[band] = takeLevels(x, block.start(), from, to, spectrum.levels);
            } else {
                survivors.traceSkip(to - from);
            }
        }
    }

    /** Returns how many of the levels are not zero. */
    private int takeLevels(float[] x, int start, int from, int to, short[] levels) {
        int sounding = 0;
        for (int k = from; k < to; k++) {
            int magnitude = BranchCosts.magnitude(values[k], taken[k]);
            int sign = Float.floatToRawIntBits(x[start + k]) >> 31;
            levels[k] = (short) ((magnitude ^ sign) - sign);
            sounding += -magnitude >>> 31;
        }
        return sounding;
    }
}
