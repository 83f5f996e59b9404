package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.RotationCoder;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import java.util.List;

/** Turns a group's spectra and weights from channels to axes, band by band. */
public final class ChannelMixer {
    /** A signal this far below the noise that its channel allows is as good as silence. */
    private static final float FAINT = 1e-3f;

    private final float[][] spectra;
    private final RotationSearch search;
    private final AxisWeights sharing;
    private final Rotation.Workspace workspace;
    private final float[] channelPowers;
    private final float[] channelWeights;
    private final float[] axisPowers;
    private final float[] axisWeights;

    public ChannelMixer(
            Setup setup, float[][] spectra, List<WeightedBlock> blocks, RotationCoder coder, float[] scratch) {
        int channels = spectra.length;
        this.spectra = spectra;
        search = channels > 2 ? new SurroundSearch(setup, spectra, blocks) : new StereoSearch(spectra, coder);
        sharing = new AxisWeights(channels);
        workspace = new Rotation.Workspace(channels, scratch);
        channelPowers = new float[channels];
        channelWeights = new float[channels];
        axisPowers = new float[channels];
        axisWeights = new float[channels];
    }

    /** Chooses and applies the rotation of the band that is to be written next. */
    public Rotation rotate(WeightedBlock weighted, int band) {
        Block block = weighted.block();
        int from = block.start() + block.edge(band);
        int to = block.start() + block.edge(band + 1);
        measure(from, to, channelPowers);
        float[] weights = weighted.across(band, channelWeights);
        protectSilence(weights);
        RotationMatrix matrix = search.choose(block, band, weights, channelPowers);
        if (matrix.rotation.reflectors() > 0) {
            matrix.rotation.toAxes(spectra, from, to, workspace);
            measure(from, to, axisPowers);
            sharing.share(matrix, weights, channelPowers, axisPowers, axisWeights);
            for (int axis = 0; axis < spectra.length; axis++) {
                weighted.weights()[axis][band] = axisWeights[axis];
            }
        }
        return matrix.rotation;
    }

    /** Coded alone, a silent channel gets no noise whatever it could hide, and a rotation must not bring it any. */
    private void protectSilence(float[] weights) {
        for (int channel = 0; channel < weights.length; channel++) {
            float audibility = channelPowers[channel] * weights[channel];
            if (audibility < FAINT) {
                weights[channel] *= FAINT / (audibility + FAINT * FAINT * FAINT);
            }
        }
    }

    private void measure(int from, int to, float[] powers) {
        for (int i = 0; i < powers.length; i++) {
            powers[i] = Sums.power(spectra[i], from, to);
        }
    }

    /**
     * Shares each speaker's allowance of noise among the axes of a rotation.
     *
     * <p>An axis with less signal than its allowance leaves the rest unused. The speakers that it feeds then get a lower
     * price, so that other axes take up the slack: six identical channels end with the noise of one, not a sixth of it.
     */
    private static final class AxisWeights {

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
        void share(
                RotationMatrix matrix,
                float[] weights,
                float[] channelPowers,
                float[] axisPowers,
                float[] axisWeights) {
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
}
