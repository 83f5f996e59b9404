package dev.lapwing.encode;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.LevelContext;
import dev.lapwing.coding.Model;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.SpectrumCoder;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.transform.Dct4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pipeline for one channel group of one packet: blocks, MDCT, rotation, steps, levels, noise fill. */
final class GroupEncoder {
    private final Setup setup;
    private final PacketSyntax syntax;
    private final BandWeights bandWeights;
    private final BlockSearch blockSearch;
    private final OverlapSearch overlapSearch;
    private final BandTargets targets;
    private final StepSearch stepSearch;
    private final TrellisQuantiser quantiser;
    private final FillChoice fillChoice;
    private final Dct4.Scratch scratch;
    private final Rotation.Workspace workspace;

    GroupEncoder(Setup setup, Model model) {
        this.setup = setup;
        syntax = new PacketSyntax(model, setup.sampleRate(), setup.channels());
        bandWeights = new BandWeights(setup.sampleRate(), setup.bands(), setup.erbBands());
        BlockCost cost = new BlockCost(setup, bandWeights);
        blockSearch = new BlockSearch(setup, cost);
        overlapSearch = new OverlapSearch(setup, cost);
        targets = new BandTargets(setup.sampleRate());
        stepSearch = new StepSearch(setup.effort().stepPaths());
        quantiser = new TrellisQuantiser(model, setup.effort().trellis(), setup.longest());
        fillChoice = new FillChoice(model);
        scratch = new Dct4.Scratch(setup.longest());
        workspace = new Rotation.Workspace(setup.channels(), scratch.spare());
    }

    /** Writes a group, given its overlap with the next packet and each of its channels' with the last. */
    List<CodedBlock> encode(SymbolSink sink, Analysis.Group group, int frames, int[] lefts, int right, double quality) {
        bandWeights.setQuality(quality);
        int left = Arrays.stream(lefts).max().orElse(0);
        List<BlockShape> shortlist = blockSearch.shortlist(group.signal(), frames, left, right);
        List<BlockShape> shapes = overlapSearch.choose(group.signal(), shortlist, frames);
        float[][] spectra = transform(group.samples(), shapes, lefts);
        List<WeightedBlock> blocks = weigh(group.fields(), shapes);
        int bandwidth = Bandwidth.of(blocks, spectra, setup.bandwidth());
        blocks.replaceAll(block -> block.cutAt(bandwidth));
        syntax.writeGroup(sink, spectra.length, setup.effort().trellis(), bandwidth);
        RotationSearch rotations = spectra.length > 2
                ? new SurroundSearch(setup, spectra, blocks)
                : new StereoSearch(spectra, syntax.rotations());
        List<CodedBlock> coded = new ArrayList<>();
        for (WeightedBlock block : blocks) {
            syntax.writeBlock(sink, block.shape().size(), block.shape().left());
            if (spectra.length > 1) {
                rotate(sink, rotations, block, spectra);
            }
            List<QuantisedSpectrum> quantised = new ArrayList<>();
            for (int axis = 0; axis < spectra.length; axis++) {
                quantised.add(quantise(sink, block.block(), axis, spectra[axis], block.weights()[axis]));
            }
            coded.add(new CodedBlock(block.block(), quantised));
        }
        return coded;
    }

    /** Each channel's blocks one after the other, each spectrum where its samples were. */
    private float[][] transform(float[][] samples, List<BlockShape> shapes, int[] lefts) {
        float[][] spectra = new float[samples.length][setup.packetFrames()];
        float[] spectrum = new float[setup.longest()];
        for (int channel = 0; channel < samples.length; channel++) {
            for (BlockShape shape : shapes) {
                BlockShape own =
                        shape.start() == 0 ? new BlockShape(0, shape.size(), lefts[channel], shape.right()) : shape;
                own.transform(samples[channel], setup.margin(), spectrum, scratch);
                System.arraycopy(spectrum, 0, spectra[channel], shape.start(), shape.size());
            }
        }
        return spectra;
    }

    private List<WeightedBlock> weigh(MaskingField[] fields, List<BlockShape> shapes) {
        List<WeightedBlock> blocks = new ArrayList<>();
        for (BlockShape shape : shapes) {
            float[][] weights = new float[fields.length][Bands.MOST];
            for (int channel = 0; channel < fields.length; channel++) {
                bandWeights.of(fields[channel], shape, weights[channel]);
            }
            blocks.add(new WeightedBlock(
                    shape, new Block(syntax.bands(shape.size()), shape.start(), setup.bandwidth()), weights));
        }
        return blocks;
    }

    private void rotate(SymbolSink sink, RotationSearch search, WeightedBlock weighted, float[][] spectra) {
        Block block = weighted.block();
        AxisWeights sharing = new AxisWeights(spectra.length);
        float[] axisWeights = new float[spectra.length];
        for (int band = 0; band < block.bandCount(); band++) {
            float[] weights = weighted.across(band);
            Mix mix = search.choose(block, band, weights);
            syntax.rotations().write(sink, block, band, mix.rotation);
            if (mix.rotation.reflectors() > 0) {
                int from = block.start() + block.edge(band);
                int to = block.start() + block.edge(band + 1);
                float[] channelPowers = powers(spectra, from, to);
                mix.rotation.toAxes(spectra, from, to, workspace);
                sharing.share(mix, weights, channelPowers, powers(spectra, from, to), axisWeights);
                for (int axis = 0; axis < spectra.length; axis++) {
                    weighted.weights()[axis][band] = axisWeights[axis];
                }
            }
        }
    }

    private static float[] powers(float[][] spectra, int from, int to) {
        float[] powers = new float[spectra.length];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = Sums.power(spectra[i], from, to);
        }
        return powers;
    }

    private QuantisedSpectrum quantise(SymbolSink sink, Block block, int axis, float[] x, float[] weights) {
        SpectrumCoder coder = syntax.spectra();
        QuantisedSpectrum spectrum = new QuantisedSpectrum(block.size());
        targets.measure(block, x, weights, axis);
        stepSearch.choose(coder, block, axis, targets, spectrum);
        LevelContext context = coder.writeSteps(sink, block, axis, spectrum);
        quantiser.quantise(block, x, targets, context, spectrum);
        fillChoice.choose(coder, block, axis, x, targets, spectrum);
        coder.writeLevelsAndFill(sink, block, axis, spectrum);
        return spectrum;
    }
}
