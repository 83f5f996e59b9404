package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Rotation;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.levels.BandTargets;
import dev.lapwing.encode.repeats.PlannedPrediction;
import java.util.ArrayList;
import java.util.List;

/**
 * A block and all that is chosen for it.
 *
 * @param rotations by band; empty for a single channel
 * @param targets by axis; kept only for the closed loop
 * @param spectra by axis
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
record PlannedBlock(
        WeightedBlock weighted,
        PlannedPrediction prediction,
        Rotation[] rotations,
        List<BandTargets> targets,
        List<QuantisedSpectrum> spectra) {
    /** Returns a block with nothing chosen yet. */
    static PlannedBlock of(WeightedBlock weighted, PlannedPrediction prediction, SpectrumPool pool) {
        int channels = weighted.weights().length;
        List<QuantisedSpectrum> spectra = new ArrayList<>(channels);
        for (int axis = 0; axis < channels; axis++) {
            spectra.add(pool.take(weighted.block().size()));
        }
        return new PlannedBlock(
                weighted,
                prediction,
                new Rotation[channels == 1 ? 0 : weighted.block().bandCount()],
                new ArrayList<>(),
                spectra);
    }

    BlockShape shape() {
        return weighted.shape();
    }

    Block block() {
        return weighted.block();
    }
}
