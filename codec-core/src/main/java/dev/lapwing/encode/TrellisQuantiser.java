package dev.lapwing.encode;

import static dev.lapwing.entropy.Distributions.COST_OF_A_BIT;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.LevelContext;
import dev.lapwing.coding.Model;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Table;
import dev.lapwing.coding.Trellis;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;
import java.util.Arrays;

/**
 * Finds the levels with the least error plus code length: a Viterbi search with the real tables. All paths use the
 * context of the one in the lead, which is a third of the work of giving each its own.
 *
 * <p>A coefficient has four branches, one for each quantiser and parity. A path's cost keeps the number of its last
 * branch in the low two bits, so that taking a minimum also records the choice.
 */
final class TrellisQuantiser {
    private static final int UNREACHED = 1 << 29;
    private static final int BRANCH_BITS = 2;

    /** No band is worth coding if no value in it reaches this many steps. */
    private static final float EMPTY_BELOW = 1;

    /** What the time to decode a level is worth, so that a band is not coded for next to nothing. */
    private static final float TIME_COST = 0.03f * COST_OF_A_BIT;

    private final int states;

    /** By state and parity: the state that it is reached from. */
    private final int[] predecessors;

    private final Distributions bandTable;
    private final char[] levelCosts;
    private final int rowLength;

    /** By coefficient and branch: the index that it stands for. */
    private final short[] indexes;

    /** By coefficient, a bit for each state: the parity of the best way into it. */
    private final long[] parities;

    /** By lane and state. */
    private final int[][] costs;

    private final int[][] entryCosts;
    private final int[] nextCosts;
    private long near;

    TrellisQuantiser(Model model, Trellis trellis, int longest) {
        states = trellis.states();
        predecessors = new int[2 * states];
        for (int state = 0; state < states; state++) {
            predecessors[2 * trellis.next(state, 0)] = state;
            predecessors[2 * trellis.next(state, 1) + 1] = state;
        }
        bandTable = model.table(Table.BAND_CODED);
        levelCosts = model.table(Table.LEVEL).costs();
        rowLength = Table.LEVEL.symbols();
        indexes = new short[4 * longest];
        parities = new long[longest];
        costs = new int[Trellis.LANES][states];
        entryCosts = new int[Trellis.LANES][states];
        nextCosts = new int[states];
    }

    /** Chooses all levels, and which bands to leave out. */
    void quantise(Block block, Aims aims, LevelContext context, QuantisedSpectrum spectrum) {
        start(context);
        for (int band = 0; band < spectrum.activeBands; band++) {
            int flag = context.bandContext(block, band, band == 0 || spectrum.coded[band - 1]);
            spectrum.coded[band] = aims.peaks[band] >= EMPTY_BELOW && tryBand(block, band, aims, context, flag);
            near = spectrum.coded[band] ? near : 0;
        }
        for (int lane = 0; lane < Trellis.LANES; lane++) {
            traceBack(block, aims.values, lane, spectrum);
        }
        spectrum.countSounding(block);
    }

