package dev.lapwing.encode;

import dev.lapwing.coding.Model;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.entropy.RangeEncoder;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Encodes one packet's payload at a time. Not safe for several threads: give each its own. */
public final class PacketEncoder {
    private final Analyser analyser;
    private final GroupEncoder groupEncoder;

    /**
     * Makes an encoder for a stream.
     *
     * @param effort from 0 to 9
     * @param bandwidthHertz the highest frequency to code, or 0 for the limit of hearing
     */
    public PacketEncoder(StreamFormat format, int effort, int bandwidthHertz) {
        this(Model.builtIn(), format, effort, bandwidthHertz);
    }

    /** Encodes with other tables than the format's, as their training must. */
    public PacketEncoder(Model model, StreamFormat format, int effort, int bandwidthHertz) {
        Setup setup = Setup.of(format, effort, bandwidthHertz);
        analyser = new Analyser(setup);
        groupEncoder = new GroupEncoder(setup, model);
    }

    /** The payload, which depends on nothing but the job and the quality. That may lie a little outside 0 to 10. */
    public byte[] encode(PacketJob job, double quality) {
        RangeEncoder out = new RangeEncoder();
        return encode(job, quality, out).isEmpty() ? new byte[0] : out.finish();
    }

    /** Gives the payload's symbols to a sink, and returns each group's blocks; nothing for digital silence. */
    public List<List<CodedBlock>> encode(PacketJob job, double quality, SymbolSink sink) {
        Analysis analysis = job.analysis(analyser);
        int[] lefts = job.lefts(analyser);
        List<List<CodedBlock>> coded = new ArrayList<>();
        if (isSilent(job.samples)) {
            return coded;
        }
        writeChannels(sink, analysis, lefts);
        for (Analysis.Group group : analysis.groups()) {
            int[] groupLefts = Arrays.stream(group.channels())
                    .map(channel -> lefts[channel])
                    .toArray();
            int right = analysis.rights()[group.channels()[0]];
            List<CodedBlock> blocks = new ArrayList<>();
            for (PlannedBlock planned : groupEncoder.encode(sink, group, job.frames, groupLefts, right, quality)) {
                blocks.add(new CodedBlock(planned.block(), planned.spectra()));
            }
            coded.add(blocks);
        }
        return coded;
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
            PacketSyntax.writeChannel(sink, groupsSoFar, groups[channel], lefts[channel], analysis.rights()[channel]);
            groupsSoFar = Math.max(groupsSoFar, groups[channel] + 1);
        }
    }
}
