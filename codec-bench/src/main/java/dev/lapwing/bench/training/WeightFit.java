package dev.lapwing.bench.training;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.Table;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.packet.CodedBlock;
import java.util.List;
import java.util.stream.IntStream;

/** Moves the predictors' weights one at a time, for as long as that makes blocks already quantised cheaper to code. */
final class WeightFit {
    /** The level context's weights are 64ths from 0 to 1; the step predictor's may be negative. */
    private static final int LARGEST = 64;

    private final int[] weights;
    private final EntropyModel model;
    private final PacketSyntax syntax;
    private final List<List<CodedBlock>> groups;
    private final Trellis trellis;

    /** Takes groups of at most two channels, coded with {@code trellis} at a sample rate of at most 48 kHz. */
    WeightFit(EntropyModel start, List<List<CodedBlock>> groups, Trellis trellis) {
        weights = IntStream.range(0, EntropyModel.WEIGHTS).map(start::weight).toArray();
        model = start.withWeights(weights);
        syntax = new PacketSyntax(model, 48_000, 2);
        this.groups = groups;
        this.trellis = trellis;
    }

    /** The model with the weights found, after one pass over them. Its tables are still the old ones. */
    EntropyModel improve() {
        double best = bits();
        for (int i = 0; i < weights.length; i++) {
            int stride = Math.max(i < EntropyModel.STEP_WEIGHTS ? 3 : 1, Math.abs(weights[i]) / 5);
            double higher = descend(i, stride, best);
            best = higher < best ? higher : descend(i, -stride, best);
        }
        return model;
    }

    private double descend(int i, int stride, double start) {
        double best = start;
        int lowest = i < EntropyModel.STEP_WEIGHTS ? -LARGEST : 0;
        while (weights[i] + stride >= lowest && weights[i] + stride <= LARGEST) {
            weights[i] += stride;
            double bits = bits();
            if (bits >= best) {
                weights[i] -= stride;
                break;
            }
            best = bits;
        }
        return best;
    }

    private double bits() {
        SymbolCounts counts = new SymbolCounts(model);
        for (List<CodedBlock> group : groups) {
            syntax.writeGroup(counts, group.get(0).spectra().size(), new GroupHeader(trellis, 1, 0));
            for (CodedBlock coded : group) {
                for (int axis = 0; axis < coded.spectra().size(); axis++) {
                    syntax.spectra()
                            .writeSteps(
                                    counts, coded.block(), axis, coded.spectra().get(axis));
                    syntax.spectra()
                            .writeLevelsAndFill(
                                    counts, coded.block(), axis, coded.spectra().get(axis));
                }
            }
        }
        return counts.entropy(Table.STEP) + counts.entropy(Table.BAND_CODED) + counts.entropy(Table.LEVEL);
    }
}
