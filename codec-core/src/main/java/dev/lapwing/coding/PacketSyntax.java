package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;
import org.jspecify.annotations.Nullable;

/**
 * The frame around the coding tools: which channels form a group, their overlaps at the packet's start, and each
 * block's size and overlap. Format, section 4.5.
 */
public final class PacketSyntax {
    private static final int RUNG_BITS = 5;

    private final int longest;
    private final boolean hasPairs;
    private final Bands[] bands;
    private final Distributions sizeTable;
    private final Distributions overlapTable;
    private final RotationCoder rotations;
    private final SpectrumCoder spectra;
    private @Nullable PredictionCoder predictions;
    private int lastRung;

    public PacketSyntax(EntropyModel model, int sampleRate, int channels) {
        this(model, sampleRate, channels, PacketLayout.of(sampleRate, channels).longestBlock(), true);
    }

    PacketSyntax(EntropyModel model, int sampleRate, int channels, int capacity, boolean encodes) {
        longest = PacketLayout.of(sampleRate, channels).longestBlock();
        bands = Bands.byRung(sampleRate, longest);
        hasPairs = model.hasPairs();
        sizeTable = model.table(Table.BLOCK_SIZE);
        overlapTable = model.table(Table.OVERLAP);
        rotations = new RotationCoder(model, channels, bands(longest).count());
        spectra = new SpectrumCoder(model, channels, capacity, encodes);
    }

    public Bands bands(int size) {
        return bands[Lengths.rungOf(size)];
    }

    public RotationCoder rotations() {
        return rotations;
    }

    /** Made on first use, so that a version 1 stream loads nothing of it. */
    public PredictionCoder predictions() {
        if (predictions == null) {
            predictions = new PredictionCoder();
        }
        return predictions;
    }

    public SpectrumCoder spectra() {
        return spectra;
    }

    /**
     * Writes a channel's group, which is at most one more than any before it, and its overlap with the packet before.
     */
    public static void writeChannel(SymbolSink sink, int groupsSoFar, int group, int left) {
        sink.bits(group, bitsFor(groupsSoFar));
        sink.bits(Lengths.rungOf(left), RUNG_BITS);
    }

    /** Reads all channels' groups and overlaps, and returns the number of groups. */
    int readChannels(RansDecoder in, int[] groups, int[] lefts) {
        int count = 0;
        for (int channel = 0; channel < groups.length; channel++) {
            groups[channel] = in.bits(bitsFor(count));
            if (groups[channel] > count) {
                throw new MalformedPacketException("a channel group out of order");
            }
            count = Math.max(count, groups[channel] + 1);
            lefts[channel] = length(in.bits(RUNG_BITS), 0);
        }
        return count;
    }

    public void writeGroup(SymbolSink sink, int channels, GroupHeader header) {
        header.write(sink);
        startGroup(channels, header.trellis());
    }

    void readGroup(RansDecoder in, int channels, GroupHeader header) {
        header.read(in);
        if (hasPairs && header.trellis() != Trellis.STATES_8) {
            throw new MalformedPacketException("a trellis of an older version");
        }
        startGroup(channels, header.trellis());
    }

    /** Writes what a predicted packet adds to a group's header: the overlap at the group's end. */
    public void writeLastOverlap(SymbolSink sink, int right) {
        sink.bits(Lengths.rungOf(right), RUNG_BITS);
        predictions().startGroup();
    }

    int readLastOverlap(RansDecoder in) {
        predictions().startGroup();
        return length(in.bits(RUNG_BITS), 0);
    }

    /** Writes a block's size and, unless it is the first, its overlap with the block before. */
    public void writeBlock(SymbolSink sink, int size, int overlap) {
        int rung = Lengths.rungOf(size);
        sink.symbol(sizeTable, lastRung, rung);
        if (lastRung > 0) {
            sink.symbol(overlapTable, Math.min(lastRung, rung), Lengths.rungOf(overlap));
        }
        lastRung = rung;
    }

    int readSize(RansDecoder in) {
        return length(in.symbol(sizeTable, lastRung), Lengths.SHORTEST_BLOCK);
    }

    int readOverlap(RansDecoder in, int size) {
        int context = Math.min(lastRung, Lengths.rungOf(size));
        lastRung = Lengths.rungOf(size);
        return context == 0 ? 0 : length(in.symbol(overlapTable, context), 0);
    }

    private void startGroup(int channels, Trellis trellis) {
        lastRung = 0;
        rotations.startGroup(channels);
        spectra.startGroup(channels, trellis);
    }

    private int length(int rung, int least) {
        int length = Lengths.at(rung);
        if (length < least || length > longest) {
            throw new MalformedPacketException("a block or overlap of " + length + " frames");
        }
        return length;
    }

    static int bitsFor(int largest) {
        return 32 - Integer.numberOfLeadingZeros(largest);
    }
}
