package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;

/**
 * Codes which bands sound and their steps. A step is predicted from the bands below it, the previous block and the
 * previous channel. Format, section 4.7.
 */
public final class StepCoder {
    /** Step indexes run from 0 to this. */
    public static final int HIGHEST = 255;

    public static final int PER_OCTAVE = 3;

    /** The index of a step of 1. */
    public static final int UNITY = 160;

    static final int SILENT_CONTEXTS = 6;

    private static final int FEATURES = 4;
    static final int WEIGHTS = ChannelMemory.SITUATIONS * FEATURES;
    static final int CONTEXTS = ChannelMemory.SITUATIONS * 3 * 3 * 4;

    private static final float[] SIZES = sizes();

    private final EntropyModel model;
    private final Distributions silentTable;
    private final Distributions stepTable;

    /** By band: this channel's steps in the previous block. */
    private final int[] before = new int[Bands.MOST];

    /** By band: how the previous channel's steps moved in this block. */
    private final int[] otherChange = new int[Bands.MOST];

    /** By band: the part of the prediction, in 64ths, that does not depend on this channel's new steps. */
    private final int[] base = new int[Bands.MOST];

    private int situation;
    private int contextBase;
    private int belowWeight;

    private int trendWeight;

    StepCoder(EntropyModel model) {
        this.model = model;
        silentTable = model.table(Table.SILENT_BANDS);
        stepTable = model.table(Table.STEP);
    }

    private static float[] sizes() {
        float[] sizes = new float[HIGHEST + 1];
        for (int i = 0; i <= HIGHEST; i++) {
            sizes[i] = i < PER_OCTAVE
                    ? (float) StrictMath.pow(2, (double) (i - UNITY) / PER_OCTAVE)
                    : 2 * sizes[i - PER_OCTAVE];
        }
        return sizes;
    }

    /** The step that an index stands for. */
    public static float size(int index) {
        return SIZES[index];
    }

    void write(SymbolSink sink, Block block, int channel, ChannelMemory memory, QuantisedSpectrum spectrum) {
        int expected = expectedActive(block, memory);
        int surprise = Magnitudes.ofSigned(spectrum.activeBands - expected);
        sink.magnitude(silentTable, silentContext(block, channel, expected), surprise);
        int[] steps = spectrum.steps;
        if (spectrum.activeBands > 0 && memory.size == 0) {
            sink.bits(steps[0], 8);
        }
        prepare(block, channel, memory, steps[0]);
        int trend = 0;
        int miss = 0;
        for (int band = memory.size == 0 ? 1 : 0; band < spectrum.activeBands; band++) {
            int prediction = predict(band, steps[Math.max(0, band - 1)], trend);
            int context = context(prediction, miss);
            miss = steps[band] - rounded(prediction);
            if (!block.isCopy(band)) {
                sink.magnitude(stepTable, context, Magnitudes.ofSigned(miss));
            }
            trend = nextTrend(trend, band, steps[band]);
        }
    }

    void read(RansDecoder in, Block block, int channel, ChannelMemory memory, QuantisedSpectrum spectrum) {
        int expected = expectedActive(block, memory);
        int active = expected + Magnitudes.toSigned(in.magnitude(silentTable, silentContext(block, channel, expected)));
        if (active < 0 || active > block.bandCount()) {
            throw new MalformedPacketException("a count of " + active + " bands");
        }
        spectrum.activeBands = active;
        int[] steps = spectrum.steps;
        if (active > 0 && memory.size == 0) {
            steps[0] = in.bits(8);
        }
        prepare(block, channel, memory, steps[0]);
        int trend = 0;
        int miss = 0;
        for (int band = memory.size == 0 ? 1 : 0; band < active; band++) {
            int prediction = predict(band, steps[Math.max(0, band - 1)], trend);
            miss = block.isCopy(band) ? 0 : Magnitudes.toSigned(in.magnitude(stepTable, context(prediction, miss)));
            steps[band] = rounded(prediction) + miss;
            if (steps[band] < 0 || steps[band] > HIGHEST) {
                throw new MalformedPacketException("a step index of " + steps[band]);
            }
            trend = nextTrend(trend, band, steps[band]);
        }
    }

    /** Sets up the predictions for a channel. Until it has sounded, its first step stands in for the previous block. */
    void prepare(Block block, int channel, ChannelMemory memory, int firstStep) {
        if (memory.size == 0) {
            Arrays.fill(memory.steps, firstStep);
        }
        int count = block.bandCount();
        for (int band = 0; band < count; band++) {
            before[band] = memory.steps[block.bands().centreZone(band)];
        }

        situation = memory.situation(block, channel);
        contextBase = (situation * 3 + Lengths.sizeClass(block.size())) * 12;
        belowWeight = weight(0);
        trendWeight = weight(1);
        for (int band = 0; band < count; band++) {
            base[band] = 64 * before[band];
            if (channel > 0) {
                base[band] += weight(2) * otherChange[band] + (band > 0 ? weight(3) * otherChange[band - 1] : 0);
            }
        }
    }

    /** Keeps a finished channel's steps for the next channel and the next block. */
    void remember(Block block, ChannelMemory memory, QuantisedSpectrum spectrum) {
        int active = spectrum.activeBands;
        for (int band = 0; band < block.bandCount(); band++) {
            otherChange[band] = band < active ? spectrum.steps[band] - before[band] : 0;
        }
        block.bands().store(spectrum.steps, active, memory.steps);
        memory.silentFrom =
                active == block.bandCount() ? Bands.MOST : block.bands().firstZone(active);
    }

    /** A band's expected step in 64ths, given the step of the band below and the trend under it. */
    public int predict(int band, int below, int trend) {
        int prediction = base[band] + ((trendWeight * trend) >> 4);
        prediction += band > 0 ? belowWeight * (below - before[band - 1]) : 0;

        return Math.max(0, Math.min(64 * HIGHEST, prediction));
    }

    /** The running mean, in 16ths, of how far the steps have moved since the previous block. */
    public int nextTrend(int trend, int band, int step) {
        int change = 16 * (step - before[band]);
        return band == 0 ? change : trend + ((change - trend) >> 2);
    }

    public static int rounded(int prediction) {
        return (prediction + 32) >> 6;
    }

    /** The code length of a step that is {@code miss} from its prediction, after one that was {@code lastMiss}. */
    public int cost(int prediction, int lastMiss, int miss) {
        return Magnitudes.cost(
                stepTable.costs(), context(prediction, lastMiss) * stepTable.symbols(), Magnitudes.ofSigned(miss));
    }

    private int context(int prediction, int lastMiss) {
        return contextBase + Math.min(2, Math.abs(lastMiss)) * 4 + (((prediction + 32) >> 4) & 3);
    }

    private int weight(int feature) {
        return model.weight(situation * FEATURES + feature);
    }

    private static int expectedActive(Block block, ChannelMemory memory) {
        int band = block.bandCount();
        while (band > 0 && block.bands().centreZone(band - 1) >= memory.silentFrom) {
            band--;
        }
        return band;
    }

    private static int silentContext(Block block, int channel, int expected) {
        return 2 * (expected == 0 ? 0 : expected < block.bandCount() ? 1 : 2) + Math.min(channel, 1);
    }
}
