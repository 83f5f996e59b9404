package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;

/** Codes how loud the noise is that stands in for levels of zero, for a few bands at a time. Format, section 4.10. */
public final class NoiseFill {
    /** The bands that share a code. */
    public static final int GROUP = 2;

    /** Codes run from 0, no noise, to this. */
    public static final int LOUDEST = 11;

    private static final int DENSITIES = 5;
    static final int CONTEXTS = DENSITIES * (LOUDEST + 1) * (LOUDEST + 1);

    private final Distributions table;
    private final boolean countsLevels;

    NoiseFill(EntropyModel model) {
        countsLevels = !model.hasPairs();
        table = model.table(Table.FILL);
    }

    /** The noise's amplitude in steps. */
    public static float amplitude(int code) {
        return code == 0 ? 0 : StepCoder.size(StepCoder.UNITY + code - LOUDEST);
    }

    void write(SymbolSink sink, Block block, ChannelMemory memory, QuantisedSpectrum spectrum) {
        for (int band = 0; band < spectrum.activeBands; band += GROUP) {
            if (isSent(block, band, spectrum)) {
                sink.symbol(table, context(block, band, memory, spectrum), spectrum.fills[band]);
            }
        }
    }

    void read(RansDecoder in, Block block, ChannelMemory memory, QuantisedSpectrum spectrum) {
        for (int band = 0; band < spectrum.activeBands; band += GROUP) {
            int code = isSent(block, band, spectrum) ? in.symbol(table, context(block, band, memory, spectrum)) : 0;
            for (int i = band; i < band + GROUP; i++) {
                spectrum.fills[i] = code;
            }
        }
    }

    /** Whether the group from a band on has a code. Copies have no noise, so a group of them has the code 0. */
    public static boolean isSent(Block block, int band, QuantisedSpectrum spectrum) {
        return !block.isCopy(band) || !block.isCopy(Math.min(band + GROUP, spectrum.activeBands) - 1);
    }

    /** How dense the group is, the code below, and the previous block's code. */
    int context(Block block, int band, ChannelMemory memory, QuantisedSpectrum spectrum) {
        int last = Math.min(band + GROUP, spectrum.activeBands) - 1;
        int width = block.edge(last + 1) - block.edge(band);
        int density = countsLevels
                ? density(spectrum.sounding[band] + (last > band ? spectrum.sounding[last] : 0), width)
                : density(spectrum.coded[band], spectrum.coded[last], width);
        int below = band == 0 ? 0 : spectrum.fills[band - 1];
        return (density * (LOUDEST + 1) + below) * (LOUDEST + 1)
                + memory.fills[block.bands().centreZone(band)];
    }

    private static int density(int sounding, int width) {
        return sounding == 0
                ? 0
                : 8 * sounding < width ? 1 : 3 * sounding < width ? 2 : 3 * sounding < 2 * width ? 3 : 4;
    }

    /** Version 3 spares a decoder the count. */
    private static int density(boolean firstCoded, boolean lastCoded, int width) {
        return firstCoded != lastCoded ? 1 : !firstCoded ? 0 : width <= 16 ? 2 : width <= 96 ? 3 : 4;
    }
}
