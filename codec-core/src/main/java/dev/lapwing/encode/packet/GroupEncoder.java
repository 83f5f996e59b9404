package dev.lapwing.encode.packet;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.Rotation;
import dev.lapwing.encode.blocks.BlockSearch;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.Bandwidth;
import dev.lapwing.encode.masking.BandWeights;
import dev.lapwing.encode.masking.MaskingField;
import dev.lapwing.encode.packet.GroupWriter.Chooser;
import dev.lapwing.encode.repeats.BlockPredictor;
import dev.lapwing.encode.repeats.PacketSources;
import dev.lapwing.encode.repeats.PredictedGroup;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.transform.Dct4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pipeline for one channel group of one packet. */
final class GroupEncoder {
    /** The noise's seed takes in every so many coefficients; a prime, so that it meets all places in the blocks. */
    private static final int SEED_STRIDE = 61;

    private final Setup setup;
    private final SpectrumPool pool;
    private final PacketSyntax syntax;
    private final BandWeights bandWeights;
    private final BlockSearch blockSearch;
    private final OpenLoop openLoop;
    private final @Nullable ClosedLoop closedLoop;
    private @Nullable BlockPredictor predictor;
    private final Dct4.Scratch scratch;
    private final float[] folded;
    private final float[][] allSpectra;

    GroupEncoder(Setup setup, EntropyModel model, SpectrumPool pool) {
        this.setup = setup;
        this.pool = pool;
        syntax = new PacketSyntax(model, setup.sampleRate(), setup.channels());
        bandWeights = new BandWeights(setup.sampleRate(), setup.bands(), setup.erbBands());
        blockSearch = new BlockSearch(setup, bandWeights);
        closedLoop = ClosedLoop.suits(setup)
                ? new ClosedLoop(setup, model, syntax.spectra().levelContext())
                : null;
        openLoop = new OpenLoop(setup, model, syntax, closedLoop != null);
        scratch = new Dct4.Scratch(setup.longest());
        folded = new float[setup.span()];
        allSpectra = new float[setup.channels()][setup.packetFrames()];
    }

    /** Writes a group, given its overlap with the next packet and each of its channels' with the last. */
    PlannedGroup encode(SymbolSink sink, PacketJob job, Analysis.Group group, int[] lefts, int right, double quality) {
        int frames = job.frames;
        PacketSources sources = job.sources();
        bandWeights.setQuality(closedLoop == null ? quality : quality - ClosedLoop.QUALITY_SPENT);

        List<BlockShape> shapes = blockSearch.choose(group.signal(), frames, widest(lefts), right);
        GroupTransform transform = new GroupTransform(setup, shapes, lefts, scratch);
        float[][] spectra = spectraOf(group, transform);
        List<WeightedBlock> blocks = weigh(group.fields(), shapes);
        blocks.forEach(block -> job.overshoot.holdDown(block, group.channels()));
        int bandwidth = cutToBandwidth(blocks, spectra, job.bandwidth());
        if (sources != null) {
            blocks.forEach(sources::emphasise);
        }
        PlannedGroup plan = PlannedGroup.of(
                header(bandwidth, spectra[0], frames), predictorFor(sources, group, lefts, spectra), blocks, pool);

        plan.predict(syntax);
        if (frames == setup.packetFrames() && plan.isOneCopy()) {
            return writeCopy(sink, group, plan);
        }
        Chooser chooser = openLoop.start(spectra, blocks, plan.header(), quality);
        if (closedLoop != null) {
            ClosedLoop.Revisions revisions = closedLoop.start(plan, spectra, chooser);
            rehearse(plan, revisions);
            revisions.sweep(group, transform, bandWeights.demands());
            chooser = Chooser.SETTLED;
        }
        GroupWriter.write(sink, syntax, plan, chooser);
        return plan;
    }

    private @Nullable PredictedGroup predictorFor(
            @Nullable PacketSources sources, Analysis.Group group, int[] lefts, float[][] spectra) {
        if (sources == null || !sources.links().isPredicted()) {
            return null;
        }
        if (predictor == null) {
            predictor = new BlockPredictor(setup, sources.history());
        }
        return new PredictedGroup(predictor, sources, group.channels(), lefts, spectra);
    }

    /** A copy gives the same samples in any blocks, and the longest take the fewest bits. */
    private PlannedGroup writeCopy(SymbolSink sink, Analysis.Group group, PlannedGroup plan) {
        List<PlannedBlock> blocks = new ArrayList<>();
        int size = setup.longest();
        for (int start = 0; start < setup.packetFrames(); start += size) {
            int left = start == 0 ? plan.blocks().get(0).shape().left() : size;
            int right = start + size == setup.packetFrames() ? plan.lastOverlap() : size;
            WeightedBlock block = weigh(group.fields(), List.of(new BlockShape(start, size, left, right)))
                    .get(0);
            blocks.add(PlannedBlock.of(block, plan.blocks().get(0).prediction(), pool));
            Arrays.fill(blocks.get(blocks.size() - 1).rotations(), new Rotation(plan.channels()));
        }
        PlannedGroup copy =
                new PlannedGroup(new GroupHeader(Setup.TRELLIS, Block.FULL_BANDWIDTH, 0), plan.predictor(), blocks);
        GroupWriter.write(sink, syntax, copy, Chooser.SETTLED);
        return copy;
    }

    private static int widest(int[] overlaps) {
        int widest = 0;
        for (int overlap : overlaps) {
            widest = Math.max(widest, overlap);
        }
        return widest;
    }

    private float[][] spectraOf(Analysis.Group group, GroupTransform transform) {
        float[][] spectra = Arrays.copyOf(allSpectra, group.channels().length);
        for (int channel = 0; channel < spectra.length; channel++) {
            System.arraycopy(group.samples()[channel], 0, folded, 0, folded.length);
            transform.forward(channel, folded, spectra[channel]);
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
                    shape, new Block(syntax.bands(shape.size()), shape.start(), Block.FULL_BANDWIDTH), weights));
        }
        return blocks;
    }

    private int cutToBandwidth(List<WeightedBlock> blocks, float[][] spectra, int limit) {
        int bandwidth = Bandwidth.of(blocks, spectra, limit);
        blocks.replaceAll(block -> block.cutAt(bandwidth));
        return bandwidth;
    }

    /** The seed comes from the content, so that two files mixed together do not share their noise. */
    private GroupHeader header(int bandwidth, float[] spectra, int frames) {
        int hash = 0;
        for (int i = 0; i < frames; i += SEED_STRIDE) {
            hash = 31 * hash + Float.floatToRawIntBits(spectra[i]);
        }
        return new GroupHeader(Setup.TRELLIS, bandwidth, hash ^ (hash >>> 16));
    }

    /** Has the choices made, in their true contexts, and writes nothing. */
    private void rehearse(PlannedGroup plan, Chooser chooser) {
        GroupWriter.write(SymbolSink.NOWHERE, syntax, plan, chooser);
    }
}
