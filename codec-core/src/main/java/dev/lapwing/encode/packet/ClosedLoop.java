package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PairContext;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.EnvelopeError;
import dev.lapwing.encode.levels.Requantiser;
import dev.lapwing.encode.levels.Revision;
import java.util.Arrays;

/** Chooses a group's levels again, a lane at a time, against what the whole group would decode to. */
final class ClosedLoop {
    /** The loop spends as many more bits as this much quality would, so the steps are set for that much less. */
    static final double QUALITY_SPENT = 0.09;

    private final Setup setup;
    private final PairContext context;
    private final EnvelopeGradient.Memory memory;
    private final Pool<Revision> pool;
    private final Requantiser requantiser;

    ClosedLoop(Setup setup, EntropyModel model, PairContext context) {
        this.context = context;
        this.setup = setup;
        memory = new EnvelopeGradient.Memory(setup);
        pool = new Pool<>(() -> new Revision(setup.packetFrames()));
        requantiser = new Requantiser(model.withPairs(), setup.longest());
    }

    /** Whether a stream's effort asks for it, and its blocks allow it. */
    static boolean suits(Setup setup) {
        return !setup.effort().sweeps().isEmpty() && EnvelopeError.suits(setup);
    }

    /** Takes up a group, given the spectra that the first chooser will turn onto their axes. */
    Revisions start(PlannedGroup plan, float[][] spectra, Chooser first) {
        pool.reclaim();
        return new Revisions(plan, spectra, first);
    }

    /** The work on one group. As a chooser it leaves every choice to the first, and notes what comes of it. */
    final class Revisions implements Chooser {
        private final PlannedGroup plan;
        private final float[][] spectra;
        private final Chooser first;
        private final Revision[] byAxis;

        private Revisions(PlannedGroup plan, float[][] spectra, Chooser first) {
            this.plan = plan;
            this.spectra = spectra;
            this.first = first;
            byAxis = new Revision[spectra.length];
            Arrays.setAll(byAxis, axis -> pool.take());
        }

        @Override
        public void chooseRotation(PlannedBlock block, int band) {
            first.chooseRotation(block, band);
        }

        @Override
        public void chooseSteps(PlannedBlock block, int axis) {
            first.chooseSteps(block, axis);
        }

        @Override
        public void chooseLevels(PlannedBlock planned, int axis) {
            first.chooseLevels(planned, axis);
            int noise = Dequantiser.firstNoise(plan.header().seed(), planned.block(), axis);
            byAxis[axis].note(planned.block(), spectra[axis], planned.spectra().get(axis), context, noise);
        }

        /** Once all is noted, chooses the levels again as often as the effort asks. */
        void sweep(Analysis.Group group, GroupTransform transform, float[] demands) {
            EnvelopeGradient gradient = new EnvelopeGradient(memory, group, transform, demands, plan.blocks(), byAxis);
            for (int hertz : setup.effort().sweeps()) {
                int decimation = setup.decimationFor(hertz);
                gradient.narrowTo(decimation);
                // Two lanes on one gradient would both correct the same error.
                for (int lane = Trellis.LANES - 1; lane >= 0; lane--) {
                    gradient.measure();
                    redo(lane, decimation);
                }
            }
            for (PlannedBlock planned : plan.blocks()) {
                for (QuantisedSpectrum spectrum : planned.spectra()) {
                    spectrum.countSounding(planned.block());
                }
            }
        }

        private void redo(int lane, int decimation) {
            for (PlannedBlock planned : plan.blocks()) {
                Block block = planned.block();
                for (int axis = 0; axis < spectra.length; axis++) {
                    requantiser.requantise(
                            block,
                            spectra[axis],
                            planned.targets().get(axis),
                            planned.spectra().get(axis),
                            byAxis[axis],
                            lane,
                            block.size() / decimation);
                }
            }
        }
    }
}
