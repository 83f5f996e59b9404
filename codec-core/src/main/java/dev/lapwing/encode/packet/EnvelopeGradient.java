package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.EnvelopeError;
import dev.lapwing.encode.levels.Revision;
import java.util.List;

/**
 * Decodes a group's errors as they stand, and works out which way each coefficient should move to bring the envelopes
 * nearer to the original's. The quantiser has many nearly equal paths to choose from, so following that costs little.
 */
final class EnvelopeGradient {
    private final EnvelopeError error;
    private final Analysis.Group group;
    private final GroupTransform transform;
    private final List<PlannedBlock> blocks;
    private final Revision[] revisions;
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
            Revision[] revisions) {
        this.memory = memory;
        this.group = group;
        this.transform = transform;
        this.blocks = blocks;
        this.revisions = revisions;
        error = memory.error;
        originals = new float[revisions.length][];
        gradients = new float[revisions.length][];
        references = new EnvelopeError.Reference[revisions.length];
        memory.references.reclaim();
        for (int channel = 0; channel < revisions.length; channel++) {
            gradients[channel] = revisions[channel].gradients;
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

    /** Fills the revisions' gradients. */
    void measure() {
        for (Revision revision : revisions) {
            System.arraycopy(revision.errors, 0, revision.gradients, 0, revision.errors.length);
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
