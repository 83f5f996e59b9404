package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RangeDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;

/** Codes the levels, band by band: a flag, then an index and a sign for each coefficient. Format, section 4.9. */
final class LevelCoder {
    private final Distributions bandTable;
    private final Distributions levelTable;
    private final LevelContext context;

    /** By lane; carried from band to band, like the near state. */
    private final int[] states = new int[Trellis.LANES];

    private long near;

    LevelCoder(Model model, LevelContext context) {
        bandTable = model.table(Table.BAND_CODED);
        levelTable = model.table(Table.LEVEL);
        this.context = context;
    }

    void write(SymbolSink sink, Block block, Trellis trellis, QuantisedSpectrum spectrum, byte[] magnitudes) {
        Arrays.fill(states, 0);
        near = context.firstNear();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            sink.symbol(bandTable, context.bandContext(block, band, coded), spectrum.coded[band] ? 1 : 0);
            coded = spectrum.coded[band];
            if (coded) {
                context.startBand(block, band);
                writeBand(sink, trellis, spectrum.levels, magnitudes, block.edge(band), block.edge(band + 1));
            } else {
                Arrays.fill(magnitudes, block.edge(band), block.edge(band + 1), (byte) 0);
                near = 0;
            }
        }
    }

    void read(RangeDecoder in, Block block, Trellis trellis, QuantisedSpectrum spectrum, byte[] magnitudes) {
        Arrays.fill(states, 0);
        near = context.firstNear();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            coded = in.symbol(bandTable, context.bandContext(block, band, coded)) == 1;
            spectrum.coded[band] = coded;
            if (coded) {
                context.startBand(block, band);
                spectrum.sounding[band] = readBand(in, trellis, spectrum.levels, magnitudes, block.edge(band), block.edge(band + 1));
            } else {
                Arrays.fill(spectrum.levels, block.edge(band), block.edge(band + 1), (short) 0);
                spectrum.sounding[band] = 0;
                Arrays.fill(magnitudes, block.edge(band), block.edge(band + 1), (byte) 0);
                near = 0;
            }
        }
    }

    private void writeBand(SymbolSink sink, Trellis trellis, short[] levels, byte[] magnitudes, int from, int to) {
        long estimate = near;
        for (int k = from; k < to; k++) {
            int state = states[k & (Trellis.LANES - 1)];
            int magnitude = Math.abs(levels[k]);
            int index = Trellis.index(magnitude);
            sink.magnitude(levelTable, context.context(k, estimate) + (state & 1), index);
            sink.bits(levels[k] >>> 31, -index >>> 31);
            magnitudes[k] = (byte) Math.min(ChannelHistory.LARGEST_LEVEL, magnitude);
            states[k & (Trellis.LANES - 1)] = trellis.next(state, index);
            estimate = context.nextNear(estimate, magnitude);
        }
        near = estimate;
    }

    /** Returns how many of the levels are not zero. */
    private int readBand(RangeDecoder in, Trellis trellis, short[] levels, byte[] magnitudes, int from, int to) {
        long estimate = near;
        int sounding = 0;
        for (int k = from; k < to; k++) {
            int state = states[k & (Trellis.LANES - 1)];
            int index = in.magnitude(levelTable, context.context(k, estimate) + (state & 1));
            int signs = -index >>> 31;
            int magnitude = Trellis.level(state, index);
            int negative = in.bits(signs);
            levels[k] = (short) ((magnitude ^ -negative) + negative);
            magnitudes[k] = (byte) Math.min(ChannelHistory.LARGEST_LEVEL, magnitude);
            states[k & (Trellis.LANES - 1)] = trellis.next(state, index);
            estimate = context.nextNear(estimate, magnitude);
            sounding += signs;
        }
        near = estimate;
        return sounding;
    }
}
