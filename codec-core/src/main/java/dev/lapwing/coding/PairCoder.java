package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;

/** Codes the levels in version 3, band by band: a flag, and then a symbol for each pair. Format, section 8.4. */
final class PairCoder implements LevelCoder {
    private final Distributions bandTable;
    private final PairContext context;
    private final PairReader reader;

    /** For writing: the lanes of even pairs and of odd ones. */
    private final int[] lanes = new int[2];

    PairCoder(EntropyModel model, int channels, int longestBlock) {
        bandTable = model.table(Table.BAND_CODED);
        context = new PairContext(model, channels, longestBlock);
        reader = new PairReader(context);
    }

    PairContext context() {
        return context;
    }

    @Override
    public void grow(int longestBlock) {
        context.grow(longestBlock);
    }

    @Override
    public void open(byte[] payload, int from, int length) {
        reader.open(payload, from, length);
    }

    @Override
    public int close() {
        return reader.close();
    }

    @Override
    public void prepare(Block block, int channel, ChannelMemory memory, QuantisedSpectrum spectrum) {
        context.prepare(block, channel, memory);
    }

    @Override
    public void write(SymbolSink sink, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        for (int band = 0; band < spectrum.activeBands; band++) {
            if (!block.isCopy(band)) {
                sink.symbol(bandTable, bandContext(block, band, spectrum), spectrum.coded[band] ? 1 : 0);
            }
        }
        int bands = codedBands(spectrum);
        context.foresee(block, spectrum, bands);
        Arrays.fill(lanes, 0);
        for (int band = 0; band < bands; band++) {
            int from = block.edge(band) / 2;
            int to = block.edge(band + 1) / 2;
            if (spectrum.coded[band]) {
                context.startBand(spectrum, band);
                writeBand(sink, spectrum.levels, from, to);
            } else {
                context.skipBand(from, to);
            }
        }
        context.remember(block.edge(bands) / 2);
    }

    @Override
    public void read(RansDecoder in, Block block, Trellis trellis, QuantisedSpectrum spectrum) {
        for (int band = 0; band < spectrum.activeBands; band++) {
            spectrum.coded[band] = !block.isCopy(band) && in.symbol(bandTable, bandContext(block, band, spectrum)) == 1;
        }
        int bands = codedBands(spectrum);
        context.foresee(block, spectrum, bands);
        reader.startSpectrum();
        for (int band = 0, end; band < bands; band = end) {
            end = band + 1;
            while (end < bands && spectrum.coded[end] == spectrum.coded[band]) {
                end++;
            }
            if (spectrum.coded[band]) {
                context.startBand(spectrum, band);
                reader.read(spectrum.levels, block.edge(band) / 2, block.edge(end) / 2);
            } else {
                context.skipBand(block.edge(band) / 2, block.edge(end) / 2);
            }
        }
        context.remember(block.edge(bands) / 2);
    }

    private int bandContext(Block block, int band, QuantisedSpectrum spectrum) {
        return context.bandContext(block, band, band > 0 && spectrum.coded[band - 1]);
    }

    /** Returns the number of bands up to the last that is coded. */
    private static int codedBands(QuantisedSpectrum spectrum) {
        int bands = spectrum.activeBands;
        while (bands > 0 && !spectrum.coded[bands - 1]) {
            bands--;
        }
        return bands;
    }

    private void writeBand(SymbolSink sink, short[] levels, int from, int to) {
        for (int pair = from; pair < to; pair++) {
            int pairContext = 4 * context.classOf(pair) + (lanes[pair & 1] & 3);
            int negative = (levels[2 * pair] >>> 31) | (levels[2 * pair + 1] >>> 31) << 1;
            int first = Math.abs(levels[2 * pair]);
            int second = Math.abs(levels[2 * pair + 1]);
            context.follow(pair, first + second);
            first = Trellis.index(first);
            second = Trellis.index(second);
            sink.pair(pair & 1, pairContext, first, second, negative);
            lanes[pair & 1] = Trellis.nextOfTwo(lanes[pair & 1], 0) ^ ((first & 1) << 2) ^ ((second & 1) << 3);
        }
    }
}
