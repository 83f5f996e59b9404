package dev.lapwing.coding;

import java.util.Arrays;

/**
 * Foresees how loud a pair of levels will be, which picks its table. Loudness is a logarithm, in 256ths of a class. It
 * is what the same place had in earlier blocks and in the previous channel, plus a <i>trend</i> and a <i>swing</i> that follow, slowly and quickly, how the
 * pairs just below differed from what was foreseen. Format, section 8.3.
 */
public final class PairContext {
    /** A class of {@link PairTables} is 2 to this power of loudness. */
    static final int CLASS_BITS = 8;

    private static final int LOUDEST = (PairTables.CLASSES << CLASS_BITS) - 1;

    static final int BAND_CONTEXTS = 3 * 3 * 4 * 4;

    /** A pair's loudness over that of its class counts in this many parts. */
    private static final int AS_FORESEEN = 32;

    private static final int MOST_SURPRISE = 127;

    /** By class: the surprise for each half of a step, in 1024ths. */
    private static final int[] SURPRISE_RATES = surpriseRates();

    /** A band that is left out is remembered as being this loud, and the past counts from here. */
    private static final int LEFT_OUT = 5 << CLASS_BITS;

    /** For a band's flag, a past is near that, or well above it, or neither. */
    private static final int NEAR_LEFT_OUT = 32;

    private static final int WELL_ABOVE = 300;

    // The weights of each situation and size class.
    private static final int OWN = 0;
    private static final int ABOVE = 1;
    private static final int OTHER = 2;
    private static final int BIAS = 3;
    private static final int HOLD = 4;
    private static final int KEEP = 5;
    private static final int START = 6;
    private static final int RESUME = 7;
    private static final int RISE = 8;
    private static final int PER_SET = 9;

    static final int WEIGHTS = 3 * ChannelMemory.SITUATIONS * PER_SET;

    private final EntropyModel model;

    /** By channel and pair: a running mean of the loudness. */
    private final short[][] pasts;

    /** By channel: the pair from which its past is all 0. Few bits go to the top octave. */
    private final int[] extents;

    private short[] own = {};
    private short[] other = {};
    private int channel;
    private int situation;
    private int set;

    /** By pair: the loudness that the pasts foresee, and once it is coded, its {@link #outcome}. */
    short[] line = {};

    /** The 64ths of the swing that stay with each pair. */
    int hold;

    int swing;

    int trend;

    PairContext(EntropyModel model, int channels, int longestBlock) {
        this.model = model;
        pasts = new short[channels][0];
        extents = new int[channels];
        grow(longestBlock);
    }

    private static int[] surpriseRates() {
        int[] rates = Arrays.copyOf(new int[] {52_016, 41_285, 32_768}, PairTables.CLASSES);
        for (int i = 3; i < rates.length; i++) {
            rates[i] = rates[i - 3] / 2;
        }
        return rates;
    }

    void grow(int longestBlock) {
        line = new short[longestBlock / 2 + 1];
        for (int i = 0; i < pasts.length; i++) {
            pasts[i] = Arrays.copyOf(pasts[i], longestBlock / 2 + 1);
        }
    }

    /** Turns to a channel of a block. */
    void prepare(Block block, int nextChannel, ChannelMemory memory) {
        channel = nextChannel;
        own = pasts[channel];
        other = pasts[Math.max(0, channel - 1)];
        situation = memory.situation(block, channel);
        set = StepCoder.WEIGHTS + (3 * situation + Lengths.sizeClass(block.size())) * PER_SET;
        hold = weight(HOLD);
        if (memory.size == 0) {
            cutAt(0);
        } else if (memory.size != block.size()) {
            stretch((memory.size << 12) / block.size(), block.size() / 2);
        }
    }

    private int weight(int index) {
        return model.weight(set + index);
    }

    /** Brings the past to a new block size, in which a pair is {@code stride} 4096ths of an old one. */
    private void stretch(int stride, int pairs) {
        short[] past = own;
        int end = Math.min(pairs, ((extents[channel] << 12) + stride - 1) / stride);
        if (stride > 4096) {
            for (int pair = 0, place = stride / 4; pair < end; pair++, place += stride) {
                past[pair] = (short) ((past[place >> 12] + past[(place + stride / 2) >> 12]) >> 1);
            }
        } else {
            for (int pair = end - 1, place = pair * stride + stride / 2; pair >= 0; pair--, place -= stride) {
                past[pair] = past[place >> 12];
            }
        }
        cutAt(end);
    }

    /** Forgets the past from a pair on. */
    private void cutAt(int pair) {
        Arrays.fill(own, pair, Math.max(pair, extents[channel]), (short) 0);
        extents[channel] = pair;
    }

