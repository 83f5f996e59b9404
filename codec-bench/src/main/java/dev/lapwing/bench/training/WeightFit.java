package dev.lapwing.bench.training;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.packet.CodedBlock;
import java.util.List;

/** Moves the predictors' weights one at a time, for as long as that makes blocks already quantised cheaper to code. */
final class WeightFit {
    /** A move must save this many bits, so that a weight which hardly matters stays where it is. */
    private static final double LEAST_GAIN = 10;

    private final byte[] model;
    private final List<List<CodedBlock>> groups;

    /** Takes a stored model to change, and groups of at most two channels at a sample rate of at most 48 kHz. */
    WeightFit(byte[] model, List<List<CodedBlock>> groups) {
        this.model = model;
        this.groups = groups;
    }

    /** Goes over the weights once. */
    void improve(int stride) {
        double best = count().entropy();
        for (int i = 0; i < EntropyModel.WEIGHTS; i++) {
            double higher = descend(i, stride, best);
            best = higher < best ? higher : descend(i, -stride, best);
        }
    }

    private double descend(int i, int stride, double start) {
        double best = start;
        while (model[i] + stride == (byte) (model[i] + stride)) {
            model[i] = (byte) (model[i] + stride);
            double bits = count().entropy();
            if (bits > best - LEAST_GAIN) {
                model[i] = (byte) (model[i] - stride);
                break;
            }
            best = bits;
        }
        return best;
    }

    private SymbolCounts count() {
        EntropyModel trial = new EntropyModel(model, true);
        PacketSyntax syntax = new PacketSyntax(trial, 48_000, 2);
        SymbolCounts counts = new SymbolCounts(trial);
        for (List<CodedBlock> group : groups) {
            syntax.writeGroup(counts, group.get(0).spectra().size(), new GroupHeader(Setup.TRELLIS, 1, 0));
            for (CodedBlock coded : group) {
                for (int axis = 0; axis < coded.spectra().size(); axis++) {
                    QuantisedSpectrum spectrum = coded.spectra().get(axis);
                    syntax.spectra().writeSteps(counts, coded.block(), axis, spectrum);
                    syntax.spectra().writeLevelsAndFill(counts, coded.block(), axis, spectrum);
                }
            }
        }
        return counts;
    }
}
