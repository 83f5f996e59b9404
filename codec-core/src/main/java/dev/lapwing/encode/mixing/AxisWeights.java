package dev.lapwing.encode.mixing;

import dev.lapwing.encode.common.Logs;

/**
 * Shares each speaker's allowance of noise among the axes of a rotation.
 *
 * <p>An axis with less signal than its allowance leaves the rest unused. The speakers that it feeds then get a lower
 * price, so that other axes take up the slack: six identical channels end with the noise of one, not a sixth of it.
 */
final class AxisWeights {

    /** Prices move in rounds. A pair gets one, by this fitted share of the way; larger groups need more to settle. */
    private static final float PAIR_TAKE_UP = 0.7f;

    private static final int SURROUND_ROUNDS = 3;

    /** The most that a speaker's price may be, over its own weight, so that one cannot make all axes dear. */
    private static final float MOST_PRICE = 2;

    /** Keeps a silent channel's noise from zero, since it is divided by. */
    private static final float LEAST_RATIO = 1e-6f;

    private final int rounds;
    private final float takeUp;
    private final float[] prices;
    private final float[] noises;

    AxisWeights(int channels) {
        rounds = channels == 2 ? 1 : SURROUND_ROUNDS;
        takeUp = channels == 2 ? PAIR_TAKE_UP : 1;
        prices = new float[channels];
        noises = new float[channels];
    }

    /** Writes the weights of a band's axes, given the weights and powers of its channels and the axes' powers. */
    void share(RotationMatrix matrix, float[] weights, float[] channelPowers, float[] axisPowers, float[] axisWeights) {
        System.arraycopy(weights, 0, prices, 0, prices.length);
        for (int round = 0; round < rounds; round++) {
            for (int axis = 0; axis < prices.length; axis++) {
                noises[axis] = noise(axisPowers[axis], matrix.weight(axis, prices));
            }
            for (int channel = 0; channel < prices.length; channel++) {
                float used = matrix.noise(channel, noises) / noise(channelPowers[channel], weights[channel]);
                float price = prices[channel] * Logs.exp2(takeUp * Logs.log2(used));
                prices[channel] =
                        Math.max(weights[channel] / prices.length, Math.min(MOST_PRICE * weights[channel], price));
            }
        }
        for (int axis = 0; axis < prices.length; axis++) {
            axisWeights[axis] = matrix.weight(axis, prices);
        }
    }

    /** The noise that coding leaves: the allowance, or the signal itself where that is less. */
    private static float noise(float power, float weight) {
        float ratio = power * weight + LEAST_RATIO;
        return ratio / ((1 + ratio) * weight);
    }
}
