package dev.lapwing.coding;

import dev.lapwing.history.History;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;

/**
 * From a block's levels to its samples. An encoder uses it too, to know to the bit what a decoder will give. Format,
 * sections 4.11 and 4.12.
 */
public final class BlockSynthesis {
    private final Dequantiser dequantiser = new Dequantiser();
    private final Dct4.Scratch scratch;
    private final Rotation.Workspace workspace;

    public BlockSynthesis(int channels, int longestBlock) {
        scratch = new Dct4.Scratch(longestBlock);
        workspace = new Rotation.Workspace(channels, scratch.spare());
    }

    /** Writes an axis's coefficients where the block's samples will be; the packet begins at {@code offset}. */
    public void restore(Block block, int axis, QuantisedSpectrum spectrum, int seed, float[] row, int offset) {
        dequantiser.restore(block, spectrum, Dequantiser.firstNoise(seed, block, axis), row, offset + block.start());
    }

    /** Once all axes are restored, turns them into the channels' spectra. */
    public void rotate(Block block, Rotation[] byBand, float[][] rows, int channels, int offset) {
        int at = offset + block.start();
        int bands = block.bandCount();
        for (int band = 0, end; channels > 1 && band < bands; band = end) {
            end = band + 1;
            // Neighbours often share a rotation. A pair needs no working memory, so any number can go at once.
            while (channels == 2 && end < bands && byBand[end].matches(byBand[band], channels)) {
                end++;
            }
            byBand[band].toChannels(rows, channels, at + block.edge(band), at + block.edge(end), workspace);
        }
    }

    /** Turns a channel's spectrum into samples, joined to the block before. */
    public void finish(Block block, int overlap, float[] row, int offset) {
        Mdct.inverse(row, offset + block.start(), block.size(), overlap, scratch);
    }

    /** Returns a predictor that shares this one's working memory, which must fit the longest block. */
    public Predictor predictor(PacketLayout layout, History history) {
        return new Predictor(layout, history, scratch);
    }
}
