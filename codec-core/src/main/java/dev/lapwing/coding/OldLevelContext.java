package dev.lapwing.coding;

import java.util.Arrays;

/**
 * Foresees how large a level will be, which picks its table. The <i>near</i> estimate follows the levels just below
 * it. The <i>far</i> estimate corrects that by how the same place stood out in earlier blocks and in the previous
 * channel. Both are worked out for a pair of coefficients at a time, to halve the work. Magnitudes count in 32nds of a
 * step. Format, section 4.8.
 */
final class OldLevelContext {
    private static final int NEAR_BUCKETS = 32;
    private static final int FAR_BUCKETS = 24;
    static final int CONTEXTS = 2 * NEAR_BUCKETS * FAR_BUCKETS;

    // The weights of each size class.
    private static final int FAST_RATE = 0;
    private static final int SLOW_RATE = 1;
    private static final int FAST_SHARE = 2;
    private static final int KEEP = 3;
    private static final int OTHER_PRIOR = 4;
    private static final int PAST_RATE = 5;
    private static final int SIZE_BIAS = 6;
    private static final int SIZE_SLOPE = 7;
    private static final int BY_SIZE = 8;

    // The weights of each situation.
    private static final int OWN = 0;
    private static final int OTHER = 1;
    private static final int FLOOR = 2;
    private static final int KEEP_SHARE = 3;
    private static final int HERE = 4;
    private static final int PAST = 5;
    private static final int BIAS = 6;
    private static final int STEP_RISE = 7;
    private static final int STEP_CHANGE = 8;
    private static final int BY_SITUATION = 9;

    static final int WEIGHTS = 3 * BY_SIZE + ChannelMemory.SITUATIONS * BY_SITUATION;

    /** Estimates stop here, which keeps every product below within an int. */
    private static final int LARGEST = 4095;

    private static final int LARGEST_LEVEL = 127;

    /** The contexts of one near bucket. */
    private static final int ROW = 2 * FAR_BUCKETS;

    /** An estimate's bucket, about three to the octave, times {@link #ROW}. */
    private static final char[] NEAR_ROW = new char[LARGEST + 1];

    /** The binary logarithm of a value plus 4, less 2, in 8ths; linear within each octave. */
    private static final byte[] LOG = new byte[2 * (LARGEST + 1)];

    /** Clamps a value from -256 to 255, taken modulo 512, to the far buckets, and doubles it. */
    private static final byte[] FAR_BUCKET = new byte[512];

    static {
        for (int bucket = 0, from = 0; bucket < NEAR_BUCKETS; bucket++, from += 1 + from / 4) {
            Arrays.fill(NEAR_ROW, from, bucket == NEAR_BUCKETS - 1 ? LARGEST + 1 : from + 1 + from / 4, (char)
                    (bucket * ROW));
        }
        for (int log = 80, to = LOG.length; log >= 0; log--) {
            int from = (((8 + log % 8) << (log / 8)) + 1) / 2 - 4;
            Arrays.fill(LOG, from, to, (byte) log);
            to = from;
        }
        for (int bucket = 0; bucket < FAR_BUCKET.length / 2; bucket++) {
            FAR_BUCKET[bucket] = (byte) (2 * Math.min(FAR_BUCKETS - 1, bucket));
        }
    }

    private final EntropyModel model;
    private final Past[] pasts;

    /** By pair, from index 1 on: the memory and the previous channel together. */
    private char[] mixed;

    /** By band: the sums of the previous channel's memory and of this channel's, before this block. */
    private final int[] otherSums = new int[Bands.MOST];

    private final int[] ownSums = new int[Bands.MOST];
    private final int[] mixedSums = new int[Bands.MOST];
    private final int[] biases = new int[Bands.MOST];
    private byte[] far;

    private int sizeWeights;
    private int situationWeights;

    private int fastKeep;
    private int slowKeep;

    /** What a magnitude of 1 adds to the two running means. */
    private int fastGain;

    private int slowGain;

    /** The two running means, whose sum is the near estimate in 8192ths of a step. */
    private int fast;

    private int slow;

