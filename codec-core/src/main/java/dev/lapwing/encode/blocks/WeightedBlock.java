package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Block;
import dev.lapwing.encode.common.BlockShape;

/**
 * A chosen block and what noise costs in it.
 *
 * @param weights by channel and band; after the rotation, by axis and band
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record WeightedBlock(BlockShape shape, Block block, float[][] weights) {
    public WeightedBlock cutAt(int bandwidth) {
        return new WeightedBlock(shape, new Block(block.bands(), block.start(), bandwidth), weights);
    }

    /** Writes one band's weight in each channel, and returns that array. */
    public float[] across(int band, float[] across) {
        for (int channel = 0; channel < across.length; channel++) {
            across[channel] = weights[channel][band];
        }
        return across;
    }
}
