package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.RotationCoder;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.entropy.SymbolSink;
import java.util.ArrayList;
import java.util.List;

/** Turns a group's spectra and weights from channels to axes, block by block, and writes the rotations. */
public final class ChannelMixer {
    /** A signal this far below the noise that its channel allows is as good as silence. */
    private static final float FAINT = 1e-3f;

    private final float[][] spectra;
    private final RotationCoder coder;
    private final RotationSearch search;
    private final AxisWeights sharing;
    private final Rotation.Workspace workspace;
    private final float[] channelPowers;
    private final float[] axisPowers;
    private final float[] axisWeights;

    public ChannelMixer(
            Setup setup, float[][] spectra, List<WeightedBlock> blocks, RotationCoder coder, float[] scratch) {
        int channels = spectra.length;
        this.spectra = spectra;
        this.coder = coder;
        search = channels > 2 ? new SurroundSearch(setup, spectra, blocks) : new StereoSearch(spectra, coder);
        sharing = new AxisWeights(channels);
        workspace = new Rotation.Workspace(channels, scratch);
        channelPowers = new float[channels];
        axisPowers = new float[channels];
        axisWeights = new float[channels];
    }

    /** Returns each band's mix; none for a single channel. */
    public List<Mix> rotate(SymbolSink sink, WeightedBlock weighted) {
        Block block = weighted.block();
        List<Mix> mixes = new ArrayList<>(block.bandCount());
        for (int band = 0; spectra.length > 1 && band < block.bandCount(); band++) {
            int from = block.start() + block.edge(band);
            int to = block.start() + block.edge(band + 1);
            measure(from, to, channelPowers);
            float[] weights = weighted.across(band);
            protectSilence(weights);
            Mix mix = search.choose(block, band, weights, channelPowers);
            mixes.add(mix);
            coder.write(sink, block, band, mix.rotation);
            if (mix.rotation.reflectors() > 0) {
                mix.rotation.toAxes(spectra, from, to, workspace);
                measure(from, to, axisPowers);
                sharing.share(mix, weights, channelPowers, axisPowers, axisWeights);
                for (int axis = 0; axis < spectra.length; axis++) {
                    weighted.weights()[axis][band] = axisWeights[axis];
                }
            }
        }
        return mixes;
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
