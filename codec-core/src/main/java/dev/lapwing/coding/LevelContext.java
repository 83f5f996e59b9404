package dev.lapwing.coding;

import java.util.Arrays;

/**
 * Foresees how large a level will be, which picks its table. The <i>near</i> estimate follows the levels just below
 * it; the <i>far</i> estimate comes from the same place in earlier blocks and in the previous channel. Both count in
 * 32nds of a step. Format, section 8.2.
 */
public final class LevelContext {
    private static final int BUCKETS = 32;
    static final int CONTEXTS = 2 * BUCKETS * BUCKETS;
    static final int BAND_CONTEXTS = 3 * 3 * 16;

    private static final int BY_SIZE = 7;
    private static final int BY_SITUATION = 4;
    static final int WEIGHTS = 3 * BY_SIZE + 6 * BY_SITUATION;

    /** Estimates stop here, which keeps every product below within an int. */
    private static final int LARGEST = 4095;

    private static final byte[] BUCKET = buckets();

    /** The factors of a third of an octave, in 256ths. */
    private static final int[] THIRDS = StepCoder.PER_OCTAVE == 3 ? new int[] {256, 323, 406} : new int[] {256, 362};

    private final Model model;

    /** By coefficient, from index 2 on: the far estimate before smoothing. */
    private final char[] mixed;

    /** By coefficient: the previous channel's magnitudes in this block. */
    private final char[] other;

    /** By band: the sums of the previous channel's history and of this channel's, before this block. */
    private final int[] otherSums = new int[Bands.MOST];

    private final int[] ownSums = new int[Bands.MOST];
    private final int[] mixedSums = new int[Bands.MOST];
    private final byte[] far;

    private int sizeWeights;
    private int situationWeights;
    private int fastRate;
    private int slowRate;
    private int fastShare;

    LevelContext(Model model, int longestBlock) {
        this.model = model;
        mixed = new char[longestBlock + 4];
        other = new char[longestBlock];
        far = new byte[longestBlock];
    }

