package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.Table;
import java.util.ArrayList;
import java.util.List;

/** Sections 4.5 and 7.4: the groups and blocks of one packet. */
final class Payload {
    /** By channel, with the packet's own two edges still folded. */
    final double[][] samples;

    final int[] leftOverlap;

    private final Header header;
    private final Packet packet;
    private final KeptAudio kept;
    private final Features features;
    private final PairBits pairs;

    /** A block whose symbols have been read. */
    private record Block(int start, int overlap, Bands bands, Modes.Chosen prediction, List<double[]> spectra) {}

    Payload(Header header, Packet packet, KeptAudio kept, Features features) {
        this.packet = packet;
        this.kept = kept;
        this.header = header;
        this.features = features;
        pairs = new PairBits(packet.payload, features);
        samples = new double[header.channels()][header.packetFrames()];
        leftOverlap = new int[header.channels()];
        if (packet.payload.length == 0) {
            features.saw("empty payload");
            return;
        }
        Symbols in = new Symbols(packet.payload, header.version());
        for (List<Integer> channels : readGroups(in)) {
            readGroup(in, channels, packet.frames);
        }
        pairs.finish(in.finish());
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
        Malformed.when(trellis == 1 && header.version() == 3, "trellis 1");
        int bandwidth = in.bits(10) + 1;
        int seed = in.bits(16);
        int lastOverlap = packet.gap > 0 ? length(in.bits(5)) : 0;
        Modes modes = new Modes(Bands.zoneCount(header), features);
        List<Block> blocks = new ArrayList<>();
        Rotations rotations = new Rotations(channels.size(), Bands.zoneCount(header), features);
        List<Memory> memories = channels.stream().map(c -> new Memory(header)).toList();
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
            Modes.Chosen prediction = packet.gap > 0 ? modes.read(in, bands) : Modes.Chosen.none(bands);
            List<List<List<Integer>>> rotationOfBand = rotations.read(in, bands, prediction);
            double[][] spectra =
                    Coefficients.of(readAxes(in, memories, bands, prediction, trellis), rotationOfBand, seed, start);
            blocks.add(new Block(start, overlap, bands, prediction, List.of(spectra)));
            start += size;
            last = rung;
            room = 2 * size - overlap;
        }
        for (int n = 0; n < blocks.size(); n++) {
            Block block = blocks.get(n);
            for (int i = 0; i < channels.size(); i++) {
                int c = channels.get(i);
                int right = n + 1 < blocks.size() ? blocks.get(n + 1).overlap() : lastOverlap;
                predict(
                        block,
                        c,
                        n == 0 ? leftOverlap[c] : block.overlap(),
                        right,
                        block.spectra().get(i));
                Transform.dct4(block.spectra().get(i), samples[c], block.start());
                Transform.unfold(samples[c], block.start(), block.overlap());
            }
        }
    }

    private void predict(Block block, int channel, int left, int right, double[] spectrum) {
        Bands bands = block.bands();
        for (int i = 0; i < block.prediction().lags().size(); i++) {
            Malformed.when(left + right > 2 * bands.size);
            long f = packet.number * header.packetFrames() + block.start();
            double[] x = delayed(
                    channel,
                    f - left / 2,
                    f + bands.size + right / 2,
                    block.prediction().lags().get(i));
            double[] source = Transform.spectrum(x, left, right);
            for (int b = 0; b < bands.count; b++) {
                for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
                    spectrum[k] += block.prediction().gain(b, i) * source[k];
                }
            }
        }
    }

    private double[] delayed(int channel, long from, long to, int lag) {
        int whole = lag / 8;
        int eighths = lag % 8;
        features.saw("eighths", eighths);
        if (eighths == 0) {
            return kept.read(packet, channel, from - whole, to - whole);
        }
        double[] y = kept.read(packet, channel, from - whole - 4, to - whole + 3);
        double[] x = new double[(int) (to - from)];
        for (int j = -4; j <= 3; j++) {
            double w = 1;
            for (int m = -4; m <= 3; m++) {
                w *= m == j ? 1 : (m + eighths / 8.0) / (m - j);
            }
            for (int n = 0; n < x.length; n++) {
                x[n] += w * y[n + 4 + j];
            }
        }
        return x;
    }

    private List<Axis> readAxes(Symbols in, List<Memory> memories, Bands bands, Modes.Chosen prediction, int trellis) {
        List<Axis> axes = new ArrayList<>();
        Axis other = new Axis(bands, prediction, 0);
        int[] otherPast = new int[bands.size / 2];
        for (Memory memory : memories) {
            Axis axis = new Axis(bands, prediction, memory.situation(axes.size(), bands.size));
            Steps.read(in, axis, other, memory, header.version());
            if (header.version() == 3) {
                new Loudness(axis, memory, otherPast, features).read(in, pairs);
            } else {
                new Levels(in, axis, new LevelContexts(axis, other, memory), trellis).read();
                memory.rememberLevels(axis);
            }
            Fill.read(in, axis, memory, header.version(), features);
            memory.remember(axis);
            axis.describe(features, trellis);
            axes.add(axis);
            other = axis;
            otherPast = memory.past;
        }
        return axes;
    }

    private int length(int rung) {
        return Ladder.length(rung, header.longestBlock());
    }
}
