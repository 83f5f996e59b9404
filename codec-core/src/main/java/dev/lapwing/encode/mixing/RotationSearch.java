package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;

/** Chooses the rotation of each band of a group, in the order in which they are written. */
interface RotationSearch {
    /** Chooses for a band whose coefficients are not yet rotated, given each channel's weight and mean square there. */
    RotationMatrix choose(Block block, int band, float[] weights, float[] powers);
}
