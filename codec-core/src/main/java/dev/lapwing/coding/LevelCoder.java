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

    /** The four lanes' states, a byte each, with the next coefficient's lowest. */
    private int lanes;

    private long near;

    LevelCoder(Model model, LevelContext context) {
        bandTable = model.table(Table.BAND_CODED);
        levelTable = model.table(Table.LEVEL);
        this.context = context;
    }

    void write(SymbolSink sink, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        lanes = 0;
        near = context.firstNear();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            sink.symbol(bandTable, context.bandContext(block, band, coded), spectrum.coded[band] ? 1 : 0);
            coded = spectrum.coded[band];
            if (coded) {
                context.startBand(block, band);
                writeBand(sink, trellis, spectrum.levels, block.edge(band), block.edge(band + 1));
            } else {

                skipBand(block.edge(band + 1) - block.edge(band));
            }
        }
    }

    void read(RangeDecoder in, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        lanes = 0;
        near = context.firstNear();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            coded = in.symbol(bandTable, context.bandContext(block, band, coded)) == 1;
            spectrum.coded[band] = coded;
            if (coded) {
                context.startBand(block, band);
                spectrum.sounding[band] =
                        readBand(in, trellis, spectrum.levels, block.edge(band), block.edge(band + 1));
            } else {
                Arrays.fill(spectrum.levels, block.edge(band), block.edge(band + 1), (short) 0);
                spectrum.sounding[band] = 0;

                skipBand(block.edge(band + 1) - block.edge(band));
            }
        }
    }

    private void writeBand(SymbolSink sink, Trellis trellis, short[] levels, int from, int to) {
        for (int k = from; k < to; k += 2) {
            int shared = context.context(k, near);
            int first = Trellis.index(Math.abs(levels[k]));
            int second = Trellis.index(Math.abs(levels[k + 1]));
            sink.signedMagnitude(levelTable, shared + (lanes & 1), first, levels[k] >>> 31);
            sink.signedMagnitude(levelTable, shared + ((lanes >> 8) & 1), second, levels[k + 1] >>> 31);
            lanes = advance(lanes, trellis, first, second);
            near = context.nextNear(near, Math.abs(levels[k]) + Math.abs(levels[k + 1]));
        }
    }

    /** Returns how many of the levels are not zero. */
    private int readBand(RangeDecoder in, Trellis trellis, short[] levels, int from, int to) {
        int states = lanes;
        long estimate = near;
        int sounding = 0;
        for (int k = from; k < to; k += 2) {
            int shared = context.context(k, estimate);
            int firstSigned = in.signedMagnitude(levelTable, shared + (states & 1));
            int secondSigned = in.signedMagnitude(levelTable, shared + ((states >> 8) & 1));
            int firstIndex = firstSigned >> 1;
            int secondIndex = secondSigned >> 1;
            int first = Trellis.level(states, firstIndex);
            int second = Trellis.level(states >> 8, secondIndex);
            estimate = context.nextNear(estimate, first + second);
            states = advance(states, trellis, firstIndex, secondIndex);
            levels[k] = (short) (first * (1 - 2 * (firstSigned & 1)));
            levels[k + 1] = (short) (second * (1 - 2 * (secondSigned & 1)));
            sounding += (-firstIndex >>> 31) + (-secondIndex >>> 31);
        }
        lanes = states;
        near = estimate;
        return sounding;
    }

    /** Moves on the two lanes of a pair, and brings the other two to the front. */
    private static int advance(int states, Trellis trellis, int firstIndex, int secondIndex) {
        return (states >>> 16)
                | (trellis.next(states & 0xFF, firstIndex) << 16)
                | (trellis.next((states >> 8) & 0xFF, secondIndex) << 24);
    }

    /** A band that is left out still takes its turns among the lanes. */
    private void skipBand(int width) {
        lanes = Integer.rotateRight(lanes, 8 * width);
        near = 0;
    }
}
