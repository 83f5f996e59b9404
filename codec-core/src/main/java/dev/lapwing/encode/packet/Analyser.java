package dev.lapwing.encode.packet;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.blocks.Attacks;
import dev.lapwing.encode.blocks.BlockEstimate;
import dev.lapwing.encode.blocks.SearchSignal;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;
import dev.lapwing.encode.masking.MaskingField;
import dev.lapwing.encode.masking.MaskingModel;
import dev.lapwing.encode.mixing.ChannelGrouping;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a packet's {@link Analysis}. Not safe for several threads. */
final class Analyser {
    /** Neighbours may be coded at different qualities, so their common edge is judged at a fixed one. */
    private static final double EDGE_QUALITY = 4;

    private final Setup setup;
    private final MaskingModel masking;

    /** For packets with an attack, if the other's hop is too long for the shortest blocks; made when first needed. */
    private @Nullable MaskingModel fineMasking;

    private final BandWeights weights;
    private final boolean judgesByField;
    private final BlockEstimate cost;

    Analyser(Setup setup) {
        this.setup = setup;
        masking = new MaskingModel(setup.sampleRate(), setup.erbBands(), setup.span(), setup.hop());
        weights = new BandWeights(setup.sampleRate(), setup.bands(), setup.erbBands());
        weights.setQuality(EDGE_QUALITY);
        judgesByField = setup.effort().search().isQuickerThan(Effort.Search.SUM);
        cost = BlockEstimate.of(setup, weights, judgesByField);
    }

    Analysis analyse(PacketJob job) {
        MaskingModel model = modelFor(job);
        MaskingField[] fields = new MaskingField[setup.channels()];
        for (int channel = 0; channel < fields.length; channel++) {
            fields[channel] =
                    model.field(job.samples[channel], setup.margin(), job.loudness[channel], job.memory.rows());
        }
        List<Analysis.Group> groups = new ArrayList<>();
        int[] rights = new int[fields.length];
        for (int[] channels : ChannelGrouping.of(setup, weights, job.samples, job.frames, fields)) {
            float[][] samples = new float[channels.length][];
            MaskingField[] groupFields = new MaskingField[channels.length];
            for (int i = 0; i < channels.length; i++) {
                samples[i] = job.samples[channels[i]];
                groupFields[i] = fields[channels[i]];
            }
            SearchSignal signal = SearchSignal.of(
                    samples, groupFields, setup.effort().search(), job.memory.signals(), job.memory.rows());
            groups.add(new Analysis.Group(channels, samples, groupFields, signal));
            int right = rightOverlap(signal, samples, job.following);
            for (int channel : channels) {
                rights[channel] = right;
            }
        }
        return new Analysis(groups, rights);
    }

    private MaskingModel modelFor(PacketJob job) {
        int halfMargin = setup.margin() / 2;
        if (setup.hop() <= Lengths.SHORTEST_BLOCK
                || !Attacks.within(job.samples, halfMargin, setup.span() - halfMargin)) {
            return masking;
        }
        if (fineMasking == null) {
            fineMasking = new MaskingModel(setup.sampleRate(), setup.erbBands(), setup.span(), Lengths.SHORTEST_BLOCK);
        }
        return fineMasking;
    }

    /** The longest block that, set across the edge, does better than its halves. */
    private int rightOverlap(SearchSignal signal, float[][] samples, int following) {
        if (following < Lengths.SHORTEST_BLOCK) {
            return following < Lengths.at(1) ? 0 : Lengths.at(1);
        }
        int size = Math.min(setup.longest(), Integer.highestOneBit(following));
        while (size > signal.shortest()
                && (hidesAttack(samples, size) || tiled(signal, size, size) > tiled(signal, size, size / 2))) {
            size /= 2;
        }
        return size;
    }

    /**
     * An overlap forces a block of its size on either side, whose window reaches a little further. The field alone does
     * not show an attack there, and the trials do not see so far.
     */
    private boolean hidesAttack(float[][] samples, int overlap) {
        int edge = setup.margin() + setup.packetFrames();
        int reach = Math.min(setup.margin(), overlap + Lengths.SHORTEST_BLOCK);
        return Attacks.within(samples, edge - overlap, edge + reach);
    }

    private float tiled(SearchSignal signal, int stretch, int size) {
        float bits = 0;
        int edge = setup.packetFrames();
        for (int start = edge - stretch / 2; start < edge + stretch / 2; start += size) {
            bits += cost.of(signal, new BlockShape(start, size, size, size));
        }
        return bits;
    }
}
