package dev.lapwing.coding;

import java.util.Arrays;

/** What the earlier blocks of a packet have left of one channel, to predict the next block from. */
final class ChannelHistory {
    /** No history, history of the same block size or of another; each for a group's first channel and the others. */
    static final int SITUATIONS = 6;

    static final int LARGEST_LEVEL = 127;

    /** The factors of each third of an octave, in 256ths. */
    private static final int[] THIRDS = {256, 323, 406};

    /** By zone. */
    final int[] steps = new int[Bands.MOST];

    /** By zone. */
    final int[] fills = new int[Bands.MOST];

    /** By pair of coefficients: the sum of the last block's two magnitudes, up to {@link #LARGEST_LEVEL}. */
    byte[] last = {};

    /** By pair: a running mean of the magnitudes before those, in 32nds of a step. */
    char[] means = {};

    /** The pairs from this one on are zero in both, so the work on them is skipped. Few bits go to the top octave. */
    int extent;
    /** The 64ths of the means that stay when the last magnitudes go into them. */
    private int keep;

    /** The size of the last block; 0 until the channel has sounded. */
    int size;

    /** The first zone that was silent in the last block. */
    int silentFrom;

    ChannelHistory(int longestBlock) {
        grow(longestBlock);
    }

    void grow(int longestBlock) {
        last = Arrays.copyOf(last, longestBlock / 2);
        means = Arrays.copyOf(means, longestBlock / 2);
    }

    int situation(Block block, int channel) {
        return (size == 0 ? 0 : size == block.size() ? 2 : 4) + Math.min(channel, 1);
    }

    void clear() {
        size = 0;
        silentFrom = Bands.MOST;
        Arrays.fill(fills, 0);
    }

    /** Stretches the magnitudes to a new block size. */
    void resize(int newSize, char[] scratch) {
        if (size == 0) {
            Arrays.fill(means, 0, newSize / 2, (char) 0);
            extent = 0;
            keep = 64;
        } else if (size != newSize) {
            for (int k = 0; k < extent; k++) {
                scratch[k] = (char) blend(k);
            }
            Arrays.fill(scratch, extent, size / 2, (char) 0);
            int stride = (size << 12) / newSize;
            extent = Math.min(newSize / 2, ((extent << 12) + stride - 1) / stride);
            for (int k = 0, place = stride / 4; k < extent; k++, place += stride) {
                means[k] = (char) ((scratch[place >> 12] + scratch[(place + stride / 2) >> 12]) >> 1);
            }
            Arrays.fill(means, extent, newSize / 2, (char) 0);
            keep = 64;
        }
    }

    /** What turns magnitudes into those of a step so many indexes coarser, in 8192ths. */
    static int factor(int coarser) {
        int finer = Math.max(0, Math.min(30, 15 - coarser));
        return THIRDS[finer % 3] << (finer / 3);
    }

    /** Takes the last magnitudes of some pairs into the means, scales those, and returns their sum. */
    int update(int from, int to, int factor) {
        int sum = 0;
        for (int k = from, end = Math.min(to, extent); k < end; k++) {
            int mean = Math.min(LevelContext.LARGEST, (blend(k) * factor) >> 13);
            means[k] = (char) mean;
            sum += mean;
        }
        return sum;
    }

    private int blend(int k) {
        return (keep * means[k] + (64 - keep) * 16 * last[k]) >> 6;
    }

    /** Ends a block, whose magnitudes in the active bands are in {@link #last} by now, given its means' sums. */
    void finish(Block block, QuantisedSpectrum spectrum, int[] sums, int newKeep) {
        int live = spectrum.activeBands;
        while (live > 0 && sums[live - 1] == 0 && !spectrum.coded[live - 1]) {
            live--;
        }
        extent = block.edge(live) / 2;
        int end = block.edge(spectrum.activeBands) / 2;
        Arrays.fill(last, end, block.size() / 2, (byte) 0);
        Arrays.fill(means, end, block.size() / 2, (char) 0);
        keep = newKeep;
        size = end > 0 || size > 0 ? block.size() : 0;
    }
}
