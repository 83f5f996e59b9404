package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** Null for a stream without history. */
    private final @Nullable Predictor predictor;

    private boolean predicted;
    private int lastOverlap;
    private @Nullable Prediction prediction;
    private int frames;
    private boolean silent;
    private int groupCount;
    private int group;
    private int groupSize;

    // The next block, whose size and overlap are read ahead: they show how much of the last one is final.
    private int start;
    private int size;
    private int overlap;

    public PacketDecoder(int version, int sampleRate, int channels) {
        this(version, sampleRate, channels, Lengths.LONGEST_BLOCK, null);
    }

    /** Has buffers for blocks of the expected size at first, which spares a short sound the larger ones. */
    public PacketDecoder(int version, int sampleRate, int channels, int expectedBlock, @Nullable History history) {
        layout = PacketLayout.of(sampleRate, channels);
        int capacity = history == null ? Math.min(layout.longestBlock(), expectedBlock) : layout.longestBlock();
        syntax = new PacketSyntax(EntropyModel.of(version), sampleRate, channels, capacity, false);
        spectrum = new QuantisedSpectrum(capacity);
        synthesis = new BlockSynthesis(channels, capacity);
        predictor = history == null ? null : synthesis.predictor(layout, history);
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
    public void open(byte[] payload, int from, int length, int audioFrames, Links links) {
        frames = audioFrames;
        silent = length == 0;
        predicted = links.isPredicted();
        prediction = null;
        if (predictor != null) {
            predictor.open(links);
        }
        if (silent) {
            Arrays.fill(groups, 0);
            Arrays.fill(lefts, 0);
            groupCount = 1;
        } else {
            in.open(payload, from, length);
            syntax.spectra().levels().open(payload, from, length);
            groupCount = syntax.readChannels(in, groups, lefts);
        }
        startGroup(0);
    }

    /** The overlap at the packet's start. Both of the packet's own edges are left folded. */
    public int leftOverlap(int channel) {
        return lefts[channel];
    }

    /** Whether the blocks so far were predicted from damaged audio. */
    public boolean isSpoilt() {
        return predictor != null && predictor.isSpoilt();
    }

    /** The last block, until the next is decoded. */
    public Block block() {
        return block;
    }

    /** The last block's prediction, or null if the packet has none. */
    public @Nullable Prediction prediction() {
        return prediction;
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
        int left = overlap;
        start += size;
        if (start < frames) {
            readShape(2 * size - left);
        }
        if (!silent) {
            finishBlock(out, offset, left, start < frames ? overlap : lastOverlap);
        }
        if (start >= frames) {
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
            lastOverlap = predicted ? syntax.readLastOverlap(in) : 0;
        } else if (!silent) {
            in.close(syntax.spectra().levels().close());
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
        prediction = predicted ? syntax.predictions().read(in, block) : null;
        for (int band = 0; groupSize > 1 && band < block.bandCount(); band++) {
            rotations[band].copy(syntax.rotations().read(in, block, band), groupSize);
        }
        for (int axis = 0; axis < groupSize; axis++) {
            syntax.spectra().read(in, block, axis, spectrum);
            synthesis.restore(block, axis, spectrum, header.seed(), rows[axis], offset);
        }
        synthesis.rotate(block, rotations, rows, groupSize, offset);
    }

    /** Comes after the next block's shape is read, since a prediction needs the overlaps on both sides. */
    private void finishBlock(float[][] out, int offset, int left, int right) {
        for (int channel = 0; channel < groups.length; channel++) {
            if (groups[channel] == group) {
                if (prediction != null && predictor != null) {
                    int own = block.start() == 0 ? lefts[channel] : left;
                    predictor.add(block, prediction, channel, own, right, out[channel], offset + block.start());
                }
                synthesis.finish(block, left, out[channel], offset);
            }
        }
    }

    private void growToLongest() {
        spectrum = new QuantisedSpectrum(layout.longestBlock());
        synthesis = new BlockSynthesis(groups.length, layout.longestBlock());
        syntax.spectra().levels().grow(layout.longestBlock());
    }

    private void clear(int from, int to) {
        for (int row = 0; row < groupSize; row++) {
            Arrays.fill(rows[row], from, to, 0);
        }
    }
}