    /** Returns the context of a band's flag, given whether the band below was coded. */
    public int bandContext(Block block, int band, boolean belowCoded) {
        int width = block.edge(band + 1) - block.edge(band);
        int widthClass = width <= 8 ? 0 : width <= 48 ? 1 : 2;
        int middle = (block.edge(band) + block.edge(band + 1)) / 4;
        int before = situation < 2 ? 0 : grade(own[middle]);
        int beside = channel == 0 ? 0 : grade(other[middle]);
        return (((band == 0 ? 2 : belowCoded ? 1 : 0) * 3 + widthClass) * 4 + before) * 4 + beside;
    }

    private static int grade(int past) {
        return Math.abs(past) < NEAR_LEFT_OUT ? 1 : past < WELL_ABOVE ? 2 : 3;
    }

    /** Works out what the pasts and the steps foresee for so many bands. */
    public void foresee(Block block, QuantisedSpectrum spectrum, int bands) {
        int pairs = block.edge(bands) / 2;
        System.arraycopy(own, 1, line, 0, pairs);
        mix(line, weight(ABOVE), own, weight(OWN), other, channel == 0 ? 0 : weight(OTHER), pairs);
        // A finer step makes the levels larger before the swing can tell.
        for (int band = 1, rise = weight(RISE); band < bands; band++) {
            int first = block.edge(band) / 2;
            int finer = rise * Math.max(-4, Math.min(4, spectrum.steps[band - 1] - spectrum.steps[band]));
            line[first] = (short) (line[first] + 4 * finer);
            line[first + 1] = (short) (line[first + 1] + 3 * finer);
        }
    }

    /** The JIT does this 16 at a time, as long as all arrays share the index and every shift is of a loaded value. */
    private void mix(short[] a, int aWeight, short[] b, int bWeight, short[] c, int cWeight, int pairs) {
        int bias = 32 * weight(BIAS);
        for (int i = 0; i < pairs; i++) {
            a[i] = (short) ((a[i] >> 5) * aWeight + (b[i] >> 5) * bWeight + (c[i] >> 5) * cWeight + bias);
        }
    }

    /** Takes the outcomes of so many pairs into the past, and forgets the past above them. */
    void remember(int pairs) {
        short[] past = own;
        short[] outcomes = line;
        int keep = weight(KEEP);
        int take = 32 - keep;
        int leftOut = LEFT_OUT / 32 * take;
        for (int i = 0; i < pairs; i++) {
            past[i] = (short) ((past[i] >> 5) * keep + (outcomes[i] >> 5) * take - leftOut);
        }
        cutAt(pairs);
    }

    /** Turns to a band that is coded, once it is known whether the one below is. */
    public void startBand(QuantisedSpectrum spectrum, int band) {
        if (band == 0 || !spectrum.coded[band - 1]) {
            trend = 0;
            swing = 16 * weight(band == 0 ? START : RESUME);
        }
    }

    void skipBand(int from, int to) {
        Arrays.fill(line, from, to, (short) LEFT_OUT);
    }

    /** Returns the class of the next pair. */
    public int classOf(int pair) {
        return loudness(pair) >> CLASS_BITS;
    }

    private int loudness(int pair) {
        int loudness = line[pair] + trend + swing;
        return (loudness & ~LOUDEST) == 0 ? loudness : loudness < 0 ? 0 : LOUDEST;
    }

    /** Moves on as if a pair of a class had a sum of magnitudes, and notes nothing. */
    public void suppose(int loudnessClass, int sum) {
        advance(surprise(loudnessClass, sum));
    }

    /** Notes the next pair's sum of magnitudes, and moves on. */
    void follow(int pair, int sum) {
        int loudness = loudness(pair);
        int surprise = surprise(loudness >> CLASS_BITS, sum);
        line[pair] = outcome(loudness, surprise);
        advance(surprise);
    }

    private void advance(int surprise) {
        swing = nextSwing(swing, hold, surprise);
        trend += surprise;
    }

    // These take the state as arguments, so that a decoder's loop can keep it in registers.

    /** Returns by how many 32nds a pair was louder than its class, from -32 up. */
    static int surprise(int loudnessClass, int sum) {
        return Math.min(
                MOST_SURPRISE,
                (((2 * Math.min(sum, 4095) + 1) * SURPRISE_RATES[loudnessClass] + 512) >> 10) - AS_FORESEEN);
    }

    static int nextSwing(int swing, int hold, int surprise) {
        return ((swing * hold) >> 6) + 8 * surprise;
    }

    /** Returns how loud a pair's place turned out to be. */
    static short outcome(int loudness, int surprise) {
        return (short) (loudness + 16 * surprise);
    }
}
