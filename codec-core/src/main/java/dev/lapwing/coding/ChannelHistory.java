package dev.lapwing.coding;

import java.util.Arrays;

/** What the earlier blocks of a packet have left of one channel, to predict the next block from. */
final class ChannelHistory {
    /** By zone. */
    final int[] steps = new int[Bands.MOST];

    /** By zone. */
    final int[] fills = new int[Bands.MOST];

    /** By coefficient of the last block: a running mean of the levels' magnitudes, in 32nds of a step. */
    final char[] magnitudes;

    /** The size of the last block in which the channel sounded; 0 if there was none. */
    int size;

    /** The first zone that was silent in the last block. */
    int silentFrom;

    ChannelHistory(int longestBlock) {
        magnitudes = new char[longestBlock];
    }

    void clear() {
        size = 0;
        silentFrom = Bands.MOST;
        Arrays.fill(fills, 0);
    }
}
