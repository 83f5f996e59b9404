package dev.lapwing.encode.levels;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.entropy.Distributions;

/**
 * What the closed loop aims at in one lane of a band, and what missing it costs, in the units of code length. It aims
 * at three things at once: the waveform, a way down the gradient of the envelope's error, and staying near the last
 * result, where that gradient was taken. The constants are fitted, but for the limits.
 */
final class Aims {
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

    Aims(int mostStages) {
        values = new float[mostStages];
        zeroCosts = new float[mostStages];
    }

    /** The first coefficient of a lane from {@code from} on. */
    static int firstOf(int lane, int from) {
        return from + Math.floorMod(lane - from, Trellis.LANES);
    }

    /** Takes up a band, in which the lane above this one was redone last. */
    void startBand(
            Block block, int band, int lane, BandTargets targets, QuantisedSpectrum spectrum, Revision revision) {
        scale = 1 / StepCoder.size(spectrum.steps[band]);
        gradientScale = 0.5f * scale / targets.weights[band];
        fill = NoiseFill.amplitude(spectrum.fills[band]);
        waveform = WAVEFORM_LOW + (WAVEFORM_HIGH - WAVEFORM_LOW) * 0.5f * (Math.min(1, targets.places[band]) + 1);
        int from = block.start() + block.edge(band);
        int to = block.start() + block.edge(band + 1);
        float old = targets.inertias[band];
        float curvature = old == 0 ? 0 : curvature(revision, firstOf(lane + 1, from), to) / (2 * targets.weights[band]);
        float steepness = (float) Math.sqrt(Sums.power(revision.gradients, from, to) / (4 * targets.weights[band]));
        // Levels that all move at once can overshoot, so the inertia follows the curvature that the last move met.
        float adapted = old == 0 ? FIRST_INERTIA : Math.max(RELAXATION * old, PER_CURVATURE * curvature);
        inertia = Math.max(LEAST_INERTIA, Math.min(MOST_INERTIA, Math.max(adapted, PER_STEEPNESS * steepness)));
        targets.inertias[band] = inertia;
        weight = LOOP_GAIN
                * Distributions.COST_OF_A_BIT
                * targets.errorBits(band, spectrum.steps[band])
                * (waveform + inertia);
    }

    private static float curvature(Revision revision, int first, int to) {
        float moved = 0;
        float bent = 0;
        for (int k = first, i = first / Trellis.LANES; k < to; k += Trellis.LANES, i++) {
            moved += revision.moves[i] * revision.moves[i];
            bent += revision.moves[i] * (revision.gradients[k] - revision.lastGradients[i]);
        }
        return moved > 0 ? bent / moved : 0;
    }

    /**
     * Sets the stages from {@code firstStage} on, for the lane's coefficients from {@code first} to before {@code to}.
     */
    void aim(float[] x, Revision revision, int first, int to, int firstStage) {
        float share = inertia / (waveform + inertia);
        float mobility = 1 / inertia;
        for (int k = first, stage = firstStage; k < to; k += Trellis.LANES, stage++) {
            float descent = revision.gradients[k] * gradientScale;
            descent = Math.abs(descent) < STEEPEST ? descent : Math.copySign(STEEPEST, descent);
            float original = x[k] * scale;
            float pulled = original + revision.errors[k] * scale - descent * mobility;
            float value = original + share * (pulled - original);
            float filled = fill * (1 - 2 * (revision.contexts[k] & 1));
            // To the waveform a zero is nothing, and to the envelope its noise. Any other level is the same to both.
            float zero = weight * (value * value + share * filled * (filled - 2 * pulled));
            values[stage] = value;
            zeroCosts[stage] = zero < LARGEST_COST ? zero : LARGEST_COST;
        }
    }
}
