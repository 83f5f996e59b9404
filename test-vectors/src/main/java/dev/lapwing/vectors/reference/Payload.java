package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.Table;
import java.util.ArrayList;
import java.util.List;

/** Section 4.5: the groups and blocks of one packet. */
final class Payload {
    /** By channel, with the packet's own two edges still folded. */
    final double[][] samples;

    final int[] leftOverlap;

    private final Header header;
    private final Features features;

    Payload(Header header, Packet packet, Features features) {
        this.header = header;
        this.features = features;
        samples = new double[header.channels()][header.packetFrames()];
        leftOverlap = new int[header.channels()];
        if (packet.payload.length == 0) {
            features.saw("empty payload");
            return;
        }
        Symbols in = new Symbols(packet.payload);
        for (List<Integer> channels : readGroups(in)) {
            readGroup(in, channels, packet.frames);
        }
        in.finish();
    }

    private List<List<Integer>> readGroups(Symbols in) {
        List<List<Integer>> groups = new ArrayList<>();
        for (int c = 0; c < header.channels(); c++) {
            int group = in.bits(Integer.SIZE - Integer.numberOfLeadingZeros(groups.size()));
            Malformed.when(group > groups.size());
            if (group == groups.size()) {
                groups.add(new ArrayList<>());
            }
            groups.get(group).add(c);
            leftOverlap[c] = length(in.bits(5));
            features.saw("packet overlap", leftOverlap[c]);
        }
        features.saw("groups", groups.size());
        return groups;
    }

    private void readGroup(Symbols in, List<Integer> channels, int frames) {
        int trellis = in.bits(1);
        int bandwidth = in.bits(10) + 1;
        int seed = in.bits(16);
        Rotations rotations = new Rotations(channels.size(), Bands.zoneCount(header), features);
        List<History> histories =
                channels.stream().map(c -> new History(header)).toList();
        int start = 0;
        int last = 0;
        int room = 0;
        while (start < frames) {
            int rung = in.symbol(Table.BLOCK_SIZE, last);
            int size = length(rung);
            int overlap = start == 0 ? 0 : length(in.symbol(Table.OVERLAP, Math.min(last, rung)));
            Malformed.when(size < 128 || start + size > header.packetFrames() || overlap > room || overlap > 2 * size);
            features.saw("block", size);
            features.saw(start == 0 ? "first overlap" : "overlap", overlap);
            Bands bands = new Bands(header, size, bandwidth);
            List<List<List<Integer>>> rotationOfBand = rotations.read(in, bands);
            double[][] spectra = Coefficients.of(readAxes(in, histories, bands, trellis), rotationOfBand, seed, start);
            for (int i = 0; i < channels.size(); i++) {
                Transform.dct4(spectra[i], samples[channels.get(i)], start);
                Transform.unfold(samples[channels.get(i)], start, overlap);
            }
            start += size;
            last = rung;
            room = 2 * size - overlap;
        }
    }

    private List<Axis> readAxes(Symbols in, List<History> histories, Bands bands, int trellis) {
        List<Axis> axes = new ArrayList<>();
        Axis other = new Axis(bands, 0);
        for (History history : histories) {
            Axis axis = new Axis(bands, history.situation(axes.size(), bands.size));
            Steps.read(in, axis, other, history);
            LevelContexts contexts = new LevelContexts(axis, other, history);
            new Levels(in, axis, contexts, trellis).read();
            Fill.read(in, axis, history);
            history.remember(axis);
            axis.describe(features, trellis);
            axes.add(axis);
            other = axis;
        }
        return axes;
    }

    private int length(int rung) {
        return Ladder.length(rung, header.longestBlock());
    }
}
