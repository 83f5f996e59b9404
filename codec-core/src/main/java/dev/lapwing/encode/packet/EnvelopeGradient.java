package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.Rotation;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.BandTargets;
import dev.lapwing.encode.levels.EnvelopeError;
import java.util.ArrayList;
import java.util.List;

/**
 * Decodes a group's packet as it stands, and works out which way each coefficient should move to bring the envelopes
 * nearer to the original's. The quantiser has many nearly equal paths to choose from, so following that costs little.
 */
final class EnvelopeGradient {
    /** A band's inertia at first, and the range that it stays in. */
    private static final float FIRST_INERTIA = 0.6f;

    private static final float LEAST_INERTIA = 0.11f;
    private static final float MOST_INERTIA = 50;

    /** What is left of it after a pass that met no more curvature. */
    private static final float RELAXATION = 0.78f;

    /** Its least multiples of the curvature met, and of the gradient's size. */
    private static final float PER_CURVATURE = 1;

    private static final float PER_SLOPE = 0.86f;

    private final EnvelopeError error;
    private final Analysis.Group group;
    private final GroupTransform transform;
    private final List<EnvelopeError.Reference> references = new ArrayList<>();
    private final Dequantiser dequantiser = new Dequantiser();
    private final Rotation.Workspace workspace;
    private final float[] samples;
    private final float[] slopes;

    /** By axis: the coefficients as they would be decoded, and the gradient there. */
    final float[][] decoded;

    final float[][] gradients;
    private final float[][] lastDecoded;
    private final float[][] lastGradients;

    EnvelopeGradient(
            Setup setup, EnvelopeError error, Analysis.Group group, GroupTransform transform, float[] demands) {
        this.error = error;
        this.group = group;
        this.transform = transform;
        int channels = group.channels().length;
        for (int channel = 0; channel < channels; channel++) {
            references.add(error.reference(group.samples()[channel], transform, group.fields()[channel], demands));
        }
        workspace = new Rotation.Workspace(channels, new float[setup.longest()]);
        samples = new float[setup.span()];
        lastDecoded = new float[channels][setup.packetFrames()];
        lastGradients = new float[channels][setup.packetFrames()];
        slopes = new float[setup.span()];
        decoded = new float[channels][setup.packetFrames()];
        gradients = new float[channels][setup.packetFrames()];
    }

    /** Fills {@link #decoded} and {@link #gradients}, given the original's rotated spectra. */
    void measure(List<PlannedBlock> blocks, float[][] spectra, int seed) {
        for (int axis = 0; axis < spectra.length; axis++) {
            for (PlannedBlock planned : blocks) {
                Block block = planned.block();
                dequantiser.restore(
                        block,
                        planned.spectra().get(axis),
                        Dequantiser.firstNoise(seed, block, axis),
                        decoded[axis],
                        block.start());
            }
            for (int i = 0; i < spectra[axis].length; i++) {
                gradients[axis][i] = decoded[axis][i] - spectra[axis][i];
            }
        }
        rotate(blocks, false);
        for (int channel = 0; channel < spectra.length; channel++) {
            errorToGradient(channel);
        }
        rotate(blocks, true);
        for (int axis = 0; axis < spectra.length; axis++) {
            for (PlannedBlock planned : blocks) {
                adaptInertia(planned.block(), planned.targets().get(axis), axis);
            }
            System.arraycopy(decoded[axis], 0, lastDecoded[axis], 0, decoded[axis].length);
            System.arraycopy(gradients[axis], 0, lastGradients[axis], 0, decoded[axis].length);
        }
    }

    /** Levels that all move at once can overshoot, so a band's inertia follows the curvature that its last move met. */
    private void adaptInertia(Block block, BandTargets targets, int axis) {
        for (int band = 0; band < targets.activeBands; band++) {
            float moved = 0;
            float bent = 0;
            float steep = 0;
            for (int k = block.start() + block.edge(band), end = block.start() + block.edge(band + 1); k < end; k++) {
                float move = decoded[axis][k] - lastDecoded[axis][k];
                moved += move * move;
                bent += move * (gradients[axis][k] - lastGradients[axis][k]);
                steep += gradients[axis][k] * gradients[axis][k];
            }
            float weight = targets.weights[band];
            float curvature = moved > 0 ? bent / (2 * weight * moved) : 0;
            float slope = (float) Math.sqrt(steep / (4 * weight * (block.edge(band + 1) - block.edge(band))));
            float old = targets.inertias[band];
            float adapted = old == 0 ? FIRST_INERTIA : Math.max(RELAXATION * old, PER_CURVATURE * curvature);
            targets.inertias[band] =
                    Math.max(LEAST_INERTIA, Math.min(MOST_INERTIA, Math.max(adapted, PER_SLOPE * slope)));
        }
    }

    private void errorToGradient(int channel) {
        transform.inverse(channel, gradients[channel], samples);
        float[] original = group.samples()[channel];
        for (int i = 0; i < samples.length; i++) {
            samples[i] += original[i];
            slopes[i] = 0;
        }
        error.addGradient(references.get(channel), samples, slopes);
        transform.forward(channel, slopes, gradients[channel]);
    }

    private void rotate(List<PlannedBlock> blocks, boolean toAxes) {
        for (PlannedBlock planned : blocks) {
            for (int band = 0; band < planned.rotations().length; band++) {
                int from = planned.block().start() + planned.block().edge(band);
                int to = planned.block().start() + planned.block().edge(band + 1);
                Rotation rotation = planned.rotations()[band];
                if (toAxes) {
                    rotation.toAxes(gradients, from, to, workspace);
                } else {
                    rotation.toChannels(gradients, gradients.length, from, to, workspace);
                }
            }
        }
    }
}