    OldLevelContext(EntropyModel model, int channels, int longestBlock) {
        this.model = model;
        pasts = new Past[channels];
        for (int channel = 0; channel < channels; channel++) {
            pasts[channel] = new Past();
        }
        grow(longestBlock);
    }

    void grow(int longestBlock) {
        mixed = new char[longestBlock / 2 + 4];
        far = new byte[longestBlock / 2 + 1];
        for (Past past : pasts) {
            past.grow(longestBlock);
        }
    }

    /** By pair: where the sums of a channel's magnitudes go. */
    byte[] sums(int channel) {
        return pasts[channel].last;
    }

    private int bySize(int weight) {
        return model.weight(sizeWeights + weight);
    }

    private int bySituation(int weight) {
        return model.weight(situationWeights + weight);
    }

    /** Brings the memory to this block's size and steps, and mixes it with the previous channel. */
    void prepare(Block block, int channel, ChannelMemory memory, QuantisedSpectrum spectrum) {
        sizeWeights = StepCoder.WEIGHTS + Lengths.sizeClass(block.size()) * BY_SIZE;
        situationWeights = StepCoder.WEIGHTS + 3 * BY_SIZE + memory.situation(block, channel) * BY_SITUATION;
        fastKeep = 64 - bySize(FAST_RATE);
        slowKeep = 64 - bySize(SLOW_RATE);
        fastGain = bySize(FAST_SHARE) * bySize(FAST_RATE);
        slowGain = (64 - bySize(FAST_SHARE)) * bySize(SLOW_RATE);
        pasts[channel].resize(memory.size, block.size(), mixed);
        for (int band = 0; band < spectrum.activeBands; band++) {
            int zone = block.bands().centreZone(band);
            int coarser = spectrum.steps[band] - memory.steps[zone];
            mix(pasts[channel], pasts[Math.max(0, channel - 1)], block, band, channel, Past.factor(coarser));
            int rise = band == 0 ? 0 : spectrum.steps[band] - spectrum.steps[band - 1];
            biases[band] = 32 * (bySituation(BIAS) + bySize(SIZE_BIAS))
                    - (bySize(SIZE_SLOPE) - 32) * (zone - 16)
                    + 4 * (bySituation(STEP_RISE) - 32) * Math.max(-4, Math.min(4, rise))
                    + 4 * (bySituation(STEP_CHANGE) - 32) * (memory.size == 0 ? 0 : Math.max(-6, Math.min(6, coarser)));
        }
        mixed[0] = mixed[1];
        mixed[block.edge(spectrum.activeBands) / 2 + 1] = 0;
    }

    private void mix(Past own, Past other, Block block, int band, int channel, int factor) {
        int from = block.edge(band) / 2;
        int to = block.edge(band + 1) / 2;
        int ownWeight = bySituation(OWN);
        int sum = own.update(from, to, factor);
        int otherWeight = 0;
        if (channel > 0) {
            int prior = bySize(OTHER_PRIOR) * (to - from) + 1;
            otherWeight = 16 * Math.min(512, bySituation(OTHER) * (sum + prior) / (otherSums[band] + prior));
        }
        ownSums[band] = sum;
        if (sum == 0 && (otherWeight == 0 || from >= other.extent)) {
            Arrays.fill(mixed, from + 1, to + 1, (char) 0);
            mixedSums[band] = 0;
            return;
        }
        char[] means = own.means;
        byte[] latest = other.last;
        sum = 0;
        for (int k = from; k < to; k++) {
            int value = Math.min(LARGEST, (ownWeight * means[k] + otherWeight * latest[k]) >> 6);
            mixed[k + 1] = (char) value;
            sum += value;
        }
        mixedSums[band] = sum;
    }

    /** The context of a band's flag, given whether the band below was coded. */
    int bandContext(Block block, int band, boolean belowCoded) {
        int width = block.edge(band + 1) - block.edge(band);
        int widthClass = width <= 8 ? 0 : width <= 48 ? 1 : 2;
        int expected = NEAR_ROW[Math.min(LARGEST, mixedSums[band] / 2)] / (2 * ROW);
        return ((band == 0 ? 2 : belowCoded ? 1 : 0) * 3 + widthClass) * 16 + expected;
    }

