package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.levels.BandTargets;
import dev.lapwing.encode.mixing.Mix;
import java.util.List;

/**
 * All that has been decided about a block.
 *
 * @param mixes by band; empty for a single channel
 * @param targets by axis; valid only for the closed loop
 * @param spectra by axis
 */
record PlannedBlock(
        BlockShape shape, Block block, List<Mix> mixes, List<BandTargets> targets, List<QuantisedSpectrum> spectra) {}
