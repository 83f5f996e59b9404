package dev.lapwing.encode;

import dev.lapwing.coding.Lengths;
import java.util.ArrayList;
import java.util.List;

/** Works out a packet's {@link Analysis}. Not safe for several threads. */
final class Analyser {
    /** Neighbours may be coded at different qualities, so their common edge is judged at a fixed one. */
    private static final double EDGE_QUALITY = 4;

    private final Setup setup;
    private final MaskingModel masking;
    private final BandWeights weights;
    private final BlockEstimate cost;

    Analyser(Setup setup) {
        this.setup = setup;
        masking = new MaskingModel(setup.sampleRate(), setup.erbBands(), setup.span(), setup.hop());
        weights = new BandWeights(setup.sampleRate(), setup.bands(), setup.erbBands());
        weights.setQuality(EDGE_QUALITY);
        cost = BlockEstimate.suiting(setup, weights);
    }

    Analysis analyse(PacketJob job) {
        MaskingField[] fields = new MaskingField[setup.channels()];
        for (int channel = 0; channel < fields.length; channel++) {
            fields[channel] = masking.field(job.samples[channel], 0, setup.margin(), job.loudness[channel]);
        }
        List<Analysis.Group> groups = new ArrayList<>();
        int[] rights = new int[fields.length];
        for (int[] channels : ChannelGrouping.of(setup, weights, job, fields)) {
            float[][] samples = new float[channels.length][];
            MaskingField[] groupFields = new MaskingField[channels.length];
            for (int i = 0; i < channels.length; i++) {
                samples[i] = job.samples[channels[i]];
                groupFields[i] = fields[channels[i]];
            }
            SearchSignal signal =
                    SearchSignal.of(samples, groupFields, setup.effort().search());
            groups.add(new Analysis.Group(channels, samples, groupFields, signal));
            int right = rightOverlap(signal, job.following);
            for (int channel : channels) {
                rights[channel] = right;
            }
        }
        return new Analysis(groups, rights);
    }

    /** The longest block that, set across the edge, does better than its halves. */
    private int rightOverlap(SearchSignal signal, int following) {
        if (following < Lengths.SHORTEST_BLOCK) {
            return following < Lengths.at(1) ? 0 : Lengths.at(1);
        }
        int size = Math.min(setup.longest(), Integer.highestOneBit(following));
        while (size > setup.shortest()) {
            float whole = tiled(signal, size, size);
            if (whole <= tiled(signal, size, size / 2)) {
                break;
            }
            size /= 2;
        }
        return size;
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
