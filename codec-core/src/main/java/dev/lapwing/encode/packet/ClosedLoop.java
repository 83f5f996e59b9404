package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.LevelContext;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.levels.Aims;
import dev.lapwing.encode.levels.EnvelopeError;
import dev.lapwing.encode.levels.Requantiser;

/** Chooses a group's levels again, a lane at a time, against what the whole group would decode to. */
final class ClosedLoop {
    private final Setup setup;
    private final EnvelopeError error;
    private final Aims aims;
    private final Requantiser requantiser;

    ClosedLoop(Setup setup, EntropyModel model) {
        this.setup = setup;
        error = new EnvelopeError(setup);
        aims = new Aims(setup.longest());
        requantiser = new Requantiser(model, setup.effort().trellis(), setup.longest());
    }

    /** Whether a stream's effort asks for it, and its blocks allow it. */
    static boolean suits(Setup setup) {
        return setup.effort().sweeps() > 0 && EnvelopeError.suits(setup);
    }

    /** Takes up a group whose choices have all been made once, given its spectra on their axes. */
    Passes start(
            Analysis.Group group, GroupTransform transform, float[] demands, PlannedGroup plan, float[][] spectra) {
        return new Passes(new EnvelopeGradient(setup, error, group, transform, demands), plan, spectra);
    }

    /** The passes over one group. */
    final class Passes implements Chooser {
        private final EnvelopeGradient gradient;
        private final PlannedGroup plan;
        private final float[][] spectra;
        private int left = setup.effort().sweeps() * Trellis.LANES;

        private Passes(EnvelopeGradient gradient, PlannedGroup plan, float[][] spectra) {
            this.gradient = gradient;
            this.plan = plan;
            this.spectra = spectra;
        }

        /** Measures the plan as it stands for the next pass, and returns whether more follow that one. */
        boolean beginNext() {
            gradient.measure(plan.blocks(), spectra, plan.header().seed());
            return --left > 0;
        }

        @Override
        public void chooseLevels(PlannedBlock planned, int axis, LevelContext context) {
            Block block = planned.block();
            QuantisedSpectrum spectrum = planned.spectra().get(axis);
            int noise = Dequantiser.firstNoise(plan.header().seed(), block, axis);
            aims.setTo(
                    block,
                    spectra[axis],
                    planned.targets().get(axis),
                    spectrum,
                    noise,
                    gradient.decoded[axis],
                    gradient.gradients[axis]);
            requantiser.requantise(block, aims, context, spectrum, left % Trellis.LANES);
        }
    }
}
