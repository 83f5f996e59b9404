package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import java.util.Arrays;

/**
 * Decodes a payload block by block, so that samples can be had as they are needed. Once its buffers fit the blocks it
 * allocates nothing. Whatever breaks the format's rules is a {@link MalformedPacketException}. Not safe for several
 * threads. Format, section 4.5.
 */
public final class PacketDecoder {
    private final PacketLayout layout;
    private final PacketSyntax syntax;
    private final RansDecoder in = new RansDecoder();
    private final GroupHeader header = new GroupHeader(Trellis.STATES_8, Block.FULL_BANDWIDTH, 0);
    private final Block block;
    private QuantisedSpectrum spectrum;
    private BlockSynthesis synthesis;

    /** By band of the block being decoded. */
    private final Rotation[] rotations;

    /** By channel. */
    private final int[] groups;

    private final int[] lefts;

    /** The output of the group being decoded. */
    private final float[][] rows;

    private int frames;
    private boolean silent;
    private int groupCount;
    private int group;
    private int groupSize;

    // The next block, whose size and overlap are read ahead: they show how much of the last one is final.
    private int start;
    private int size;
    private int overlap;

    public PacketDecoder(int sampleRate, int channels) {
        this(sampleRate, channels, Lengths.LONGEST_BLOCK);
    }

    /** Has buffers for blocks of the expected size at first, which spares a short sound the larger ones. */
    public PacketDecoder(int sampleRate, int channels, int expectedBlock) {
        layout = PacketLayout.of(sampleRate, channels);
        int capacity = Math.min(layout.longestBlock(), expectedBlock);
        syntax = new PacketSyntax(EntropyModel.builtIn(), sampleRate, channels, capacity);
        spectrum = new QuantisedSpectrum(capacity);
        synthesis = new BlockSynthesis(channels, capacity);
        block = new Block(syntax.bands(Lengths.SHORTEST_BLOCK), 0, Block.FULL_BANDWIDTH);
        rotations = new Rotation
                [channels == 1 ? 0 : syntax.bands(layout.longestBlock()).count()];
        for (int band = 0; band < rotations.length; band++) {
            rotations[band] = new Rotation(channels);
        }
        groups = new int[channels];
        lefts = new int[channels];
        rows = new float[channels][];
    }

    /** Starts on a payload, which must stay in place, of a packet with so many frames of audio. */
    public void open(byte[] payload, int from, int length, int audioFrames) {
        frames = audioFrames;
        silent = length == 0;
        if (silent) {
            Arrays.fill(groups, 0);
            Arrays.fill(lefts, 0);
            groupCount = 1;
        } else {
            in.open(payload, from, length);
            groupCount = syntax.readChannels(in, groups, lefts);
        }
        startGroup(0);
    }

    /** The overlap at the packet's start. Both of the packet's own edges are left folded. */
    public int leftOverlap(int channel) {
        return lefts[channel];
    }

    public boolean hasBlock() {
        return group < groupCount;
    }

    /** The frame after the next block, counted from the packet's first. */
    public int nextEnd() {
        return start + size;
    }

    /** The frames, from the packet's first, that no block to come will change in any channel. */
    public int settled() {
        return group == groupCount ? layout.packetFrames() : group == groupCount - 1 ? start - overlap / 2 : 0;
    }

    /**
     * Decodes the next block. The packet's first frame has the index {@code offset}, and each channel needs room up to
     * {@link #nextEnd} and up to half a longest block.
     */
    public void decodeBlock(float[][] out, int offset) {
        for (int channel = 0, row = 0; channel < groups.length; channel++) {
            if (groups[channel] == group) {
                rows[row++] = out[channel];
            }
        }
        if (silent) {
            clear(offset + start, offset + nextEnd());
        } else {
            readBlock(offset);
        }
        int room = 2 * size - overlap;
        start += size;
        if (start < frames) {
            readShape(room);
        } else {
            // The packet's first edge may unfold into what follows a very short stream.
            clear(offset + start, offset + Math.max(start, layout.longestBlock() / 2));
            startGroup(group + 1);
        }
    }

    private void startGroup(int next) {
        group = next;
        start = 0;
        groupSize = 0;
        for (int member : groups) {
            groupSize += member == group ? 1 : 0;
        }
        if (!silent && hasBlock()) {
            syntax.readGroup(in, groupSize, header);
        } else if (!silent) {
            in.close();
        }
        if (hasBlock()) {
            readShape(0);
        }
    }

    private void readShape(int room) {
        size = silent ? Math.min(layout.longestBlock(), frames - start) : syntax.readSize(in);
        overlap = silent ? 0 : syntax.readOverlap(in, size);
        if (start + size > layout.packetFrames() || overlap > Math.min(room, 2 * size)) {
            throw new MalformedPacketException("a block that does not fit at frame " + start);
        }
    }

    private void readBlock(int offset) {
        if (size > spectrum.levels.length) {
            growToLongest();
        }
        block.set(syntax.bands(size), start, header.bandwidth());
        for (int band = 0; groupSize > 1 && band < block.bandCount(); band++) {
            rotations[band].copy(syntax.rotations().read(in, block, band), groupSize);
        }
        for (int axis = 0; axis < groupSize; axis++) {
            syntax.spectra().read(in, block, axis, spectrum);
            synthesis.restore(block, axis, spectrum, header.seed(), rows[axis], offset);
        }
        synthesis.finish(block, rotations, overlap, rows, groupSize, offset);
    }

    private void growToLongest() {
        spectrum = new QuantisedSpectrum(layout.longestBlock());
        synthesis = new BlockSynthesis(groups.length, layout.longestBlock());
        syntax.spectra().grow(layout.longestBlock());
    }

    private void clear(int from, int to) {
        for (int row = 0; row < groupSize; row++) {
            Arrays.fill(rows[row], from, to, 0);
        }
    }
}
