package dev.lapwing.encode;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.LevelContext;
import dev.lapwing.coding.Model;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Table;
import dev.lapwing.coding.Trellis;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;
import dev.lapwing.entropy.T;
import java.util.Arrays;

/** Finds the levels with the least error plus code length: a Viterbi search with the real tables. */
final class TrellisQuantiser {
    static double J;
    private static final int UNREACHED = 1 << 29;
    private final float errorCost = Distributions.COST_OF_A_BIT / T.f("lambda", 0.28);
    private final float lambdaTilt = T.f("lambdaTilt", 0);
    private final float follow = T.f("follow", 0.5);
    private final float fine = T.f("fine", 0);
    private final float emptyBelow = T.f("emptyBelow", 0.8);
    private final float skipBias = T.f("skipBias", 1);
    private final int shared = T.i("shared", 0);

    private final int states;
    private final int[] predecessors;
    private final Distributions bandTable;
    private final char[] levelCosts;
    private final int rowLength;
    private final Dequantiser dequantiser = new Dequantiser();
    private final short[] taken;
    private final boolean[] skipped;
    private int[] costs;
    private int[] nextCosts;
    private int[] nears;
    private int[] nextNears;
    private final int[] rows;
    private final int[] entryCosts;
    private final int[] indexes = new int[4];
    private final int[] errors = new int[4];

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
        taken = new short[longest * states];
        skipped = new boolean[Bands.MOST * states];
        costs = new int[states];
        nextCosts = new int[states];
        nears = new int[states];
        nextNears = new int[states];
        rows = new int[states];
        entryCosts = new int[states];
    }

    void quantise(Block block, float[] x, BandTargets targets, LevelContext context, QuantisedSpectrum spectrum) {
        Arrays.fill(costs, UNREACHED);
        costs[0] = 0;
        Arrays.fill(nears, context.firstNear());
        int best = 0;
        for (int band = 0; band < spectrum.activeBands; band++) {
            int from = block.edge(band);
            int to = block.edge(band + 1);
            float scale = 1 / StepCoder.size(spectrum.steps[band]);
            float miss =
                    Math.max(-3, Math.min(3, (spectrum.steps[band] - targets.steps[band]) * 2 / StepCoder.PER_OCTAVE));
            float weight = errorCost * Logs.exp2(follow * miss + lambdaTilt * targets.places[band]);
            weight *= Math.min(1, 3 * targets.powers[band] * targets.weights[band]);
            int flag = context.bandContext(block, band, band == 0 || !skipped[(band - 1) * states + best]);
            float peak = 0;
            for (int k = from; k < to; k++) {
                peak = Math.max(peak, Math.abs(x[block.start() + k]));
            }
            if (peak * scale < emptyBelow) {
                Arrays.fill(skipped, band * states, (band + 1) * states, true);
                Arrays.fill(nears, 0);
                continue;
            }
            System.arraycopy(costs, 0, entryCosts, 0, states);
            context.smooth(from, to);
            float mean = targets.powers[band] * scale * scale;
            float lost = 0;
            for (int k = from; k < to; k++) {
                float t = Math.abs(x[block.start() + k]) * scale;
                float w = weight;
                if (fine != 0) {
                    float a = x[block.start() + Math.max(0, k - 1)] * scale;
                    float b = x[block.start() + Math.min(block.size() - 1, k + 1)] * scale;
                    w *= Logs.exp2(Math.max(
                            -2, Math.min(2, fine * Logs.log2((mean + 1) / (1 + (a * a + b * b + t * t) / 3)))));
                }
                lost += w * t * t;
                advance(k, t, w, context);
            }
            int skipCost =
                    (int) Math.min(UNREACHED, skipBias * lost) + bandTable.cost(flag, 0) - bandTable.cost(flag, 1);
            best = 0;
            for (int state = 0; state < states; state++) {
                boolean skip = entryCosts[state] + skipCost < costs[state];
                skipped[band * states + state] = skip;
                if (skip) {
                    costs[state] = entryCosts[state] + skipCost;
                    nears[state] = 0;
                }
                best = costs[state] < costs[best] ? state : best;
            }
            int least = costs[best];
            for (int state = 0; state < states; state++) {
                costs[state] = Math.min(UNREACHED, costs[state] - least);
            }
        }
        traceBack(block, x, best, spectrum);
    }

    private void advance(int k, float t, float weight, LevelContext context) {
        for (int odd = 0; odd < 2; odd++) {
            int low = (int) ((t + odd) * 0.5f);
            for (int index = low; index <= low + 1; index++) {
                float error = t - (index == 0 ? 0 : dequantiser.value(2 * index - odd));
                indexes[2 * odd + (index & 1)] = index;
                errors[2 * odd + (index & 1)] = (int) (weight * error * error);
            }
        }
        int zeroError = (int) Math.min(1e6f, weight * t * t);
        int best = 0;
        for (int state = 0; state < states && shared == 1; state++) {
            best = costs[state] < costs[best] ? state : best;
        }
        for (int state = 0; state < states; state++) {
            rows[state] = (context.context(k, nears[shared == 1 ? best : state]) + (state & 1)) * rowLength;
        }
        for (int state = 0; state < states; state++) {
            int even = predecessors[2 * state];
            int odd = predecessors[2 * state + 1];
            int q = even & 1;
            int index = indexes[2 * q];
            int cost = errors[2 * q] + Magnitudes.cost(levelCosts, rows[even], index);
            if (index == 2 && zeroError + levelCosts[rows[even]] < cost) {
                index = 0;
                cost = zeroError + levelCosts[rows[even]];
            }
            cost += costs[even] + (index == 0 ? 0 : Distributions.COST_OF_A_BIT);
            int rival = costs[odd]
                    + errors[2 * q + 1]
                    + Magnitudes.cost(levelCosts, rows[odd], indexes[2 * q + 1])
                    + Distributions.COST_OF_A_BIT;
            int swap = (rival - cost) >> 31;
            index ^= swap & (index ^ indexes[2 * q + 1]);
            nextCosts[state] = Math.min(cost, rival);
            nextNears[state] = context.nextNear(nears[even ^ (swap & (even ^ odd))], Trellis.level(q, index));
            taken[k * states + state] = (short) index;
        }
        int[] old = costs;
        costs = nextCosts;
        nextCosts = old;
        old = nears;
        nears = nextNears;
        nextNears = old;
    }

    private void traceBack(Block block, float[] x, int last, QuantisedSpectrum spectrum) {
        int state = last;
        for (int band = spectrum.activeBands - 1; band >= 0; band--) {
            spectrum.coded[band] = !skipped[band * states + state];
            for (int k = block.edge(band + 1) - 1; spectrum.coded[band] && k >= block.edge(band); k--) {
                int index = taken[k * states + state];
                state = predecessors[2 * state + (index & 1)];
                int sign = Float.floatToRawIntBits(x[block.start() + k]) >> 31;
                spectrum.levels[k] = (short) ((Trellis.level(state, index) ^ sign) - sign);
            }
        }
    }
}
