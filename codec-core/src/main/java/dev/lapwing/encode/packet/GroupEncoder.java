package dev.lapwing.encode.packet;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.LevelContext;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.SpectrumCoder;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.blocks.BlockSearch;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.Aims;
import dev.lapwing.encode.levels.BandTargets;
import dev.lapwing.encode.levels.Bandwidth;
import dev.lapwing.encode.levels.EnvelopeError;
import dev.lapwing.encode.levels.FillChoice;
import dev.lapwing.encode.levels.Requantiser;
import dev.lapwing.encode.levels.StepSearch;
import dev.lapwing.encode.levels.TrellisQuantiser;
import dev.lapwing.encode.masking.BandWeights;
import dev.lapwing.encode.masking.MaskingField;
import dev.lapwing.encode.mixing.ChannelMixer;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.transform.Dct4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline for one channel group of one packet: blocks, MDCT, rotation, steps, levels, noise fill, and at higher
 * efforts the levels again in a closed loop.
 */
final class GroupEncoder {
    private final Setup setup;
    private final PacketSyntax syntax;
    private final BandWeights bandWeights;
    private final BlockSearch blockSearch;
    private final StepSearch stepSearch;

    /** Serves every spectrum in turn, unless the closed loop will come back to them. */
    private final BandTargets passingTargets;

    private final Aims aims;
    private final TrellisQuantiser quantiser;
    private final Requantiser requantiser;
    private final FillChoice fillChoice;
    private final @Nullable EnvelopeError envelopeError;
    private final Dct4.Scratch scratch;
    private final float[] folded;
    private final float[][] allSpectra;

    GroupEncoder(Setup setup, EntropyModel model) {
        this.setup = setup;
        syntax = new PacketSyntax(model, setup.sampleRate(), setup.channels());
        bandWeights = new BandWeights(setup.sampleRate(), setup.bands(), setup.erbBands());
        blockSearch = new BlockSearch(setup, bandWeights);
        stepSearch = new StepSearch(setup.effort().stepPaths());
        passingTargets = new BandTargets(setup.sampleRate());
        aims = new Aims(setup.longest());
        quantiser = new TrellisQuantiser(model, setup.effort().trellis(), setup.longest());
        requantiser = new Requantiser(model, setup.effort().trellis(), setup.longest());
        fillChoice = new FillChoice(model);
        envelopeError = setup.effort().sweeps() > 0 && EnvelopeError.suits(setup) ? new EnvelopeError(setup) : null;
        scratch = new Dct4.Scratch(setup.longest());
        folded = new float[setup.span()];
        allSpectra = new float[setup.channels()][setup.packetFrames()];
    }

    /** Writes a group, given its overlap with the next packet and each of its channels' with the last. */
    PlannedGroup encode(SymbolSink sink, Analysis.Group group, int frames, int[] lefts, int right, double quality) {
        bandWeights.setQuality(quality);
        fillChoice.setQuality(quality);
        int left = Arrays.stream(lefts).max().orElse(0);
        List<BlockShape> shapes = blockSearch.choose(group.signal(), frames, left, right);
        GroupTransform transform = new GroupTransform(setup, shapes, lefts, scratch);
        float[][] spectra = Arrays.copyOf(allSpectra, lefts.length);
        for (int channel = 0; channel < spectra.length; channel++) {
            System.arraycopy(group.samples()[channel], 0, folded, 0, folded.length);
            transform.forward(channel, folded, spectra[channel]);
        }
        List<WeightedBlock> weighted = weigh(group.fields(), shapes);
        int bandwidth = Bandwidth.of(weighted, spectra, Bandwidth.limit(setup, shapes, spectra, quality));
        weighted.replaceAll(block -> block.cutAt(bandwidth));
        GroupHeader header = new GroupHeader(setup.effort().trellis(), bandwidth, seed(spectra[0], frames));

        if (envelopeError == null) {
            return new PlannedGroup(header, decide(sink, header, weighted, spectra));
        }
        List<PlannedBlock> blocks = decide(SymbolSink.NOWHERE, header, weighted, spectra);
        ClosedLoop loop = new ClosedLoop(setup, envelopeError, group, transform, bandWeights.demands());
        for (int pass = setup.effort().sweeps() * Trellis.LANES - 1; pass >= 0; pass--) {
            loop.measure(blocks, spectra, header.seed());
            refine(pass == 0 ? sink : SymbolSink.NOWHERE, header, blocks, spectra, loop, pass % Trellis.LANES);
        }
        return new PlannedGroup(header, blocks);
    }

