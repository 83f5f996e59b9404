package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RangeDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;

/** Codes the levels, band by band: a flag, then an index and a sign for each coefficient. Format, section 8.3. */
final class LevelCoder {
    private final Distributions bandTable;
    private final Distributions levelTable;
    private final LevelContext context;

    /** Carried from band to band. */
    private int state;

    private int near;

    LevelCoder(Model model, LevelContext context) {
        bandTable = model.table(Table.BAND_CODED);
        levelTable = model.table(Table.LEVEL);
        this.context = context;
    }

    void write(SymbolSink sink, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        state = 0;
        near = context.firstNear();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            sink.symbol(bandTable, context.bandContext(block, band, coded), spectrum.coded[band] ? 1 : 0);
            coded = spectrum.coded[band];
            if (coded) {
                writeBand(sink, trellis, spectrum.levels, block.edge(band), block.edge(band + 1));
            } else {
                near = 0;
            }
        }
    }

    void read(RangeDecoder in, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        state = 0;
        near = context.firstNear();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            coded = in.symbol(bandTable, context.bandContext(block, band, coded)) == 1;
            spectrum.coded[band] = coded;
            if (coded) {
                readBand(in, trellis, spectrum.levels, block.edge(band), block.edge(band + 1));
            } else {
                Arrays.fill(spectrum.levels, block.edge(band), block.edge(band + 1), (short) 0);
                near = 0;
            }
        }
    }

    private void writeBand(SymbolSink sink, Trellis trellis, short[] levels, int from, int to) {
        context.smooth(from, to);
        for (int k = from; k < to; k++) {
            int magnitude = Math.abs(levels[k]);
            int index = Trellis.index(magnitude);
            sink.magnitude(levelTable, context.context(k, near) + (state & 1), index);
            sink.bits(levels[k] >>> 31, -index >>> 31);
            state = trellis.next(state, index);
            near = context.nextNear(near, magnitude);
        }
    }

    private void readBand(RangeDecoder in, Trellis trellis, short[] levels, int from, int to) {
        context.smooth(from, to);
        for (int k = from; k < to; k++) {
            int index = in.magnitude(levelTable, context.context(k, near) + (state & 1));
            int magnitude = Trellis.level(state, index);
            int negative = in.bits(-index >>> 31);
            levels[k] = (short) ((magnitude ^ -negative) + negative);
            state = trellis.next(state, index);
            near = context.nextNear(near, magnitude);
        }
    }
}
