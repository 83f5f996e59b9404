package dev.lapwing.coding;

import java.util.Arrays;

/** What the earlier blocks of a packet have left of one channel, to predict the next block from. */
final class ChannelMemory {
    /** No earlier block, one of the same size or one of another; each for a group's first channel and the others. */
    static final int SITUATIONS = 6;

    /** By zone. */
    final int[] steps = new int[Bands.MOST];

    /** By zone. */
    final int[] fills = new int[Bands.MOST];

    /** The size of the last block; 0 until the channel has sounded. */
    int size;

    /** The first zone that was silent in the last block. */
    int silentFrom;

    int situation(Block block, int channel) {
        return (size == 0 ? 0 : size == block.size() ? 2 : 4) + Math.min(channel, 1);
    }

    void clear() {
        size = 0;
        silentFrom = Bands.MOST;
        Arrays.fill(fills, 0);
    }
}
