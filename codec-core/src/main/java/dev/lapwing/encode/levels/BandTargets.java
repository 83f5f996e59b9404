package dev.lapwing.encode.levels;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Sums;

/** What one channel of one block asks of its steps, band by band. The constants are fitted, but for the limits. */
public final class BandTargets {
    /** A band with less power than this, over the noise that it allows, is not missed. */
    static final float INAUDIBLE = 0.006f;

    /** The squared step over the noise that it leaves. */
    private static final float STEP_PER_NOISE = 4.3f;

    /** A step is set for no more noise than this many times the band's own power. */
    private static final float MOST_NOISE = 3.3f;

    /** Tones mask less than noise does: the octaves of weight that a band gains for each bit that its peaks save. */
    private static final float TONALITY = 0.62f;

    /** The least signal-to-noise ratio of a band that holds a clear tone and this share of the block's energy. */
    private static final float TONE_RATIO = 60;

    private static final float LEADING_SHARE = 0.2f;

    /** A tone stands out only among at least this many coefficients. */
    private static final int TONE_SPAN = 24;

    /** What chance alone saves in a band of noise, in bits. */
    private static final float CHANCE_BITS = 0.2f;

    /** The bits that each coefficient loses when the step is one index off, if it is coded and if it is filled. */
    private static final float CODED_FIRMNESS = 0.06f;

    private static final float FILLED_FIRMNESS = 0.05f;

    /** What a squared step of error costs where the step meets its target; it stays below 23 bits elsewhere. */
    private static final float ERROR_BITS = 5;

    /** Keeps every level within what the format can code. */
    private static final float LARGEST_LEVEL = 16_000;

    /** Keeps the logarithm of an empty band finite. */
    private static final float LEAST_SQUARED_STEP = 1e-36f;

    /** The slope of {@link Erb#place} well above the bass, since that itself is too slow to ask for every band. */
    private static final float PLACE_PER_OCTAVE = 0.322f;

    /** A band with less power than this, over the noise that it allows, is not searched for a tone. */
    private static final float FAINTEST_TONE = 0.1f;

    /** A tone's protection fades in as its peaks save from 0.7 to 1.2 bits a coefficient, which noise never does. */
    private static final float TONE_PER_BIT = 2;

    private static final float TONE_ONSET = 1.4f;

    /** How far a band counts as coded, for each bit a coefficient; and at least as filled, so that no step drifts. */
    private static final float CODED_PER_BIT = 1.2f;

    private static final float LEAST_FILLED = 0.02f;

    /** A narrow band holds its step as firmly as one this much wider: the ear hears it no less for being cheap. */
    private static final int EXTRA_WIDTH = 4;

    /** The share of a step's miss, in octaves of power and up to a most, that the search makes up for with bits. */
    private static final float MISS_EXPONENT = 0.7f;

    private static final float MOST_MISS = 3;

    /** The octaves by which error gets cheaper for each unit of place. */
    private static final float ERROR_TILT = 0.1f;

    /** Error counts in full from a power of the allowed noise over this; fainter bands are left to the fill. */
    private static final float FULL_CARE = 3;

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

    /** In the closed loop: how hard the levels are held to their last values; 0 before its first pass. */
    final float[] inertias = new float[Bands.MOST];

    public int activeBands;
    private final float hertzScale;

    public BandTargets(int sampleRate) {
        hertzScale = (float) Erb.KNEE_PER_HERTZ * sampleRate / 4;
    }

    public void measure(Block block, float[] spectrum, float[] bandWeights) {
        activeBands = 0;
        float energy = 0;
        for (int band = 0; band < block.bandCount(); band++) {
            powers[band] = Sums.power(spectrum, block.start() + block.edge(band), block.start() + block.edge(band + 1));
            energy += powers[band] * (block.edge(band + 1) - block.edge(band));
        }
        for (int band = 0; band < block.bandCount(); band++) {
            int from = block.start() + block.edge(band);
            int to = block.start() + block.edge(band + 1);
            int width = to - from;
            places[band] = Logs.log2(1 + hertzScale * (block.edge(band) + block.edge(band + 1)) / block.size())
                            * PLACE_PER_OCTAVE
                    - 1;
            float power = powers[band];
            float weight = bandWeights[band];
            float bitsEach = Sums.entropy(spectrum, from, to, weight, Sums.PAIRED) / width;
            float flatBits = 0.5f * Logs.log2(1 + power * weight);
            weight *= Logs.exp2(TONALITY * (flatBits - bitsEach - CHANCE_BITS));
            if (power * width > LEADING_SHARE * energy && power * weight > FAINTEST_TONE) {
                int lowest = Math.max(block.start(), Math.min(from, to - TONE_SPAN));
                weight = Math.max(weight, toneWeight(spectrum, lowest, Math.max(to, lowest + TONE_SPAN)));
                bitsEach = Sums.entropy(spectrum, from, to, weight, Sums.PAIRED) / width;
            }
            weights[band] = weight;
            inertias[band] = 0;
            // Noise fill follows the step, so the step of a band that will stay empty follows its energy.
            float noise =
                    block.isCopy(band) ? 1 / weight : Math.min(1 / weight, MOST_NOISE * power + INAUDIBLE / weight);
            steps[band] = index(noise * STEP_PER_NOISE);
            finest[band] =
                    (int) Math.max(0, 1 + index(power * width / (LARGEST_LEVEL * LARGEST_LEVEL) + LEAST_SQUARED_STEP));
            float coded = Math.min(1, CODED_PER_BIT * bitsEach);
            float filled = Math.min(1, power * weight + LEAST_FILLED);
            firmness[band] =
                    (width + EXTRA_WIDTH) * CODED_FIRMNESS * coded + width * FILLED_FIRMNESS * (1 - coded) * filled;
            if (power * weight > INAUDIBLE) {
                activeBands = band + 1;
            }
        }
    }

    /**
     * What a squared step of error costs. A step coarser than its target is searched more carefully, and a finer one
     * less.
     */
    float errorBits(int band, int step) {
        float miss = Math.max(-MOST_MISS, Math.min(MOST_MISS, (step - steps[band]) * 2 / StepCoder.PER_OCTAVE));
        float bits = ERROR_BITS * Logs.exp2(MISS_EXPONENT * miss - ERROR_TILT * places[band]);
        return bits * Math.min(1, FULL_CARE * powers[band] * weights[band]);
    }

    /** A tone that carries the sound has nothing else to hide its noise, even where the curve allows much. */
    private static float toneWeight(float[] spectrum, int from, int to) {
        float weight = TONE_RATIO / Sums.power(spectrum, from, to);
        float saved =
                0.5f * Logs.log2(1 + TONE_RATIO) - Sums.entropy(spectrum, from, to, weight, Sums.PAIRED) / (to - from);
        return weight * Math.min(1, TONE_PER_BIT * saved - TONE_ONSET);
    }

    private static float index(float squaredStep) {
        return StepCoder.UNITY + 0.5f * StepCoder.PER_OCTAVE * Logs.log2(squaredStep);
    }
}
