package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;

/** Codes each block's sources and its bands' modes, and tells the block which bands are copies. Format, section 7.3. */
public final class PredictionCoder {
    /** The most different lags in a group. */
    public static final int MOST_LAGS = 31;

    private static final int COUNT_BITS = 2;
    /** A lag is sent in two halves. */
    private static final int HALF_LAG_BITS = 14;

    private static final int AS_BELOW = 0;
    private static final int AS_BEFORE = 1;
    private static final int NEW = 2;

    private final int[] knownLags = new int[MOST_LAGS];
    private final int[] zoneModes = new int[Bands.MOST];
    private final Prediction last = new Prediction();
    private int known;

    /** Forgets the blocks so far. */
    public void startGroup() {
        known = 0;
        last.sources = 0;
        Arrays.fill(zoneModes, 0);
    }

    /** Returns the mode that a band had in the last block with sources, less any sources that this block lacks. */
    public int before(Block block, int band, int sources) {
        int mode = zoneModes[block.bands().centreZone(band)];
        return Prediction.mode(Prediction.setOf(mode) & ((1 << sources) - 1), Prediction.kindOf(mode));
    }

    /** Returns the code length of a band's mode. Band 0 takes its own mode before as that below. */
    public static int cost(int below, int before, int mode, int sources) {
        int change = changeOf(below, before, mode);
        return PredictionTables.CHANGE.cost(context(below, before), change)
                + (change == NEW ? PredictionTables.modes(sources).cost(0, mode) : 0);
    }

    public void write(SymbolSink sink, Block block, Prediction prediction) {
        writeSources(sink, prediction);
        for (int band = 0; prediction.sources > 0 && band < block.bandCount(); band++) {
            int before = before(block, band, prediction.sources);
            int below = band == 0 ? before : prediction.modes[band - 1];
            int change = changeOf(below, before, prediction.modes[band]);
            sink.symbol(PredictionTables.CHANGE, context(below, before), change);
            if (change == NEW) {
                sink.symbol(PredictionTables.modes(prediction.sources), 0, prediction.modes[band]);
            }
        }
        remember(block, prediction);
    }

    /** Reads the next block's prediction, which holds until the next call. */
    Prediction read(RansDecoder in, Block block) {
        if (in.bits(1) == 1) {
            readSources(in);
        }
        for (int band = 0; last.sources > 0 && band < block.bandCount(); band++) {
            int before = before(block, band, last.sources);
            int below = band == 0 ? before : last.modes[band - 1];
            int change = in.symbol(PredictionTables.CHANGE, context(below, before));
            last.modes[band] = (byte)
                    (change == AS_BELOW
                            ? below
                            : change == AS_BEFORE ? before : in.symbol(PredictionTables.modes(last.sources), 0));
        }
        remember(block, last);
        return last;
    }

    private void writeSources(SymbolSink sink, Prediction prediction) {
        boolean changed = prediction.sources != last.sources;
        for (int source = 0; source < prediction.sources; source++) {
            changed |= prediction.lags[source] != last.lags[source];
        }
        sink.bits(changed ? 1 : 0, 1);
        if (changed) {
            sink.bits(prediction.sources, COUNT_BITS);
            last.sources = prediction.sources;
            for (int source = 0; source < prediction.sources; source++) {
                last.lags[source] = prediction.lags[source];
                writeLag(sink, prediction.lags[source]);
            }
        }
    }

    private void writeLag(SymbolSink sink, int lag) {
        int index = 0;
        while (index < known && knownLags[index] != lag) {
            index++;
        }
        sink.bits(index, PacketSyntax.bitsFor(known));
        if (index == known) {
            sink.bits(lag >> HALF_LAG_BITS, HALF_LAG_BITS);
            sink.bits(lag, HALF_LAG_BITS);
            knownLags[known++] = lag;
        }
    }

    private void readSources(RansDecoder in) {
        last.sources = in.bits(COUNT_BITS);
        for (int source = 0; source < last.sources; source++) {
            int index = in.bits(PacketSyntax.bitsFor(known));
            if (index > known || index == MOST_LAGS) {
                throw new MalformedPacketException("a lag that was never given");
            }
            if (index == known) {
                knownLags[known++] = in.bits(HALF_LAG_BITS) << HALF_LAG_BITS | in.bits(HALF_LAG_BITS);
            }
            last.lags[source] = knownLags[index];
        }
    }

    private void remember(Block block, Prediction prediction) {
        Bands bands = block.bands();
        for (int band = 0; prediction.sources > 0 && band < block.bandCount(); band++) {
            Arrays.fill(zoneModes, bands.firstZone(band), bands.firstZone(band + 1), prediction.modes[band]);
        }
        block.setPrediction(prediction);
    }

    private static int changeOf(int below, int before, int mode) {
        return mode == below ? AS_BELOW : mode == before ? AS_BEFORE : NEW;
    }

    private static int context(int below, int before) {
        return 2 * (below == 0 ? 0 : Prediction.isCopy(below) ? 1 : 2) + (below == before ? 1 : 0);
    }
}
