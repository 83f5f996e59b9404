package dev.lapwing.encode.packet;

import dev.lapwing.coding.BlockSynthesis;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.entropy.RansEncoder;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Encodes one packet's payload at a time. Not safe for several threads: give each its own. */
public final class PacketEncoder {
    private final Analyser analyser;
    private final GroupEncoder groupEncoder;
    private final SpectrumPool pool = new SpectrumPool();
    private final RansEncoder coder = new RansEncoder();
    private final BlockSynthesis synthesis;
    private final int packetFrames;

    /**
     * Makes an encoder for a stream.
     *
     * @param effort from 0 to 9
     * @param bandwidthHertz the highest frequency to code, or 0 for the limit of hearing
     */
    public PacketEncoder(StreamFormat format, int effort, int bandwidthHertz) {
        this(EntropyModel.builtIn(), format, effort, bandwidthHertz);
    }

    /** Encodes with other tables than the format's, as their training must. */
    public PacketEncoder(EntropyModel model, StreamFormat format, int effort, int bandwidthHertz) {
        Setup setup = Setup.of(format, effort, bandwidthHertz);
        analyser = new Analyser(setup);
        groupEncoder = new GroupEncoder(setup, model, pool);
        synthesis = new BlockSynthesis(setup.channels(), setup.longest());
        packetFrames = setup.packetFrames();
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
        List<PlannedGroup> groups = write(job, quality, coder);
        for (int channel = 0; channel < decoded.length; channel++) {
            leftOverlaps[channel] = groups.isEmpty() ? 0 : job.lefts(analyser)[channel];
            Arrays.fill(decoded[channel], offset, groups.isEmpty() ? offset + packetFrames : offset, 0);
        }
        for (int group = 0; group < groups.size(); group++) {
            int[] channels = job.analysis(analyser).groups().get(group).channels();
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
        Analysis analysis = job.analysis(analyser);
        int[] lefts = job.lefts(analyser);
        List<PlannedGroup> planned = new ArrayList<>();
        if (isSilent(job.samples)) {
            return planned;
        }
        writeChannels(sink, analysis, lefts);
        for (Analysis.Group group : analysis.groups()) {
            int[] groupLefts = new int[group.channels().length];
            Arrays.setAll(groupLefts, i -> lefts[group.channels()[i]]);
            int right = analysis.rights()[group.channels()[0]];
            planned.add(groupEncoder.encode(sink, job, group, groupLefts, right, quality));
        }
        return planned;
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
