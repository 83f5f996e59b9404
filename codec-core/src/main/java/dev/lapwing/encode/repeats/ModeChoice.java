package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.PredictionCoder;
import dev.lapwing.entropy.Distributions;
import java.util.Arrays;

/** Chooses the cheapest modes for a block's bands, their own code included, by a Viterbi search. */
final class ModeChoice {
    private static final int MOST_MODES = Prediction.modeCount(Prediction.MOST_SOURCES);
    /** What a bit of the modes' own code counts for beside the estimates. */
    private static final float SIDE_WEIGHT = 1;

    /** By band and mode: its bits, which the caller fills in. */
    final float[][] bits = new float[Bands.MOST][MOST_MODES];

    private final byte[][] below = new byte[Bands.MOST][MOST_MODES];
    private float[] totals = new float[MOST_MODES];
    private float[] next = new float[MOST_MODES];

    void choose(PredictionCoder coder, Block block, Prediction prediction) {
        int modes = Prediction.modeCount(prediction.sources);
        for (int band = 0; band < block.bandCount(); band++) {
            int before = coder.before(block, band, prediction.sources);
            if (band == 0) {
                Arrays.fill(totals, Float.MAX_VALUE);
                totals[before] = 0;
            }
            // A mode is reached from itself or from the cheapest, which is nearly always right.
            int cheapest = cheapest(modes);
            for (int mode = 0; mode < modes; mode++) {
                float stay = totals[mode]
                        + SIDE_WEIGHT
                                / Distributions.COST_OF_A_BIT
                                * PredictionCoder.cost(mode, before, mode, prediction.sources);
                float change = totals[cheapest]
                        + SIDE_WEIGHT
                                / Distributions.COST_OF_A_BIT
                                * PredictionCoder.cost(cheapest, before, mode, prediction.sources);
                below[band][mode] = (byte) (stay <= change ? mode : cheapest);
                next[mode] = Math.min(stay, change) + bits[band][mode];
            }
            float[] spent = totals;
            totals = next;
            next = spent;
        }
        for (int band = block.bandCount() - 1, mode = cheapest(modes); band >= 0; mode = below[band--][mode]) {
            prediction.modes[band] = (byte) mode;
        }
    }

    private int cheapest(int modes) {
        int cheapest = 0;
        for (int mode = 1; mode < modes; mode++) {
            cheapest = totals[mode] < totals[cheapest] ? mode : cheapest;
        }
        return cheapest;
    }
}
