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
import dev.lapwing.encode.common.Sums;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;

/** Chooses the levels of one lane again, for the closed loop. */
public final class Requantiser {

    private final char[] levelCosts;

    private final LaneGoals goals;
    private final LaneSearch search;

    /** By stage and branch: its cost, and the magnitude that it stands for. */
    private final int[] branches;

    private final short[] magnitudes;
    private final byte[] taken;

    public Requantiser(EntropyModel model, int longest) {
        levelCosts = model.pairs().costs();
        int stages = longest / Trellis.LANES;
        goals = new LaneGoals(stages);
        search = new LaneSearch(stages);
        branches = new int[4 * stages];
        magnitudes = new short[4 * stages];
        taken = new byte[stages];
    }

    /** Redoes a lane in the bands that end by coefficient {@code top}, and keeps the feedback's errors true. */
    public void requantise(
            Block block,
            float[] x,
            BandTargets targets,
            QuantisedSpectrum spectrum,
            AxisFeedback feedback,
            int lane,
            int top) {
        int stages = 0;
        int state = 0;
        int band = 0;
        for (; band < spectrum.activeBands && block.edge(band + 1) <= top; band++) {
            if (spectrum.coded[band]) {
                int first = LaneGoals.firstOf(lane, block.edge(band));
                int to = block.edge(band + 1);
                goals.startBand(block, band, lane, targets, spectrum, feedback);
                goals.aim(x, feedback, block.start() + first, block.start() + to, stages);
                stages = price(feedback.contexts, block.start() + first, block.start() + to, stages);
                state = follow(spectrum.levels, first, to, state);
            }
        }
        // The levels above hold only if the lane comes to them in the state that it did before.
        search.search(branches, stages, anyCoded(spectrum, band) ? state : LaneSearch.ANY_STATE, taken);
        for (int redone = 0, stage = 0; redone < band; redone++) {
            stage = spectrum.coded[redone] ? take(block, redone, lane, x, spectrum, feedback, stage) : stage;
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
            float value = Math.abs(goals.values[stage]);
            int zero = (int) goals.zeroCosts[stage];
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
        return (int) (goals.weight * error * error) + Magnitudes.cost(levelCosts, row, index) + COST_OF_A_BIT;
    }

    /** Takes a band's levels from the path, and returns the stage after them. */
    private int take(
            Block block,
            int band,
            int lane,
            float[] x,
            QuantisedSpectrum spectrum,
            AxisFeedback feedback,
            int firstStage) {
        float step = StepCoder.size(spectrum.steps[band]);
        float fill = NoiseFill.amplitude(spectrum.fills[band]);
        int stage = firstStage;
        for (int k = LaneGoals.firstOf(lane, block.edge(band)), end = block.edge(band + 1);
                k < end;
                k += Trellis.LANES) {
            int at = block.start() + k;
            int magnitude = magnitudes[4 * stage + taken[stage]];
            int sign = Float.floatToRawIntBits(goals.values[stage++]) >> 31 | 1;
            int noiseSign = ((magnitude - 1) >> 31) & (1 - 2 * (feedback.contexts[at] & 1));
            float error = step * (sign * Dequantiser.value(magnitude) + noiseSign * fill) - x[at];
            spectrum.levels[k] = (short) (sign * magnitude);
            feedback.moves[at / Trellis.LANES] = error - feedback.errors[at];
            feedback.lastGradients[at / Trellis.LANES] = feedback.gradients[at];
            feedback.errors[at] = error;
        }
        return stage;
    }

    /**
     * What the closed loop aims at in one lane of a band, and what missing it costs, in the units of code length. It aims
     * at three things at once: the waveform, a way down the gradient of the envelope's error, and staying near the last
     * result, where that gradient was taken. The constants are fitted, but for the limits.
     */
    private static final class LaneGoals {
        /** What the waveform's error counts for at 0 Hz and at the top, and all errors against bits. */
        private static final float WAVEFORM_LOW = 0.54f;

        private static final float WAVEFORM_HIGH = 0.27f;
        private static final float LOOP_GAIN = 1.8f;

        /** A band's inertia, which holds it near the last result: at first, and the range that it stays in. */
        private static final float FIRST_INERTIA = 0.6f;

        private static final float LEAST_INERTIA = 0.11f;
        private static final float MOST_INERTIA = 50;

        /** What is left of it after a pass that met no more curvature. */
        private static final float RELAXATION = 0.78f;

        /** Its least multiples of the curvature met, and of the gradient's size. */
        private static final float PER_CURVATURE = 1;

        private static final float PER_STEEPNESS = 0.86f;

        /** The most gradient, in steps, that is followed: it holds only near where it was taken. */
        private static final float STEEPEST = 4;

        /** Above this a level of zero is out of the question, and sums of costs could overflow. */
        private static final float LARGEST_COST = 1e6f;

        /** By stage: the value in steps, and the cost of a level of zero. */
        final float[] values;

        final float[] zeroCosts;

        /** In the band last taken: the cost of any other level, per squared step that it is from the value. */
        float weight;

        private float scale;
        private float gradientScale;
        private float fill;
        private float waveform;
        private float inertia;

        LaneGoals(int mostStages) {
            values = new float[mostStages];
            zeroCosts = new float[mostStages];
        }

        /** The first coefficient of a lane from {@code from} on. */
        static int firstOf(int lane, int from) {
            return from + Math.floorMod(lane - from, Trellis.LANES);
        }

        /** Takes up a band, in which the lane above this one was redone last. */
        void startBand(
                Block block,
                int band,
                int lane,
                BandTargets targets,
                QuantisedSpectrum spectrum,
                AxisFeedback feedback) {
            scale = 1 / StepCoder.size(spectrum.steps[band]);
            gradientScale = 0.5f * scale / targets.weights[band];
            fill = NoiseFill.amplitude(spectrum.fills[band]);
            waveform = WAVEFORM_LOW + (WAVEFORM_HIGH - WAVEFORM_LOW) * 0.5f * (Math.min(1, targets.places[band]) + 1);
            int from = block.start() + block.edge(band);
            int to = block.start() + block.edge(band + 1);
            float old = targets.inertias[band];
            float curvature =
                    old == 0 ? 0 : curvature(feedback, firstOf(lane + 1, from), to) / (2 * targets.weights[band]);
            float steepness = (float) Math.sqrt(Sums.power(feedback.gradients, from, to) / (4 * targets.weights[band]));
            // Levels that all move at once can overshoot, so the inertia follows the curvature that the last move met.
            float adapted = old == 0 ? FIRST_INERTIA : Math.max(RELAXATION * old, PER_CURVATURE * curvature);
            inertia = Math.max(LEAST_INERTIA, Math.min(MOST_INERTIA, Math.max(adapted, PER_STEEPNESS * steepness)));
            targets.inertias[band] = inertia;
            weight = LOOP_GAIN
                    * Distributions.COST_OF_A_BIT
                    * targets.errorBits(band, spectrum.steps[band])
                    * (waveform + inertia);
        }

        private static float curvature(AxisFeedback feedback, int first, int to) {
            float moved = 0;
            float bent = 0;
            for (int k = first, i = first / Trellis.LANES; k < to; k += Trellis.LANES, i++) {
                moved += feedback.moves[i] * feedback.moves[i];
                bent += feedback.moves[i] * (feedback.gradients[k] - feedback.lastGradients[i]);
            }
            return moved > 0 ? bent / moved : 0;
        }

        /**
         * Sets the stages from {@code firstStage} on, for the lane's coefficients from {@code first} to before {@code to}.
         */
        void aim(float[] x, AxisFeedback feedback, int first, int to, int firstStage) {
            float share = inertia / (waveform + inertia);
            float mobility = 1 / inertia;
            for (int k = first, stage = firstStage; k < to; k += Trellis.LANES, stage++) {
                float descent = feedback.gradients[k] * gradientScale;
                descent = Math.abs(descent) < STEEPEST ? descent : Math.copySign(STEEPEST, descent);
                float original = x[k] * scale;
                float pulled = original + feedback.errors[k] * scale - descent * mobility;
                float value = original + share * (pulled - original);
                float filled = fill * (1 - 2 * (feedback.contexts[k] & 1));
                // To the waveform a zero is nothing, and to the envelope its noise. Any other level is the same to
                // both.
                float zero = weight * (value * value + share * filled * (filled - 2 * pulled));
                values[stage] = value;
                zeroCosts[stage] = zero < LARGEST_COST ? zero : LARGEST_COST;
            }
        }
    }
}
