package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RangeDecoder;
import java.util.Arrays;

/** Decodes one packet's payload at a time, without allocating. Not safe for several threads. Format, section 4.5. */
public final class PacketDecoder {
    private final int packetFrames;
    private final PacketSyntax syntax;
    private final RangeDecoder in = new RangeDecoder();
    private final GroupHeader header = new GroupHeader(Trellis.STATES_8, Block.FULL_BANDWIDTH, 0);
    private final QuantisedSpectrum spectrum;
    private final Block block;
    private final BlockSynthesis synthesis;

    /** By band of the block being decoded. */
    private final Rotation[] rotations = new Rotation[Bands.MOST];

    /** By channel. */
    private final int[] groups;

    private final int[] lefts;

    /** The output of the group being decoded. */
    private final float[][] rows;

    private final short[] firstGroupSizes;
    private int firstGroupBlocks;

    public PacketDecoder(int sampleRate, int channels) {
        this(Model.builtIn(), sampleRate, channels);
    }

    /** Decodes with other tables than the format's, as their training must. */
    public PacketDecoder(Model model, int sampleRate, int channels) {
        PacketLayout layout = PacketLayout.of(sampleRate, channels);
        packetFrames = layout.packetFrames();
        syntax = new PacketSyntax(model, sampleRate, channels);
        spectrum = new QuantisedSpectrum(layout.longestBlock());
        block = new Block(syntax.bands(Lengths.SHORTEST_BLOCK), 0, Block.FULL_BANDWIDTH);
        synthesis = new BlockSynthesis(channels, layout.longestBlock());
        for (int band = 0; band < rotations.length; band++) {
            rotations[band] = new Rotation(channels);
        }
        groups = new int[channels];
        lefts = new int[channels];
        rows = new float[channels][];
        firstGroupSizes = new short[packetFrames / Lengths.SHORTEST_BLOCK];
    }

    /**
     * Writes a whole packet's length of each channel from {@code offset} on, with both edges still folded.
     *
     * @param frames how many of its frames are audio
     * @throws MalformedPacketException if the payload breaks the format's rules
     */
    public void decode(byte[] payload, int from, int length, int frames, float[][] out, int offset) {
        firstGroupBlocks = 0;
        if (length == 0) {
            Arrays.fill(lefts, 0);
            for (int channel = 0; channel < groups.length; channel++) {
                Arrays.fill(out[channel], offset, offset + packetFrames, 0);
            }
            return;
        }
        in.open(payload, from, length);

        int groupCount = syntax.readChannels(in, groups, lefts);
        for (int group = 0; group < groupCount; group++) {
            int channels = 0;
            for (int channel = 0; channel < groups.length; channel++) {
                if (groups[channel] == group) {
                    rows[channels++] = out[channel];
                }
            }
            decodeGroup(group, channels, frames, offset);
        }
        in.close();
    }

    private void decodeGroup(int group, int channels, int frames, int offset) {
        syntax.readGroup(in, channels, header);
        int start = 0;
        int room = 0;
        while (start < frames) {
            int size = syntax.readSize(in);
            int overlap = syntax.readOverlap(in, size);
            if (start + size > packetFrames || overlap > Math.min(room, 2 * size)) {
                throw new MalformedPacketException("a block that does not fit at frame " + start);
            }
            block.set(syntax.bands(size), start, header.bandwidth());
            decodeBlock(channels, offset, overlap);
            if (group == 0) {
                firstGroupSizes[firstGroupBlocks++] = (short) size;
            }
            start += size;
            room = 2 * size - overlap;
        }
        for (int channel = 0; channel < channels; channel++) {
            Arrays.fill(rows[channel], offset + start, offset + packetFrames, 0);
        }
    }

    private void decodeBlock(int channels, int offset, int overlap) {
        for (int band = 0; channels > 1 && band < block.bandCount(); band++) {
            rotations[band].copy(syntax.rotations().read(in, block, band), channels);
        }
        for (int axis = 0; axis < channels; axis++) {
            syntax.spectra().read(in, block, axis, spectrum);
            synthesis.restore(block, axis, spectrum, header.seed(), rows[axis], offset);
        }
        synthesis.finish(block, rotations, overlap, rows, channels, offset);
    }

    /** The overlap at the start of the packet last decoded. */
    public int leftOverlap(int channel) {
        return lefts[channel];
    }

    /** The first channel's block sizes in the packet last decoded; none if it was silent. */
    public int[] blockSizes() {
        int[] sizes = new int[firstGroupBlocks];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = firstGroupSizes[i];
        }
        return sizes;
    }
}
