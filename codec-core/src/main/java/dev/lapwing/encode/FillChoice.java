package dev.lapwing.encode;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.Model;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.SpectrumCoder;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Table;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.T;

/** Chooses how much of the energy that the quantiser dropped comes back as noise. */
final class FillChoice {
    private final float emptyShare = T.f("fillEmpty", 0.85);
    private final float denseShare = T.f("fillDense", 0.6);
    private final float fromPlace = T.f("fillFrom", -0.3);
    private final float ramp = T.f("fillRamp", 2.5);
    private final float deficit = T.f("fillDeficit", 0.3);
    private final float sideShare = T.f("fillSide", 1);
    private final float errorCost = Distributions.COST_OF_A_BIT * Logs.power(T.f("fillFirm", 0));
    private final float weak = Logs.power(T.f("fillWeak", -6));

    private final Distributions table;
    private final Dequantiser dequantiser = new Dequantiser();

    /** The group's error is {@code square * a^2 - 2 * linear * a} and a constant, for a fill of amplitude a. */
    private float square;

    private float linear;

    FillChoice(Model model) {
        table = model.table(Table.FILL);
    }

    void choose(
            SpectrumCoder coder, Block block, int channel, float[] x, BandTargets targets, QuantisedSpectrum spectrum) {
        for (int first = 0; first < spectrum.activeBands; first += NoiseFill.GROUP) {
            int end = Math.min(first + NoiseFill.GROUP, spectrum.activeBands);
            square = 0;
            linear = 0;
            for (int band = first; band < end; band++) {
                addBand(block, band, x, targets, spectrum, channel);
            }
            int context = coder.fillContext(block, channel, first, spectrum);
            int best = 0;
            float bestCost = table.cost(context, 0);
            for (int code = 1; code <= NoiseFill.LOUDEST; code++) {
                float amplitude = NoiseFill.amplitude(code);
                float cost = table.cost(context, code) + errorCost * amplitude * (square * amplitude - 2 * linear);
                if (cost < bestCost) {
                    best = code;
                    bestCost = cost;
                }
            }
            for (int band = first; band < end; band++) {
                spectrum.fills[band] = best;
            }
        }
    }

    private void addBand(
            Block block, int band, float[] x, BandTargets targets, QuantisedSpectrum spectrum, int channel) {
        float step = StepCoder.size(spectrum.steps[band]);
        int width = block.edge(band + 1) - block.edge(band);
        float energy = targets.powers[band] * width + Float.MIN_NORMAL;
        float lost = energy;
        float kept = 0;
        int zeros = width;
        if (spectrum.coded[band]) {
            lost = 0;
            zeros = 0;
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k++) {
                int magnitude = Math.abs(spectrum.levels[k]);
                int zero = (magnitude - 1) >>> 31;
                float value = dequantiser.value(magnitude);
                zeros += zero;
                lost += zero * x[block.start() + k] * x[block.start() + k];
                kept += value * value;
            }
        }
        float missing = Math.max(0, Math.min(2 * lost, energy - kept * step * step));
        float share = denseShare + (emptyShare - denseShare) * lost / energy;
        share *= Math.max(0, Math.min(1, ramp * (targets.places[band] - fromPlace))) * (channel > 0 ? sideShare : 1);
        float wanted = share * share * (lost + deficit * (missing - lost));
        float weight = targets.weights[band];
        weight = Math.max(weight, Math.min(30 * weight, weak * width / energy));
        square += weight * zeros * step * step;
        linear += weight * step * (float) Math.sqrt(zeros * wanted);
    }
}
