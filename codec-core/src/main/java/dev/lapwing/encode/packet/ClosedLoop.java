package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PairContext;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.AxisFeedback;
import dev.lapwing.encode.levels.EnvelopeError;
import dev.lapwing.encode.levels.Requantiser;
import dev.lapwing.encode.packet.GroupWriter.Chooser;
import java.util.Arrays;
import java.util.List;

/** Chooses a group's levels again, a lane at a time, against what the whole group would decode to. */
final class ClosedLoop {
    /** The loop spends as many more bits as this much quality would, so the steps are set for that much less. */
    static final double QUALITY_SPENT = 0.09;

    private final Setup setup;
    private final PairContext context;
    private final EnvelopeGradient.Memory memory;
    private final Pool<AxisFeedback> pool;
    private final Requantiser requantiser;

    ClosedLoop(Setup setup, EntropyModel model, PairContext context) {
        this.context = context;
        this.setup = setup;
        memory = new EnvelopeGradient.Memory(setup);
        pool = new Pool<>(() -> new AxisFeedback(setup.packetFrames()));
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
        private final AxisFeedback[] byAxis;

        private Revisions(PlannedGroup plan, float[][] spectra, Chooser first) {
            this.plan = plan;
            this.spectra = spectra;
            this.first = first;
            byAxis = new AxisFeedback[spectra.length];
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

    /**
     * Decodes a group's errors as they stand, and works out which way each coefficient should move to bring the envelopes
     * nearer to the original's. The quantiser has many nearly equal paths to choose from, so following that costs little.
     */
    private static final class EnvelopeGradient {
        private final EnvelopeError error;
        private final Analysis.Group group;
        private final GroupTransform transform;
        private final List<PlannedBlock> blocks;
        private final AxisFeedback[] feedbacks;
        private final Memory memory;
        private final float[][] gradients;
        private final EnvelopeError.Reference[] references;

        /** By channel, at the decimation in hand. */
        private final float[][] originals;

        private int decimation;

        /** What one group after another can use. */
        static final class Memory {
            private final EnvelopeError error;
            private final Pool<EnvelopeError.Reference> references;
            private final Pool<float[]> originals;
            private final float[] samples;
            private final Rotation.Workspace workspace;

            Memory(Setup setup) {
                error = new EnvelopeError(setup);
                references = new Pool<>(error::newReference);
                originals = new Pool<>(() -> new float[setup.span() / 2]);
                samples = new float[setup.span()];
                workspace = new Rotation.Workspace(setup.channels(), new float[setup.longest()]);
            }
        }

        EnvelopeGradient(
                Memory memory,
                Analysis.Group group,
                GroupTransform transform,
                float[] demands,
                List<PlannedBlock> blocks,
                AxisFeedback[] feedbacks) {
            this.memory = memory;
            this.group = group;
            this.transform = transform;
            this.blocks = blocks;
            this.feedbacks = feedbacks;
            error = memory.error;
            originals = new float[feedbacks.length][];
            gradients = new float[feedbacks.length][];
            references = new EnvelopeError.Reference[feedbacks.length];
            memory.references.reclaim();
            for (int channel = 0; channel < feedbacks.length; channel++) {
                gradients[channel] = feedbacks[channel].gradients;
                references[channel] = memory.references.take();
                error.weigh(references[channel], transform, group.fields()[channel], demands);
            }
        }

        /** Leaves out all but one part in so many of the spectrum from now on; never fewer than before. */
        void narrowTo(int newDecimation) {
            memory.originals.reclaim();
            for (int channel = 0; channel < originals.length && newDecimation != decimation; channel++) {
                originals[channel] = group.samples()[channel];
                if (newDecimation > 1) {
                    System.arraycopy(originals[channel], 0, memory.samples, 0, memory.samples.length);
                    originals[channel] = memory.originals.take();
                    transform.decimate(memory.samples, newDecimation, originals[channel]);
                }
                if (decimation == 0) {
                    error.measure(references[channel], originals[channel], newDecimation);
                }
            }
            decimation = newDecimation;
        }

        /** Fills the feedbacks' gradients. */
        void measure() {
            for (AxisFeedback feedback : feedbacks) {
                System.arraycopy(feedback.errors, 0, feedback.gradients, 0, feedback.errors.length);
            }
            rotate(false);
            for (int channel = 0; channel < gradients.length; channel++) {
                transform.inverse(channel, gradients[channel], memory.samples, decimation);
                add(originals[channel], memory.samples, memory.samples.length / decimation);
                error.toGradient(references[channel], memory.samples, decimation);
                transform.forward(channel, memory.samples, gradients[channel], decimation);
            }
            rotate(true);
        }

        private static void add(float[] x, float[] sums, int count) {
            for (int i = 0; i < count; i++) {
                sums[i] += x[i];
            }
        }

        private void rotate(boolean toAxes) {
            for (PlannedBlock planned : blocks) {
                Block block = planned.block();
                int top = block.size() / decimation;
                for (int band = 0; band < planned.rotations().length && block.edge(band) < top; band++) {
                    int from = block.start() + block.edge(band);
                    int to = block.start() + Math.min(top, block.edge(band + 1));
                    Rotation rotation = planned.rotations()[band];
                    if (toAxes) {
                        rotation.toAxes(gradients, from, to, memory.workspace);
                    } else {
                        rotation.toChannels(gradients, gradients.length, from, to, memory.workspace);
                    }
                }
            }
        }
    }
}
