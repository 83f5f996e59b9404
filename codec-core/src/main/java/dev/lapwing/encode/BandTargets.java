package dev.lapwing.encode;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.entropy.T;

/** What one channel of one block asks of its steps, band by band. */
final class BandTargets {
    private final float stepPerNoise = Logs.power(T.f("stepGain", 4.8));
    private final float cap = Logs.power(T.f("cap", 4.8));
    private final float inaudible = Logs.power(T.f("inaudible", -22));
    private final float tonality = T.f("tonal", 0);
    private final float tonalityTilt = T.f("tonalTilt", 0);
    private final float firm = Logs.power(T.f("firm", 0));
    private final float firmEmpty = Logs.power(T.f("firmEmpty", -3));
    private final float sideGain = Logs.power(T.f("sideGain", 0));
    private final float ownPull = T.f("ownPull", 0);
    private final float ownPullLow = T.f("ownPullLow", 0);

    /** Keeps every level within what the format can code. */
    private static final float LARGEST_LEVEL = 16_000;

    /** The mean square of the coefficients. */
    final float[] powers = new float[Bands.MOST];

    /** What a unit of noise power costs. */
    final float[] weights = new float[Bands.MOST];

    /** The best step index, before rounding. */
    final float[] steps = new float[Bands.MOST];

    /** The finest step index that the band's energy allows. */
    final int[] finest = new int[Bands.MOST];

    /** The bits that missing the best step by one index is worth. */
    final float[] firmness = new float[Bands.MOST];

    /** The place of the band's centre on the ERB scale, from -1 at 0 Hz to about 1 at the limit of hearing. */
    final float[] places = new float[Bands.MOST];

    int activeBands;
    private final float hertzScale;

    BandTargets(int sampleRate) {
        hertzScale = 0.00437f * sampleRate / 4;
    }

    void measure(Block block, float[] spectrum, float[] bandWeights, int channel) {
        activeBands = 0;
        float unit = 0.693f / StepCoder.PER_OCTAVE;
        for (int band = 0; band < block.bandCount(); band++) {
            int from = block.start() + block.edge(band);
            int to = block.start() + block.edge(band + 1);
            int width = to - from;
            places[band] =
                    Logs.log2(1 + hertzScale * (block.edge(band) + block.edge(band + 1)) / block.size()) * 0.322f - 1;
            float power = Sums.power(spectrum, from, to);
            float weight = bandWeights[band] * (channel > 0 ? sideGain : 1);
            float bitsEach = BlockCost.entropy(spectrum, from, to, weight, 0.5f) / width;
            float flatBits = 0.5f * Logs.log2(1 + power * weight);
            weight *= Logs.exp2(2 * (tonality + tonalityTilt * places[band]) * (flatBits - bitsEach - 0.2f)
                    + ownPull * (flatBits - 1)
                    + ownPullLow * Math.min(0, Math.max(-4, Logs.log2(1e-9 + power * weight))));
            powers[band] = power;
            weights[band] = weight;
            // Noise fill follows the step, so the step of a band that will stay empty follows its energy.
            float noise = Math.min(1 / weight, cap * power + inaudible / weight);
            steps[band] = index(noise * stepPerNoise);
            finest[band] = (int) Math.max(0, 1 + index(power * width / (LARGEST_LEVEL * LARGEST_LEVEL) + 1e-36f));
            float coded = Math.min(1, 1.2f * bitsEach);
            float filled = Math.min(1, power * weight + 0.02f);
            firmness[band] = width * unit * unit * 1.44f * (firm * coded + firmEmpty * (1 - coded) * filled);
            if (isAudible(band)) {
                activeBands = band + 1;
            }
        }
    }

    boolean isAudible(int band) {
        return powers[band] * weights[band] > inaudible;
    }

    private static float index(float squaredStep) {
        return StepCoder.UNITY + 0.5f * StepCoder.PER_OCTAVE * Logs.log2(squaredStep);
    }
}
