package dev.lapwing.encode.levels;

import static dev.lapwing.entropy.Distributions.COST_OF_A_BIT;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.entropy.Magnitudes;

/** Chooses the levels of one lane again, for the closed loop. */
public final class Requantiser {

    private final char[] levelCosts;

    private final Aims aims;
    private final LaneSearch search;

    /** By stage and branch: its cost, and the magnitude that it stands for. */
    private final int[] branches;

    private final short[] magnitudes;
    private final byte[] taken;

    public Requantiser(EntropyModel model, int longest) {
        levelCosts = model.pairs().costs();
        int stages = longest / Trellis.LANES;
        aims = new Aims(stages);
        search = new LaneSearch(stages);
        branches = new int[4 * stages];
        magnitudes = new short[4 * stages];
        taken = new byte[stages];
    }

    /** Redoes a lane in the bands that end by coefficient {@code top}, and keeps the revision's errors true. */
    public void requantise(
            Block block,
            float[] x,
            BandTargets targets,
            QuantisedSpectrum spectrum,
            Revision revision,
            int lane,
            int top) {
        int stages = 0;
        int state = 0;
        int band = 0;
        for (; band < spectrum.activeBands && block.edge(band + 1) <= top; band++) {
            if (spectrum.coded[band]) {
                int first = Aims.firstOf(lane, block.edge(band));
                int to = block.edge(band + 1);
                aims.startBand(block, band, lane, targets, spectrum, revision);
                aims.aim(x, revision, block.start() + first, block.start() + to, stages);
                stages = price(revision.contexts, block.start() + first, block.start() + to, stages);
                state = follow(spectrum.levels, first, to, state);
            }
        }
        // The levels above hold only if the lane comes to them in the state that it did before.
        search.search(branches, stages, anyCoded(spectrum, band) ? state : LaneSearch.ANY_STATE, taken);
        for (int redone = 0, stage = 0; redone < band; redone++) {
            stage = spectrum.coded[redone] ? take(block, redone, lane, x, spectrum, revision, stage) : stage;
        }
    }

    private static boolean anyCoded(QuantisedSpectrum spectrum, int from) {
        boolean any = false;
        for (int band = from; band < spectrum.activeBands; band++) {
            any |= spectrum.coded[band];
        }
        return any;
    }

    private int follow(short[] levels, int first, int to, int before) {
        int state = before;
        for (int k = first; k < to; k += Trellis.LANES) {
            state = Setup.TRELLIS.next(state, Trellis.index(Math.abs(levels[k])));
        }
        return state;
    }

    /** Works out a band's branches, and returns the stage after them. */
    private int price(char[] contexts, int first, int to, int firstStage) {
        int stage = firstStage;
        for (int k = first; k < to; k += Trellis.LANES, stage++) {
            float value = Math.abs(aims.values[stage]);
            int zero = (int) aims.zeroCosts[stage];
            int wholeSteps = (int) value;
            int row = (contexts[k] & ~1) * Magnitudes.SYMBOLS;
            price(4 * stage, value, wholeSteps, zero, 0, row);
            price(4 * stage + 2, value, wholeSteps, zero, 1, row + Magnitudes.SYMBOLS);
        }
        return stage;
    }

    /** The nearest even and odd index in one state. Zero is even too, and often so cheap that it beats a nearer one. */
    private void price(int at, float value, int wholeSteps, int zeroCost, int state, int row) {
        int below = (wholeSteps + state) >> 1;
        int even = Math.max(2, (below + 1) & ~1);
        int odd = below | 1;
        int evenCost = cost(value - (2 * even - state), row, even);
        int zero = zeroCost + levelCosts[row];
        int nonZero = (evenCost - zero) >> 31;
        branches[at] = zero + ((evenCost - zero) & nonZero);
        magnitudes[at] = (short) ((2 * even - state) & nonZero);
        branches[at + 1] = cost(value - (state == 0 ? 2 * odd : Dequantiser.value(2 * odd - 1)), row, odd);
        magnitudes[at + 1] = (short) (2 * odd - state);
    }

    private int cost(float error, int row, int index) {
        return (int) (aims.weight * error * error) + Magnitudes.cost(levelCosts, row, index) + COST_OF_A_BIT;
    }

    /** Takes a band's levels from the path, and returns the stage after them. */
    private int take(
            Block block, int band, int lane, float[] x, QuantisedSpectrum spectrum, Revision revision, int firstStage) {
        float step = StepCoder.size(spectrum.steps[band]);
        float fill = NoiseFill.amplitude(spectrum.fills[band]);
        int stage = firstStage;
        for (int k = Aims.firstOf(lane, block.edge(band)), end = block.edge(band + 1); k < end; k += Trellis.LANES) {
            int at = block.start() + k;
            int magnitude = magnitudes[4 * stage + taken[stage]];
            int sign = Float.floatToRawIntBits(aims.values[stage++]) >> 31 | 1;
            int noiseSign = ((magnitude - 1) >> 31) & (1 - 2 * (revision.contexts[at] & 1));
            float error = step * (sign * Dequantiser.value(magnitude) + noiseSign * fill) - x[at];
            spectrum.levels[k] = (short) (sign * magnitude);
            revision.moves[at / Trellis.LANES] = error - revision.errors[at];
            revision.lastGradients[at / Trellis.LANES] = revision.gradients[at];
            revision.errors[at] = error;
        }
        return stage;
    }
}