    /** From the content, so that two files mixed together do not share their noise. */
    private static int seed(float[] spectra, int frames) {
        int hash = 0;
        for (int i = 0; i < frames; i += 61) {
            hash = 31 * hash + Float.floatToRawIntBits(spectra[i]);
        }
        return hash ^ (hash >>> 16);
    }

    private List<WeightedBlock> weigh(MaskingField[] fields, List<BlockShape> shapes) {
        List<WeightedBlock> blocks = new ArrayList<>();
        for (BlockShape shape : shapes) {
            float[][] weights = new float[fields.length][Bands.MOST];
            for (int channel = 0; channel < fields.length; channel++) {
                bandWeights.of(fields[channel], shape, weights[channel]);
            }
            blocks.add(new WeightedBlock(
                    shape, new Block(syntax.bands(shape.size()), shape.start(), Block.FULL_BANDWIDTH), weights));
        }
        return blocks;
    }

    /** Makes every choice in the order of writing, since each one's contexts depend on those before. */
    private List<PlannedBlock> decide(
            SymbolSink sink, GroupHeader header, List<WeightedBlock> blocks, float[][] spectra) {
        syntax.writeGroup(sink, spectra.length, header);
        SpectrumCoder coder = syntax.spectra();
        ChannelMixer mixer = new ChannelMixer(setup, spectra, blocks, syntax.rotations(), scratch.spare());
        List<PlannedBlock> plan = new ArrayList<>();
        for (WeightedBlock weighted : blocks) {
            Block block = weighted.block();
            syntax.writeBlock(sink, block.size(), weighted.shape().left());
            PlannedBlock planned = new PlannedBlock(
                    weighted.shape(), block, mixer.rotate(sink, weighted), new ArrayList<>(), new ArrayList<>());
            for (int axis = 0; axis < spectra.length; axis++) {
                BandTargets targets = envelopeError == null ? passingTargets : new BandTargets(setup.sampleRate());
                targets.measure(block, spectra[axis], weighted.weights()[axis]);
                QuantisedSpectrum spectrum = new QuantisedSpectrum(block.size());
                stepSearch.choose(coder, block, axis, targets, spectrum);
                LevelContext context = coder.writeSteps(sink, block, axis, spectrum);
                quantiser.quantise(
                        block,
                        spectra[axis],
                        targets,
                        context,
                        spectrum,
                        Dequantiser.firstNoise(header.seed(), block, axis));
                fillChoice.choose(coder, block, axis, spectra[axis], targets, spectrum);
                coder.writeLevelsAndFill(sink, block, axis, spectrum);
                planned.targets().add(targets);
                planned.spectra().add(spectrum);
            }
            plan.add(planned);
        }
        return plan;
    }

    /** Writes the same blocks again, with new levels in one lane. */
    private void refine(
            SymbolSink sink,
            GroupHeader header,
            List<PlannedBlock> blocks,
            float[][] spectra,
            ClosedLoop loop,
            int lane) {
        syntax.writeGroup(sink, spectra.length, header);
        SpectrumCoder coder = syntax.spectra();
        for (PlannedBlock planned : blocks) {
            Block block = planned.block();
            syntax.writeBlock(sink, block.size(), planned.shape().left());
            for (int band = 0; band < planned.mixes().size(); band++) {
                syntax.rotations().write(sink, block, band, planned.mixes().get(band).rotation);
            }
            for (int axis = 0; axis < spectra.length; axis++) {
                QuantisedSpectrum spectrum = planned.spectra().get(axis);
                LevelContext context = coder.writeSteps(sink, block, axis, spectrum);
                int noise = Dequantiser.firstNoise(header.seed(), block, axis);
                aims.setTo(
                        block,
                        spectra[axis],
                        planned.targets().get(axis),
                        spectrum,
                        noise,
                        loop.decoded[axis],
                        loop.gradients[axis]);
                requantiser.requantise(block, aims, context, spectrum, lane);
                coder.writeLevelsAndFill(sink, block, axis, spectrum);
            }
        }
    }
}