    /** Chooses the levels of one lane again, and leaves the rest. */
    void requantise(Block block, Aims aims, LevelContext context, QuantisedSpectrum spectrum, int lane) {
        start(context);
        for (int band = 0; band < spectrum.activeBands; band++) {
            if (!spectrum.coded[band]) {
                near = 0;
                continue;
            }
            context.startBand(block, band);
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += 2) {
                int redone = k + (lane & 1);
                int magnitude = (redone & (Trellis.LANES - 1)) == lane
                        ? advance(redone, aims, aims.weights[band], context.context(k, near) * rowLength)
                        : Math.abs(spectrum.levels[redone]);
                near = context.nextNear(near, magnitude + Math.abs(spectrum.levels[redone ^ 1]));
            }
            normalise(costs[lane]);
        }
        traceBack(block, aims.values, lane, spectrum);
        spectrum.countSounding(block);
    }

    private void start(LevelContext context) {
        for (int[] lane : costs) {
            Arrays.fill(lane, UNREACHED);
            lane[0] = 0;
        }
        near = context.firstNear();
    }

    /** Searches through a band, and takes that back if leaving the band out is cheaper. */
    private boolean tryBand(Block block, int band, Aims aims, LevelContext context, int flag) {
        copy(costs, entryCosts);
        context.startBand(block, band);
        float saving = bandTable.cost(flag, 0)
                - bandTable.cost(flag, 1)
                - TIME_COST * (block.edge(band + 1) - block.edge(band));
        for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += 2) {
            int row = context.context(k, near) * rowLength;
            int sum = 0;
            for (int i = k; i < k + 2; i++) {
                sum += advance(i, aims, aims.weights[band], row);
                saving += aims.zeroCosts[i];
            }
            near = context.nextNear(near, sum);
        }
        for (int[] lane : costs) {
            saving -= normalise(lane) >> BRANCH_BITS;
        }
        if (saving <= 0) {
            copy(entryCosts, costs);
        }
        return saving > 0;
    }

    private void copy(int[][] from, int[][] to) {
        for (int lane = 0; lane < from.length; lane++) {
            System.arraycopy(from[lane], 0, to[lane], 0, states);
        }
    }

    /** Takes the least cost from all, and returns it. */
    private static int normalise(int[] lane) {
        int least = UNREACHED;
        for (int cost : lane) {
            least = Math.min(least, cost);
        }
        for (int state = 0; state < lane.length; state++) {
            lane[state] = Math.min(UNREACHED, lane[state] - least);
        }
        return least;
    }

    /** Takes one coefficient into its lane's paths, and returns its magnitude on the one in the lead. */
    private int advance(int k, Aims aims, float weight, int row) {
        float value = Math.abs(aims.values[k]);
        int zero = (int) aims.zeroCosts[k];
        int low = (int) (value * 0.5f);
        int high = (int) (value * 0.5f + 0.5f);
        int even0 = evenBranch(k, 0, (low + 1) & ~1, value, weight, row, zero);
        int odd0 = branch(k, 1, low | 1, value, weight, row);
        int even1 = evenBranch(k, 2, (high + 1) & ~1, value, weight, row + rowLength, zero);
        int odd1 = branch(k, 3, high | 1, value, weight, row + rowLength);
        int least = states == 8 ? select8(k, even0, odd0, even1, odd1) : select(k, even0, odd0, even1, odd1);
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
        int[] lane = costs[k & (Trellis.LANES - 1)];
        for (int state = states - 1; state >= 0; state--) {
            boolean upper = state >= states / 2;
            int cost = Math.min(
                    lane[predecessors[2 * state]] + (upper ? even1 : even0),
                    lane[predecessors[2 * state + 1]] + (upper ? odd1 : odd0));
            chosen = chosen << 1 | (cost & 1);
            least = Math.min(least, cost);
            nextCosts[state] = cost & ~3;
        }
        parities[k] = chosen;
        System.arraycopy(nextCosts, 0, lane, 0, states);
        return least;
    }

    /** The same, written out for {@link Trellis#STATES_8}, which the default effort spends most of its time in. */
    private int select8(int k, int even0, int odd0, int even1, int odd1) {
        int[] c = costs[k & (Trellis.LANES - 1)];
        int c0 = Math.min(c[0] + even0, c[4] + odd0);
        int c1 = Math.min(c[2] + even0, c[6] + odd0);
        int c2 = Math.min(c[4] + even0, c[0] + odd0);
        int c3 = Math.min(c[6] + even0, c[2] + odd0);
        int c4 = Math.min(c[3] + even1, c[7] + odd1);
        int c5 = Math.min(c[1] + even1, c[5] + odd1);
        int c6 = Math.min(c[7] + even1, c[3] + odd1);
        int c7 = Math.min(c[5] + even1, c[1] + odd1);
        c[0] = c0 & ~3;
        c[1] = c1 & ~3;
        c[2] = c2 & ~3;
        c[3] = c3 & ~3;
        c[4] = c4 & ~3;
        c[5] = c5 & ~3;
        c[6] = c6 & ~3;
        c[7] = c7 & ~3;
        parities[k] = (c0 & 1)
                | (c1 & 1) << 1
                | (c2 & 1) << 2
                | (c3 & 1) << 3
                | (c4 & 1) << 4
                | (c5 & 1) << 5
                | (c6 & 1) << 6
                | (c7 & 1) << 7;
        return Math.min(Math.min(Math.min(c0, c1), Math.min(c2, c3)), Math.min(Math.min(c4, c5), Math.min(c6, c7)));
    }

    private void traceBack(Block block, float[] values, int lane, QuantisedSpectrum spectrum) {
        int state = 0;
        while (costs[lane][state] > 0) {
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
