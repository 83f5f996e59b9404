package dev.lapwing.encode.levels;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.entropy.Distributions;

/** What the closed loop aims at in one spectrum, and what missing it costs, in the units of code length. */
public final class Aims {
    /** Fitted: what the waveform's error counts for at 0 Hz and at the top, and all errors against bits. */
    private static final float WAVEFORM_LOW = 0.56f;

    private static final float WAVEFORM_HIGH = 0.32f;
    private static final float LOOP_GAIN = 1.6f;

    /** Above this a level of zero is out of the question, and sums of costs could overflow. */
    private static final float LARGEST_COST = 1e6f;

    /** The most gradient, in steps, that is followed: it holds only near where it was taken. */
    private static final float STEEPEST = 4;

    /** By coefficient, in steps. */
    final float[] values;

    /** By coefficient: the cost of a level of zero. */
    final float[] zeroCosts;

    /** By band: the cost of any other level, per squared step that it is from the value. */
    final float[] weights = new float[Bands.MOST];

    public Aims(int longest) {
        values = new float[longest];
        zeroCosts = new float[longest];
    }

    /**
     * Aims at three things at once: the waveform, a step down the gradient of the envelope's error, and staying near
     * the last result, where that gradient was taken.
     */
    public void setTo(
            Block block,
            float[] x,
            BandTargets targets,
            QuantisedSpectrum spectrum,
            int firstNoise,
            float[] last,
            float[] gradient) {
        int noise = firstNoise;
        for (int band = 0; band < spectrum.activeBands; band++) {
            float scale = 1 / StepCoder.size(spectrum.steps[band]);
            float weight = LOOP_GAIN * Distributions.COST_OF_A_BIT * targets.errorBits(band, spectrum.steps[band]);
            float inertia = targets.inertias[band];
            float wave = WAVEFORM_LOW + (WAVEFORM_HIGH - WAVEFORM_LOW) * 0.5f * (Math.min(1, targets.places[band]) + 1);
            float fill = NoiseFill.amplitude(spectrum.fills[band]);
            float gradientScale = 0.5f * scale / targets.weights[band];
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k++) {
                noise = Dequantiser.nextNoise(noise);
                float original = x[block.start() + k] * scale;
                float descent = Math.max(-STEEPEST, Math.min(STEEPEST, gradient[block.start() + k] * gradientScale));
                float pulled = last[block.start() + k] * scale - descent / inertia;
                float value = (wave * original + inertia * pulled) / (wave + inertia);
                float filled = fill * (noise >> 31 | 1);
                // Each term less what it costs at the value itself, which is the same for every level.
                float zero = wave * value * (2 * original - value)
                        + inertia * (filled - value) * (filled + value - 2 * pulled);
                values[k] = value;
                zeroCosts[k] = limited(weight * zero);
            }
            weights[band] = weight * (wave + inertia);
        }
    }

    private static float limited(float cost) {
        return cost < LARGEST_COST ? cost : LARGEST_COST;
    }
}
