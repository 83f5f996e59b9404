package dev.lapwing.encode.packet;

import dev.lapwing.coding.BlockSynthesis;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.repeats.PlannedPrediction;
import dev.lapwing.encode.repeats.PredictedGroup;
import dev.lapwing.entropy.SymbolSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A channel group's packet and all that is chosen for it. Only a predicted packet has a predictor. */
record PlannedGroup(GroupHeader header, @Nullable PredictedGroup predictor, List<PlannedBlock> blocks) {
    /** Returns a group with nothing chosen yet but its header and its blocks. */
    static PlannedGroup of(
            GroupHeader header, @Nullable PredictedGroup predictor, List<WeightedBlock> weighted, SpectrumPool pool) {
        List<PlannedBlock> blocks = new ArrayList<>(weighted.size());
        for (WeightedBlock block : weighted) {
            blocks.add(
                    PlannedBlock.of(block, predictor == null ? PlannedPrediction.NONE : new PlannedPrediction(), pool));
        }
        return new PlannedGroup(header, predictor, blocks);
    }

    int channels() {
        return blocks.get(0).spectra().size();
    }

    /** Returns the overlap with the next packet. */
    int lastOverlap() {
        return blocks.get(blocks.size() - 1).shape().right();
    }

    /** Returns whether every block is wholly a copy, and all from the same place. */
    boolean isOneCopy() {
        for (PlannedBlock planned : blocks) {
            if (!planned.prediction().isCopyLike(blocks.get(0).prediction())) {
                return false;
            }
        }
        return true;
    }

    /** Chooses every block's prediction, which leaves the residual in the group's spectra. */
    void predict(PacketSyntax syntax) {
        if (predictor != null) {
            syntax.predictions().startGroup();
            for (PlannedBlock planned : blocks) {
                predictor.predict(planned.weighted(), syntax.predictions(), planned.prediction());
                syntax.predictions()
                        .write(
                                SymbolSink.NOWHERE,
                                planned.block(),
                                planned.prediction().syntax());
            }
        }
    }

    /** Writes what a decoder would to the group's rows, from {@code offset} to before {@code end}. */
    void synthesise(BlockSynthesis synthesis, float[][] rows, int offset, int end) {
        for (PlannedBlock planned : blocks) {
            for (int axis = 0; axis < rows.length; axis++) {
                synthesis.restore(
                        planned.block(), axis, planned.spectra().get(axis), header.seed(), rows[axis], offset);
            }

            int overlap = planned.shape().start() == 0 ? 0 : planned.shape().left();
            synthesis.rotate(planned.block(), planned.rotations(), rows, rows.length, offset);
            for (int channel = 0; channel < rows.length; channel++) {
                if (predictor != null) {
                    predictor.addTo(planned.weighted(), planned.prediction().syntax(), channel, rows[channel], offset);
                }
                synthesis.finish(planned.block(), overlap, rows[channel], offset);
            }
        }
        for (float[] row : rows) {
            Arrays.fill(row, offset + blocks.get(blocks.size() - 1).shape().end(), end, 0);
        }
    }
}
