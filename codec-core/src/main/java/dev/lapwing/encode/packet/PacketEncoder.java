package dev.lapwing.encode.packet;

import dev.lapwing.coding.BlockSynthesis;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.PayloadWriter;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Encodes one packet's payload at a time. Not safe for several threads: give each its own. */
public final class PacketEncoder {
    /** How often a packet is coded at most, while it overshoots. */
    private static final int MOST_TRIES = 4;

    private final EntropyModel model;

    /** By bandwidth, and made when first needed: few streams have packets with more than one. */
    private final Map<Integer, Analyser> analysers = new HashMap<>();

    private final Map<Integer, GroupEncoder> groupEncoders = new HashMap<>();
    private final SpectrumPool pool = new SpectrumPool();
    private final PayloadWriter coder;
    private final BlockSynthesis synthesis;
    private final int packetFrames;

    /** Makes an encoder for the jobs of a {@link PacketPlanner}. */
    public PacketEncoder(int version, StreamFormat format) {
        this(EntropyModel.of(version), format);
    }

    /** Encodes with other tables than the format's, as their training must. */
    public PacketEncoder(EntropyModel model, StreamFormat format) {
        this.model = model;
        coder = new PayloadWriter(model);
        PacketLayout layout = PacketLayout.of(format.sampleRate(), format.channels());
        synthesis = new BlockSynthesis(format.channels(), layout.longestBlock());
        packetFrames = layout.packetFrames();
    }

    /** The payload, which depends on nothing but the job and the quality. That may lie a little outside 0 to 10. */
    public byte[] encode(PacketJob job, double quality) {
        write(job, quality, coder);
        pool.reclaim();
        return coder.finish();
    }

    /**
     * Encodes, and also writes what decoding the payload would: a packet's length of each channel from {@code offset}
     * on, with both edges still folded, and each channel's left overlap.
     */
    public byte[] encode(PacketJob job, double quality, float[][] decoded, int offset, int[] leftOverlaps) {
        int[] rights = job.analysis(this::analyser).rights();
        for (int tries = 1; ; tries++) {
            byte[] payload = encodeOnce(job, quality, decoded, offset, leftOverlaps);
            if (tries == MOST_TRIES || !job.overshoot.check(job, quality, decoded, offset, leftOverlaps, rights)) {
                return payload;
            }
        }
    }

    private byte[] encodeOnce(PacketJob job, double quality, float[][] decoded, int offset, int[] leftOverlaps) {
        List<PlannedGroup> groups = write(job, quality, coder);
        for (int channel = 0; channel < decoded.length; channel++) {
            leftOverlaps[channel] = groups.isEmpty() ? 0 : job.lefts(this::analyser)[channel];
            Arrays.fill(decoded[channel], offset, groups.isEmpty() ? offset + packetFrames : offset, 0);
        }
        for (int group = 0; group < groups.size(); group++) {
            int[] channels = job.analysis(this::analyser).groups().get(group).channels();
            float[][] rows = new float[channels.length][];
            Arrays.setAll(rows, i -> decoded[channels[i]]);
            groups.get(group).synthesise(synthesis, rows, offset, offset + packetFrames);
        }
        pool.reclaim();
        return coder.finish();
    }

    /** Gives the payload's symbols to a sink, and returns each group's blocks, which are the caller's to keep. */
    public List<List<CodedBlock>> encode(PacketJob job, double quality, SymbolSink sink) {
        List<List<CodedBlock>> coded = new ArrayList<>();
        for (PlannedGroup group : write(job, quality, sink)) {
            List<CodedBlock> blocks = new ArrayList<>();
            group.blocks().forEach(planned -> blocks.add(new CodedBlock(planned.block(), planned.spectra())));
            coded.add(blocks);
        }
        return coded;
    }

    /** Writes nothing, and returns no groups, for digital silence. */
    private List<PlannedGroup> write(PacketJob job, double quality, SymbolSink sink) {
        Analysis analysis = job.analysis(this::analyser);
        int[] lefts = job.lefts(this::analyser);
        List<PlannedGroup> planned = new ArrayList<>();
        if (isSilent(job.samples)) {
            return planned;
        }
        writeChannels(sink, analysis, lefts);
        GroupEncoder groupEncoder = groupEncoders.computeIfAbsent(
                job.setup.bandwidth(), bandwidth -> new GroupEncoder(job.setup, model, pool));
        for (Analysis.Group group : analysis.groups()) {
            int[] groupLefts = new int[group.channels().length];
            Arrays.setAll(groupLefts, i -> lefts[group.channels()[i]]);
            int right = analysis.rights()[group.channels()[0]];
            planned.add(groupEncoder.encode(sink, job, group, groupLefts, right, quality));
        }
        return planned;
    }

    private Analyser analyser(Setup setup) {
        return analysers.computeIfAbsent(setup.bandwidth(), bandwidth -> new Analyser(setup));
    }

    /** With the margins silent too, it does not matter that an empty payload states no overlaps. */
    private static boolean isSilent(float[][] samples) {
        for (float[] channel : samples) {
            for (float sample : channel) {
                if (sample != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void writeChannels(SymbolSink sink, Analysis analysis, int[] lefts) {
        int[] groups = new int[lefts.length];
        for (int group = 0; group < analysis.groups().size(); group++) {
            for (int channel : analysis.groups().get(group).channels()) {
                groups[channel] = group;
            }
        }
        int groupsSoFar = 0;
        for (int channel = 0; channel < groups.length; channel++) {
            PacketSyntax.writeChannel(sink, groupsSoFar, groups[channel], lefts[channel]);
            groupsSoFar = Math.max(groupsSoFar, groups[channel] + 1);
        }
    }
}
