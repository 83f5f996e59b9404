package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.BandTargets;
import dev.lapwing.encode.levels.FillChoice;
import dev.lapwing.encode.levels.StepSearch;
import dev.lapwing.encode.levels.TrellisQuantiser;
import dev.lapwing.encode.mixing.ChannelMixer;
import dev.lapwing.encode.packet.GroupWriter.Chooser;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes each of a group's choices for the first time, from the spectra and the masking alone. */
final class OpenLoop implements Chooser {
    private final Setup setup;
    private final PacketSyntax syntax;
    private final StepSearch stepSearch;
    private final TrellisQuantiser quantiser;
    private final FillChoice fillChoice;
    private final boolean keepsTargets;
    private final float[] scratch;
    private final Pool<BandTargets> pool;
    private BandTargets targets;

    // Of the group in hand.
    private float[][] spectra = {};
    private @Nullable ChannelMixer mixer;
    private int seed;

    /** Leaves each spectrum's targets in the plan if the closed loop will come back to them. */
    OpenLoop(Setup setup, EntropyModel model, PacketSyntax syntax, boolean keepsTargets) {
        this.setup = setup;
        this.syntax = syntax;
        this.keepsTargets = keepsTargets;
        stepSearch = new StepSearch(setup.effort().stepPaths());
        quantiser = new TrellisQuantiser(model.withPairs(), setup.longest());
        fillChoice = new FillChoice(model);
        scratch = new float[setup.longest()];
        pool = new Pool<>(() -> new BandTargets(setup.sampleRate()));
        targets = pool.take();
    }

    /** Takes up a group, whose spectra it turns onto their axes as it goes. */
    Chooser start(float[][] groupSpectra, List<WeightedBlock> blocks, GroupHeader header, double quality) {
        pool.reclaim();
        spectra = groupSpectra;
        seed = header.seed();
        mixer = new ChannelMixer(setup, spectra, blocks, syntax.rotations(), scratch);
        fillChoice.setQuality(quality);
        return this;
    }

    @Override
    public void chooseRotation(PlannedBlock block, int band) {
        block.rotations()[band] = block.block().isCopy(band)
                ? syntax.rotations().before(block.block(), band).duplicate(spectra.length)
                : Objects.requireNonNull(mixer).rotate(block.weighted(), band);
    }

    @Override
    public void chooseSteps(PlannedBlock block, int axis) {
        if (keepsTargets) {
            targets = pool.take();
            block.targets().add(targets);
        }
        targets.measure(block.block(), spectra[axis], block.weighted().weights()[axis]);
        stepSearch.choose(
                syntax.spectra(), block.block(), axis, targets, block.spectra().get(axis));
    }

    @Override
    public void chooseLevels(PlannedBlock planned, int axis) {
        Block block = planned.block();
        QuantisedSpectrum spectrum = planned.spectra().get(axis);
        quantiser.quantise(
                block,
                spectra[axis],
                targets,
                syntax.spectra().levelContext(),
                spectrum,
                Dequantiser.firstNoise(seed, block, axis));
        fillChoice.choose(
                syntax.spectra(),
                block,
                axis,
                spectra[axis],
                targets,
                planned.prediction().lacking(),
                spectrum);
    }
}