    /** About three buckets to the octave. */
    private static byte[] buckets() {
        byte[] buckets = new byte[LARGEST + 1];
        int from = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            Arrays.fill(buckets, from, buckets.length, (byte) bucket);
            from += 1 + from / 4;
        }
        return buckets;
    }

    /** Brings the history to this block's size and steps, and mixes it with the previous channel. */
    void prepare(Block block, int channel, ChannelHistory history, QuantisedSpectrum spectrum) {
        int situation = (history.size == 0 ? 0 : history.size == block.size() ? 2 : 4) + Math.min(channel, 1);
        sizeWeights = StepCoder.WEIGHTS + Lengths.sizeClass(block.size()) * BY_SIZE;
        situationWeights = StepCoder.WEIGHTS + 3 * BY_SIZE + situation * BY_SITUATION;
        fastRate = model.weight(sizeWeights);
        slowRate = model.weight(sizeWeights + 1);
        fastShare = model.weight(sizeWeights + 2);
        resize(history, block.size());
        for (int band = 0; band < spectrum.activeBands; band++) {
            int coarser = spectrum.steps[band] - history.steps[block.bands().centreZone(band)];
            ownSums[band] = rescale(history.magnitudes, block.edge(band), block.edge(band + 1), coarser);
            mix(history.magnitudes, block.edge(band), block.edge(band + 1), band, channel);
        }
        int end = block.edge(spectrum.activeBands);
        mixed[0] = mixed[2];
        mixed[1] = mixed[2];
        mixed[end + 2] = 0;
        mixed[end + 3] = 0;
    }

    private void resize(ChannelHistory history, int size) {
        char[] magnitudes = history.magnitudes;
        if (history.size == 0) {
            Arrays.fill(magnitudes, 0, size, (char) 0);
        } else if (history.size != size) {
            // The mean of the old values at a quarter and at three quarters of each new coefficient.
            int stride = (history.size << 12) / size;
            for (int k = 0, place = 0; k < size; k++, place += stride) {
                mixed[k] = (char)
                        ((magnitudes[(place + stride / 4) >> 12] + magnitudes[(place + 3 * stride / 4) >> 12]) >> 1);
            }
            System.arraycopy(mixed, 0, magnitudes, 0, size);
        }
    }

    private static int rescale(char[] magnitudes, int from, int to, int coarser) {
        int n = THIRDS.length;
        int finer = Math.max(0, Math.min(10 * n, 5 * n - coarser));
        int factor = THIRDS[finer % n] << (finer / n);
        int sum = 0;
        for (int k = from; k < to; k++) {
            int scaled = Math.min(LARGEST, magnitudes[k] * factor >> 13);
            magnitudes[k] = (char) scaled;
            sum += scaled;
        }
        return sum;
    }

    private void mix(char[] magnitudes, int from, int to, int band, int channel) {
        int ownWeight = model.weight(situationWeights);
        int otherWeight = 0;
        if (channel > 0) {
            int prior = model.weight(sizeWeights + 6) * (to - from) + 1;
            otherWeight = Math.min(
                    512, model.weight(situationWeights + 1) * (ownSums[band] + prior) / (otherSums[band] + prior));
        }
        int sum = 0;
        for (int k = from; k < to; k++) {
            int value = Math.min(LARGEST, (ownWeight * magnitudes[k] + otherWeight * other[k]) >> 6);
            mixed[k + 2] = (char) value;
            sum += value;
        }
        mixedSums[band] = sum;
    }

    /** The context of a band's flag, given whether the band below was coded. */
    public int bandContext(Block block, int band, boolean belowCoded) {
        int width = block.edge(band + 1) - block.edge(band);
        int widthClass = width <= 8 ? 0 : width <= 48 ? 1 : 2;
        int expected = Math.min(15, BUCKET[Math.min(LARGEST, mixedSums[band] / 4)] / 2);
        return ((band == 0 ? 2 : belowCoded ? 1 : 0) * 3 + widthClass) * 16 + expected;
    }

    /** Works out the far buckets from {@code from} to {@code to}, for {@link #context}. */
    public void smooth(int from, int to) {
        int next = model.weight(sizeWeights + 3);
        int second = model.weight(sizeWeights + 4);
        int centre = 64 - 2 * next - 2 * second;
        int bias = 16 * model.weight(situationWeights + 2);
        for (int k = from; k < to; k++) {
            int sum = centre * mixed[k + 2] + next * (mixed[k + 1] + mixed[k + 3]) + second * (mixed[k] + mixed[k + 4]);
            far[k] = BUCKET[Math.max(0, Math.min(LARGEST, (sum + bias) >> 6))];
        }
    }

    /** The context of coefficient {@code k} in an even state; an odd state's is one more. */
    public int context(int k, int near) {
        int estimate = (fastShare * (near & 0xFFFF) + (64 - fastShare) * (near >>> 16)) >> 9;
        return 2 * (BUCKET[estimate & LARGEST] * BUCKETS + far[k]);
    }

    /** The near state after one more magnitude: a fast and a slow running mean in 256ths of a step, packed. */
    public int nextNear(int near, int magnitude) {
        int target = Math.min(127, magnitude) << 8;
        int fast = near & 0xFFFF;
        int slow = near >>> 16;
        return (fast + ((target - fast) * fastRate >> 6)) | (slow + ((target - slow) * slowRate >> 6)) << 16;
    }

    /** The near state at the start of a spectrum. */
    public int firstNear() {
        return (8 * mixed[2]) * 0x10001;
    }

    /** Takes a finished channel's levels into its history, and keeps them for the next channel. */
    void remember(Block block, ChannelHistory history, QuantisedSpectrum spectrum) {
        int end = block.edge(spectrum.activeBands);
        Arrays.fill(other, end, block.size(), (char) 0);
        System.arraycopy(ownSums, 0, otherSums, 0, spectrum.activeBands);
        Arrays.fill(otherSums, spectrum.activeBands, Bands.MOST, 0);
        if (end == 0) {
            return;
        }
        int keep = model.weight(situationWeights + 3) * model.weight(sizeWeights + 5) >> 6;
        keep = Math.min(64, keep);
        char[] magnitudes = history.magnitudes;
        short[] levels = spectrum.levels;
        for (int k = 0; k < end; k++) {
            int magnitude = Math.min(127, Math.abs(levels[k])) << 5;
            other[k] = (char) magnitude;
            magnitudes[k] = (char) ((keep * magnitudes[k] + (64 - keep) * magnitude) >> 6);
        }
        Arrays.fill(magnitudes, end, block.size(), (char) 0);
        history.size = block.size();
    }
}
