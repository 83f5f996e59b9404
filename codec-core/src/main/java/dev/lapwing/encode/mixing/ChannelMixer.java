package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.RotationCoder;
import dev.lapwing.encode.blocks.WeightedBlock;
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
}