    /** Works out a band's far buckets, for {@link #context}. */
    void startBand(Block block, int band) {

        int from = block.edge(band) / 2;
        int floor = bySituation(FLOOR);
        int hereWeight = bySituation(HERE);
        int pastWeight = bySituation(PAST);
        int pastRate = bySize(PAST_RATE);
        char[] m = mixed;
        int past = 0;
        for (int i = 1; i <= 4; i++) {
            past += 16 * m[Math.max(0, from + 1 - i)];
        }
        // Two at a time, which may run into the next band: that is worked out later.
        for (int j = from, to = block.edge(band + 1) / 2; j < to; j += 2) {
            int base = biases[band] - pastWeight * log((past + 16 * floor) >> 6);
            int first = m[j + 1];
            int second = m[j + 2];
            far[j] = farBucket(base + hereWeight * log((m[j] + 6 * first + second + 2 * floor) >> 3));
            far[j + 1] = farBucket(base + hereWeight * log((first + 6 * second + m[j + 3] + 2 * floor) >> 3));
            past += ((32 * (first + second) - past) * pastRate) >> 6;
        }
    }

    private static int log(int value) {
        return LOG[value & (LOG.length - 1)];
    }

    private static byte farBucket(int sum) {
        return FAR_BUCKET[(sum >> 7) & (FAR_BUCKET.length - 1)];
    }

    /** The context of both coefficients of the next pair in an even state; an odd state's is one more. */
    int context(int pair) {
        return NEAR_ROW[((fast + slow) >> 8) & LARGEST] + far[pair];
    }

    /** Takes the sum of a pair's magnitudes into the near estimate, and returns it as the memory keeps it. */
    int follow(int pairSum) {
        int limited = Math.min(2 * LARGEST_LEVEL, pairSum);
        fast = ((fast * fastKeep) >> 6) + limited * fastGain;
        slow = ((slow * slowKeep) >> 6) + limited * slowGain;
        return Math.min(LARGEST_LEVEL, pairSum);
    }

    /** Sets the near estimate for the first pair. */
    void startSpectrum() {
        int mean = Math.min(32 * LARGEST_LEVEL, mixed[1]);
        fast = 4 * mean * bySize(FAST_SHARE);
        slow = 4 * mean * (64 - bySize(FAST_SHARE));
    }

    /** Sets it for the pair after a band that is left out. */
    void skipBand() {
        fast = 0;
        slow = 0;
    }

    /** Keeps a finished channel's sums for the next channel, and its levels for the next block. */
    void remember(Block block, int channel, QuantisedSpectrum spectrum) {
        System.arraycopy(ownSums, 0, otherSums, 0, spectrum.activeBands);
        Arrays.fill(otherSums, spectrum.activeBands, Bands.MOST, 0);
        pasts[channel].finish(
                block,
                spectrum,
                ownSums,
                spectrum.activeBands == 0 ? 0 : (bySituation(KEEP_SHARE) * bySize(KEEP)) >> 6);
    }

    /** The magnitudes that the earlier blocks have left of one channel. */
    private static final class Past {
        /** The factors of each third of an octave, in 256ths. */
        private static final int[] THIRDS = {256, 323, 406};

        /** By pair of coefficients: the sum of the last block's two magnitudes, up to {@link #LARGEST_LEVEL}. */
        byte[] last = {};

        /** By pair: a running mean of the magnitudes before those, in 32nds of a step. */
        char[] means = {};

        /** The pairs from this one on are zero in both, so the work on them is skipped. Few bits go to the top octave. */
        int extent;
        /** The 64ths of the means that stay when the last magnitudes go into them. */
        private int keep;

        void grow(int longestBlock) {
            last = Arrays.copyOf(last, longestBlock / 2);
            means = Arrays.copyOf(means, longestBlock / 2);
        }

        /** Stretches the magnitudes from the size of the last block, which is 0 if there was none. */
        void resize(int size, int newSize, char[] scratch) {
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
                int mean = Math.min(LARGEST, (blend(k) * factor) >> 13);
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
        }
    }
}
