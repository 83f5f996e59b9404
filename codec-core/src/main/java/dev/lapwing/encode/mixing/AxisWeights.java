package dev.lapwing.encode.mixing;

import dev.lapwing.encode.common.Logs;

/**
 * Shares each speaker's allowance of noise among the axes of a rotation.
 *
 * <p>An axis with less signal than its allowance leaves the rest unused. The speakers that it feeds then get a lower
 * price, so that other axes take up the slack: six identical channels end with the noise of one, not a sixth of it.
 */
final class AxisWeights {
    private final int rounds;
    private final float takeUp;
    private final float[] prices;
    private final float[] noises;

    AxisWeights(int channels) {
        rounds = channels == 2 ? 1 : 3;
        takeUp = channels == 2 ? 0.7f : 1;
        prices = new float[channels];
        noises = new float[channels];
    }

    /** Writes the weights of a band's axes, given the weights and powers of its channels and the axes' powers. */
    void share(Mix mix, float[] weights, float[] channelPowers, float[] axisPowers, float[] axisWeights) {
        System.arraycopy(weights, 0, prices, 0, prices.length);
        for (int round = 0; round < rounds; round++) {
            for (int axis = 0; axis < prices.length; axis++) {
                noises[axis] = noise(axisPowers[axis], mix.weight(axis, prices));
            }
            for (int channel = 0; channel < prices.length; channel++) {
                float used = mix.noise(channel, noises) / noise(channelPowers[channel], weights[channel]);
                float price = prices[channel] * Logs.exp2(takeUp * Logs.log2(used));
                prices[channel] = Math.max(weights[channel] / prices.length, Math.min(2 * weights[channel], price));
            }
        }
        for (int axis = 0; axis < prices.length; axis++) {
            axisWeights[axis] = mix.weight(axis, prices);
        }
    }

    /** The noise that coding leaves: the allowance, or the signal itself where that is less. */
    private static float noise(float power, float weight) {
        float ratio = power * weight + 1e-6f;
        return ratio / ((1 + ratio) * weight);
    }
}
