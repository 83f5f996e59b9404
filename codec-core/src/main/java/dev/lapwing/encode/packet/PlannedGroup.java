package dev.lapwing.encode.packet;

import dev.lapwing.coding.BlockSynthesis;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.encode.blocks.WeightedBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A channel group's packet and all that is chosen for it. */
record PlannedGroup(GroupHeader header, List<PlannedBlock> blocks) {
    /** Returns a group with nothing chosen yet but its header and its blocks. */
    static PlannedGroup of(GroupHeader header, List<WeightedBlock> weighted, SpectrumPool pool) {
        List<PlannedBlock> blocks = new ArrayList<>(weighted.size());
        for (WeightedBlock block : weighted) {
            blocks.add(PlannedBlock.of(block, pool));
        }
        return new PlannedGroup(header, blocks);
    }

    int channels() {
        return blocks.get(0).spectra().size();
    }

    /** Writes what a decoder would to the group's rows, from {@code offset} to before {@code end}. */
    void synthesise(BlockSynthesis synthesis, float[][] rows, int offset, int end) {
        for (PlannedBlock planned : blocks) {
            for (int axis = 0; axis < rows.length; axis++) {
                synthesis.restore(
                        planned.block(), axis, planned.spectra().get(axis), header.seed(), rows[axis], offset);
            }

            int overlap = planned.shape().start() == 0 ? 0 : planned.shape().left();
            synthesis.finish(planned.block(), planned.rotations(), overlap, rows, rows.length, offset);
        }
        for (float[] row : rows) {
            Arrays.fill(row, offset + blocks.get(blocks.size() - 1).shape().end(), end, 0);
        }
    }
}
