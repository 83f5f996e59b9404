package dev.lapwing.encode.levels;

import static dev.lapwing.entropy.Distributions.COST_OF_A_BIT;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.LevelContext;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Table;
import dev.lapwing.coding.Trellis;
import dev.lapwing.entropy.Magnitudes;
import java.util.Arrays;

/**
 * Chooses the levels of one lane again for the closed loop, whose costs span too wide a range for {@link Survivors}. It
 * is a Viterbi search in which all paths use the context of the one in the lead.
 *
 * <p>A coefficient has four branches, one for each quantiser and parity. A path's cost keeps the number of its last
 * branch in the low two bits, so that taking a minimum also records the choice.
 */
public final class Requantiser {
    private static final int UNREACHED = 1 << 29;
    private static final int BRANCH_BITS = 2;

    private final int states;

    /** By state and parity: the state that it is reached from. */
    private final int[] predecessors;

    private final char[] levelCosts;
    private final int rowLength;

    /** By coefficient and branch: the index that it stands for. */
    private final short[] indexes;

    /** By coefficient, a bit for each state: the parity of the best way into it. */
    private final long[] parities;

    /** By state. */
    private final int[] costs;

    private final int[] nextCosts;

    public Requantiser(EntropyModel model, Trellis trellis, int longest) {
        states = trellis.states();
        predecessors = trellis.predecessors();
        levelCosts = model.table(Table.LEVEL).costs();
        rowLength = Table.LEVEL.symbols();
        indexes = new short[4 * longest];
        parities = new long[longest];
        costs = new int[states];
        nextCosts = new int[states];
    }

    public void requantise(Block block, Aims aims, LevelContext context, QuantisedSpectrum spectrum, int lane) {
        Arrays.fill(costs, UNREACHED);
        costs[0] = 0;
        context.startSpectrum();
        for (int band = 0; band < spectrum.activeBands; band++) {
            if (!spectrum.coded[band]) {
                context.skipBand();
                continue;
            }
            context.startBand(block, band);
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += 2) {
                int redone = k + (lane & 1);
                int magnitude = (redone & (Trellis.LANES - 1)) == lane
                        ? advance(redone, aims, aims.weights[band], context.context(k / 2) * rowLength)
                        : Math.abs(spectrum.levels[redone]);
                context.follow(magnitude + Math.abs(spectrum.levels[redone ^ 1]));
            }
            normalise();
        }
        traceBack(block, aims.values, lane, spectrum);
        spectrum.countSounding(block);
    }

    /** Takes the least cost from all. */
    private void normalise() {
        int least = UNREACHED;
        for (int cost : costs) {
            least = Math.min(least, cost);
        }
        for (int state = 0; state < states; state++) {
            costs[state] = Math.min(UNREACHED, costs[state] - least);
        }
    }

    /** Takes one coefficient into the paths, and returns its magnitude on the one in the lead. */
    private int advance(int k, Aims aims, float weight, int row) {
        float value = Math.abs(aims.values[k]);
        int zero = (int) aims.zeroCosts[k];
        int low = (int) (value * 0.5f);
        int high = (int) (value * 0.5f + 0.5f);
        int even0 = evenBranch(k, 0, (low + 1) & ~1, value, weight, row, zero);
        int odd0 = branch(k, 1, low | 1, value, weight, row);
        int even1 = evenBranch(k, 2, (high + 1) & ~1, value, weight, row + rowLength, zero);
        int odd1 = branch(k, 3, high | 1, value, weight, row + rowLength);
        int least = select(k, even0, odd0, even1, odd1);
        return Trellis.level(least >> 1, indexes[4 * k + (least & 3)]);
    }

    private int branch(int k, int branch, int index, float value, float weight, int row) {
        indexes[4 * k + branch] = (short) index;
        return cost(branch, index, value, weight, row) << BRANCH_BITS | branch;
    }

    /** Zero is even too, and often so cheap that it beats a nearer level. */
    private int evenBranch(int k, int branch, int nearest, float value, float weight, int row, int zeroCost) {
        int index = Math.max(2, nearest);
        int cost = cost(branch, index, value, weight, row);
        int zero = zeroCost + levelCosts[row];
        indexes[4 * k + branch] = (short) (index & (cost - zero) >> 31);
        return Math.min(cost, zero) << BRANCH_BITS | branch;
    }

    private int cost(int branch, int index, float value, float weight, int row) {
        float error = value - (branch == 3 ? Dequantiser.value(2 * index - 1) : 2 * index - (branch >> 1));
        return (int) (weight * error * error) + Magnitudes.cost(levelCosts, row, index) + COST_OF_A_BIT;
    }

    /** Keeps the better way into each state, and returns the least cost. The upper states follow odd ones. */
    private int select(int k, int even0, int odd0, int even1, int odd1) {
        int least = Integer.MAX_VALUE;
        long chosen = 0;
        for (int state = states - 1; state >= 0; state--) {
            boolean upper = state >= states / 2;
            int cost = Math.min(
                    costs[predecessors[2 * state]] + (upper ? even1 : even0),
                    costs[predecessors[2 * state + 1]] + (upper ? odd1 : odd0));
            chosen = chosen << 1 | (cost & 1);
            least = Math.min(least, cost);
            nextCosts[state] = cost & ~3;
        }
        parities[k] = chosen;
        System.arraycopy(nextCosts, 0, costs, 0, states);
        return least;
    }

    private void traceBack(Block block, float[] values, int lane, QuantisedSpectrum spectrum) {
        int state = 0;
        while (costs[state] > 0) {
            state++;
        }
        for (int band = spectrum.activeBands - 1; band >= 0; band--) {
            int last = block.edge(band + 1) - 1;
            int first = spectrum.coded[band] ? block.edge(band) : last + 1;
            for (int k = last - ((last - lane) & (Trellis.LANES - 1)); k >= first; k -= Trellis.LANES) {
                int parity = (int) (parities[k] >>> state) & 1;
                state = predecessors[2 * state + parity];
                int magnitude = Trellis.level(state, indexes[4 * k + 2 * (state & 1) + parity]);
                int sign = Float.floatToRawIntBits(values[k]) >> 31;
                spectrum.levels[k] = (short) ((magnitude ^ sign) - sign);
            }
        }
    }
}
