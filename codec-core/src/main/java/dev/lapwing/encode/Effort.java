package dev.lapwing.encode;

import dev.lapwing.coding.Trellis;
import dev.lapwing.entropy.T;

/**
 * How hard each search tries.
 *
 * @param sizeStride the rungs from one block size tried to the next: 2 tries only powers of two
 * @param placements the places tried for a block within its own length
 * @param slack how far above the best first estimate, as a share of its own cost, a block is still looked at closely
 * @param overlaps the overlaps tried at a boundary, in rungs from the shorter block's size
 * @param stepPaths the sequences of steps followed at once
 */
record Effort(int sizeStride, int placements, float slack, int[] overlaps, int stepPaths, Trellis trellis) {
    static Effort of(int level) {
        int[][] o = {{0}, {0, -2}, {0, -2, -4}, {0, -3}, {1, 0, -2, -4}, {1, 0, -1, -2, -4, -6}};
        return new Effort(
                T.i("stride", 2),
                T.i("place", 1),
                T.f("slack", 0),
                o[T.i("ov", 2)],
                T.i("paths", 2),
                Trellis.values()[T.i("trellis", 1)]);
    }
}
