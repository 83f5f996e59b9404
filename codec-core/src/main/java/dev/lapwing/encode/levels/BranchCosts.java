package dev.lapwing.encode.levels;

import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PairTables;
import dev.lapwing.coding.Trellis;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;

/**
 * What a coefficient's four branches cost, as {@link PackedShorts}: the nearest even and odd index in an even state, then in
 * an odd state. Costs count in 512ths of a bit, and stay below 2^16 while a squared step costs under 23 bits.
 *
 * <p>A <i>value</i> is twice a magnitude in 32nds of a step, plus 1 if the noise that would fill a zero has the other
 * sign.
 */
final class BranchCosts {
    static final int FRACTION_BITS = 5;
    static final int STEP = 1 << FRACTION_BITS;
    static final int BIT = 2 * Distributions.COST_OF_A_BIT;

    /** Magnitudes of fewer whole steps are looked up. */
    private static final int SMALL = 16;

    /** The first value that is not. */
    private static final int LARGE = 2 * SMALL * STEP;

    /** The noise's signs are known before its level is, so a zero stands for one of these amplitudes, by height. */
    private static final float[] FILLS = {0, 0.0625f, 0.125f};

    /** By fill and value: the squared errors, in 32nds of a squared step. */
    private static final long[][] ERRORS = new long[FILLS.length][LARGE];

    /** The same for a band that is left out. */
    private static final int[][] EMPTY_ERRORS = new int[FILLS.length][LARGE];

    static {
        for (int fill = 0; fill < FILLS.length; fill++) {
            for (int value = 0; value < LARGE; value++) {
                EMPTY_ERRORS[fill][value] = error(value, 0, FILLS[fill]);
                for (int branch = 0; branch < 4; branch++) {
                    long error = error(value, level(value >> (FRACTION_BITS + 1), branch), FILLS[fill]);
                    ERRORS[fill][value] |= error << (16 * branch);
                }
            }
        }
    }

    /** By four times the whole steps, plus the branch. */
    private static final byte[] LEVELS = new byte[4 * SMALL];

    static {
        for (int i = 0; i < LEVELS.length; i++) {
            LEVELS[i] = (byte) level(i / 4, i % 4);
        }
    }

    /** By context of an even state, halved, and whole steps. */
    private final long[] lengths = new long[PairTables.CLASSES * SMALL];

    private final char[] levelCosts;
    private int weight;
    private long[] errors = ERRORS[0];
    private int[] emptyErrors = EMPTY_ERRORS[0];

    BranchCosts(EntropyModel model) {
        levelCosts = model.pairs().costs();
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = lengths(i / SMALL * 2, i % SMALL);
        }
    }

    /**
     * The index that a branch stands for. Below two steps the even ones take 0, which is cheap, even if 3 is nearer.
     */
    private static int index(int wholeSteps, int branch) {
        int below = ((wholeSteps & ((1 - wholeSteps) >> 31)) + (branch >> 1)) >> 1;
        return below + ((below ^ branch) & 1);
    }

    private static int level(int wholeSteps, int branch) {
        return Trellis.level(branch >> 1, index(wholeSteps, branch));
    }

    /** The magnitude that a value gets on a branch. */
    static int magnitude(int value, int branch) {
        int wholeSteps = value >> (FRACTION_BITS + 1);
        return wholeSteps < SMALL ? LEVELS[4 * wholeSteps + branch] : level(wholeSteps, branch);
    }

    /** The fill only picks among the zeros, so every other level is charged its power too. */
    private static int error(int value, int level, float fill) {
        float result = level > 0 ? Dequantiser.value(level) : value % 2 == 0 ? fill : -fill;
        float error = (float) (value >> 1) / STEP - result;
        return Math.round(STEP * (error * error + (level > 0 ? fill * fill : 0)));
    }

    /** A code length from {@link Distributions} in the units used here. */
    static int length(int cost) {
        return cost * (BIT / Distributions.COST_OF_A_BIT);
    }

    /** Sets what a squared step of error costs, and how much noise to expect, from 0 to 1. */
    void startBand(float errorBits, float noise) {
        weight = (int) (errorBits * BIT / STEP + 0.5f);
        int fill = (int) (noise * (FILLS.length - 1) + 0.5f);
        errors = ERRORS[fill];
        emptyErrors = EMPTY_ERRORS[fill];
    }

    /** The costs of a value, given the context of an even state. */
    long of(int value, int context) {
        int wholeSteps = value >> (FRACTION_BITS + 1);
        if (value >= LARGE) {
            // The branches' levels repeat every four steps.
            return weight * errors[8 * STEP + value % (8 * STEP)] + lengths(context, wholeSteps);
        }
        return weight * errors[value] + lengths[context * (SMALL / 2) + wholeSteps];
    }

    /** What the value costs in a band that is left out. */
    int ofNothing(int value) {
        return weight * emptyErrors[Math.min(value, LARGE - 1)];
    }

    private long lengths(int context, int wholeSteps) {
        return PackedShorts.of(
                length(context, index(wholeSteps, 0)),
                length(context, index(wholeSteps, 1)),
                length(context + 1, index(wholeSteps, 2)),
                length(context + 1, index(wholeSteps, 3)));
    }

    private int length(int context, int index) {
        return length(Magnitudes.cost(levelCosts, context * Magnitudes.SYMBOLS, index)) + (index == 0 ? 0 : BIT);
    }
}
