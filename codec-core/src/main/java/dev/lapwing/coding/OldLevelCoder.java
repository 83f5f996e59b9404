package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;

/**
 * Codes the levels in versions 1 and 2, band by band: a flag, then an index and a sign for each coefficient. Format,
 * section 4.9.
 */
final class OldLevelCoder implements LevelCoder {
    private final Distributions bandTable;
    private final Distributions levelTable;
    private final OldLevelContext context;

    /**
     * The four lanes' states, a byte each, from the lowest: the next coefficient's, the third's, the second's, the
     * fourth's.
     */
    private int lanes;

    private int channel;

    OldLevelCoder(EntropyModel model, int channels, int longestBlock) {
        bandTable = model.table(Table.BAND_CODED);
        levelTable = model.table(Table.LEVEL);
        context = new OldLevelContext(model, channels, longestBlock);
    }

    @Override
    public void grow(int longestBlock) {
        context.grow(longestBlock);
    }

    @Override
    public void prepare(Block block, int nextChannel, ChannelMemory memory, QuantisedSpectrum spectrum) {
        channel = nextChannel;
        if (spectrum.activeBands > 0) {
            context.prepare(block, channel, memory, spectrum);
        }
    }

    @Override
    public void write(SymbolSink sink, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        byte[] sums = context.sums(channel);
        lanes = 0;
        context.startSpectrum();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            if (!block.isCopy(band)) {
                sink.symbol(bandTable, context.bandContext(block, band, coded), spectrum.coded[band] ? 1 : 0);
            }
            coded = spectrum.coded[band];
            if (coded) {
                context.startBand(block, band);
                writeBand(sink, trellis, spectrum.levels, sums, block.edge(band) / 2, block.edge(band + 1) / 2);
            } else {
                skipBand(sums, block.edge(band) / 2, block.edge(band + 1) / 2);
            }
        }
        context.remember(block, channel, spectrum);
    }

    @Override
    public void read(RansDecoder in, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        byte[] sums = context.sums(channel);
        lanes = 0;
        context.startSpectrum();
        boolean coded = true;
        for (int band = 0; band < spectrum.activeBands; band++) {
            int from = block.edge(band) / 2;
            int to = block.edge(band + 1) / 2;
            coded = !block.isCopy(band) && in.symbol(bandTable, context.bandContext(block, band, coded)) == 1;
            spectrum.coded[band] = coded;
            if (coded) {
                context.startBand(block, band);
                spectrum.sounding[band] = readBand(in, trellis, spectrum.levels, sums, from, to);
            } else {

                spectrum.sounding[band] = 0;
                skipBand(sums, from, to);
            }
        }
        context.remember(block, channel, spectrum);
    }

    private void writeBand(SymbolSink sink, Trellis trellis, short[] levels, byte[] sums, int from, int to) {
        int states = lanes;
        for (int pair = from; pair < to; pair++) {
            int shared = context.context(pair);
            int first = levels[2 * pair];
            int second = levels[2 * pair + 1];
            int firstIndex = Trellis.index(Math.abs(first));
            int secondIndex = Trellis.index(Math.abs(second));
            sums[pair] = (byte) context.follow(Math.abs(first) + Math.abs(second));
            sink.signedMagnitude(levelTable, shared + (states & 1), firstIndex, first >>> 31);
            sink.signedMagnitude(levelTable, shared + ((states >> 16) & 1), secondIndex, second >>> 31);
            states = trellis.afterPair(states, firstIndex | (secondIndex << 16));
        }
        lanes = states;
    }

    /**
     * Returns how many of the levels are not zero. All decoding waits on this loop, so it works on both of a pair at
     * once.
     */
    private int readBand(RansDecoder in, Trellis trellis, short[] levels, byte[] sums, int from, int to) {
        int states = lanes;
        int sounding = 0;
        for (int pair = from; pair < to; pair++) {
            int shared = context.context(pair);
            int indexes = in.signedMagnitude(levelTable, shared + (states & 1));
            int negative = in.sign();
            indexes |= in.signedMagnitude(levelTable, shared + ((states >> 16) & 1)) << 16;
            negative |= in.sign() << 16;
            int nonZero = ((indexes + 0x7FFF_7FFF) >>> 15) & Trellis.BOTH;
            int magnitudes = 2 * indexes - (nonZero & states);
            sums[pair] = (byte) context.follow((magnitudes & 0xFFFF) + (magnitudes >>> 16));
            states = trellis.afterPair(states, indexes);
            int both = (magnitudes ^ (negative * 0xFFFF)) + negative;
            levels[2 * pair] = (short) both;
            levels[2 * pair + 1] = (short) (both >> 16);
            sounding += nonZero;
        }
        lanes = states;
        return (sounding & 0xFFFF) + (sounding >>> 16);
    }

    /** A band that is left out still takes its turns among the lanes. */
    private void skipBand(byte[] sums, int from, int to) {
        lanes = (to - from) % 2 == 0 ? lanes : Trellis.otherPairFirst(lanes);
        Arrays.fill(sums, from, to, (byte) 0);
        context.skipBand();
    }
}
