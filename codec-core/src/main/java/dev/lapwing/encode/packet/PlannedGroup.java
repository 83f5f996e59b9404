package dev.lapwing.encode.packet;

import dev.lapwing.coding.BlockSynthesis;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.Rotation;
import java.util.Arrays;
import java.util.List;

/** A channel group's packet as it was written. */
record PlannedGroup(GroupHeader header, List<PlannedBlock> blocks) {
    /** Writes what a decoder would to the group's rows, from {@code offset} to before {@code end}. */
    void synthesise(BlockSynthesis synthesis, float[][] rows, int offset, int end) {
        for (PlannedBlock planned : blocks) {
            for (int axis = 0; axis < rows.length; axis++) {
                synthesis.restore(
                        planned.block(), axis, planned.spectra().get(axis), header.seed(), rows[axis], offset);
            }
            Rotation[] rotations = new Rotation[planned.mixes().size()];
            Arrays.setAll(rotations, band -> planned.mixes().get(band).rotation);
            int overlap = planned.shape().start() == 0 ? 0 : planned.shape().left();
            synthesis.finish(planned.block(), rotations, overlap, rows, rows.length, offset);
        }
        for (float[] row : rows) {
            Arrays.fill(row, offset + blocks.get(blocks.size() - 1).shape().end(), end, 0);
        }
    }
}
