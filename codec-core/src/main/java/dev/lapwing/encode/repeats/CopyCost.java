package dev.lapwing.encode.repeats;

import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Sums;

/**
 * What it costs, in bits' worth of error, to take a band from one source and send nothing. A copy is judged on the
 * originals, or the encoder would pay to code its source's own noise; the decoded source must only be no worse than
 * coding would be, which stops errors from adding up along a chain.
 */
final class CopyCost {
    /** For each coefficient: a difference between the originals as large as the allowed noise. */
    private static final float DIFFERENCE_BITS = 0.6f;
    /** For each coefficient: noise in the decoded source, beyond the usual, as large as the allowed noise. */
    private static final float EXCESS_BITS = 0.5f;
    /** The noise that coding leaves, over that allowed and over a band's own power, which noise fill can double. */
    private static final float USUAL_NOISE = 1.5f;

    private static final float FILLED_NOISE = 2.2f;
    /** The share of a decoded source's usual noise that is charged, so that a finer source or a residual can win. */
    private static final float NOISE_BITS = 0.1f;
    /** For each coefficient: a wrong level of one octave in power, beyond what coding loses. */
    private static final float LEVEL_BITS = 1;
    /** The share of a band's power that coding may add, and the share that it keeps at least. */
    private static final float LOUDEST = 0.25f;

    private static final float SOFTEST = 0.55f;
    /** Keeps the ratios finite; far below what is heard. */
    private static final float INAUDIBLE = 0.02f;

    /** A new note is a few coefficients, lost in a band's mean. What they exceed the allowed noise by counts again. */
    private static final float PEAK = 1;

    private static final float PEAK_BITS = 8;

    private CopyCost() {}

    /** Takes the spectra by channel: the block's own, and its source's original and decoded. */
    static float of(WeightedBlock weighted, int band, float[][] own, float[][] original, float[][] decoded) {
        int from = weighted.block().edge(band);
        int to = weighted.block().edge(band + 1);
        float bits = 0;
        for (int channel = 0; channel < weighted.weights().length; channel++) {
            float weight = weighted.weights()[channel][band] / (to - from);
            float power = weight * Sums.dot(own[channel], own[channel], from, to);
            float difference = weight * distance(own[channel], original[channel], from, to);
            float error = weight * distance(own[channel], decoded[channel], from, to);
            float level = weight * Sums.dot(decoded[channel], decoded[channel], from, to);
            float usual = Math.min(USUAL_NOISE, FILLED_NOISE * power);
            float louder = Logs.log2((level + INAUDIBLE) / (power + Math.min(usual, LOUDEST * power) + INAUDIBLE));
            float softer = Logs.log2((SOFTEST * power + INAUDIBLE) / (level + INAUDIBLE));
            float wrongLevel = Math.max(0, Math.max(louder, Math.min(1, power) * softer));
            bits += DIFFERENCE_BITS * difference
                    + NOISE_BITS * Math.min(usual, error)
                    + EXCESS_BITS * Math.max(0, error - usual)
                    + LEVEL_BITS * wrongLevel * wrongLevel
                    + PEAK_BITS * peaks(own[channel], original[channel], from, to, weighted.weights()[channel][band]);
        }
        return bits * (to - from);
    }

    /** The mean of what the squared differences exceed a peak by. */
    private static float peaks(float[] one, float[] other, int from, int to, float weight) {
        float sum = 0;
        for (int k = from; k < to; k++) {
            float excess = weight * (one[k] - other[k]) * (one[k] - other[k]) - PEAK;
            sum += excess > 0 ? excess : 0;
        }
        return sum / (to - from);
    }

    static float distance(float[] one, float[] other, int from, int to) {
        float sum = 0;
        for (int k = from; k < to; k++) {
            sum += (one[k] - other[k]) * (one[k] - other[k]);
        }
        return sum;
    }
}
