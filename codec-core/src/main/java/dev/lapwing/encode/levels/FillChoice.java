package dev.lapwing.encode.levels;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.SpectrumCoder;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Table;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.entropy.Distributions;

/** Chooses how much of the energy that the quantiser dropped comes back as noise. The constants are fitted. */
public final class FillChoice {
    /** The share of the lost amplitude that comes back, in a band that lost everything and in one that lost little. */
    private static final float EMPTY_SHARE = 0.83f;

    private static final float DENSE_SHARE = 0.45f;

    /** The bass is heard by its waveform, so noise fades in between these places, 560 Hz and 1.2 kHz. */
    private static final float FROM_PLACE = -0.43f;

    private static final float FULL_PLACE = -0.14f;

    /** The share of the energy lost by rounding other levels down that the zeros make up for. */
    private static final float DEFICIT_SHARE = 0.27f;

    /** What a unit of weighted error in the fill is worth in code length. */
    private static final float ERROR_COST = 1.45f * Distributions.COST_OF_A_BIT;

    /** A band far below its allowed noise still counts this much for a miss as large as itself. */
    private static final float WEAK_WEIGHT = 0.17f;

    /** The decibels that a band may lose from the default quality up; none in the top octave, which is also cut. */
    private static final double LOSS = 0.14;

    private static final float TOP_OCTAVE_PLACE = 0.77f;

    /** The most decibels that lower qualities add to those. */
    private static final double MOST_EXTRA_LOSS = 1.8;

    /** Below this quality, keeping energy gives way to saving bits: the laxity grows by a factor for each unit. */
    private static final double STRICT_QUALITY = 6;

    private static final double LAXITY_PER_QUALITY = 4;
    private static final double LOSS_PER_LAXITY = 0.1;

    /** What the error's cost gains at the strict qualities. Left to chase cheap codes, the choice runs a little low. */
    private static final double STRICT_ERROR_GAIN = 4;

    /** In multiples of the zeros' own energy: the most deficit that counts, and the most that they are given. */
    private static final float MOST_MISSING = 2;

    private static final float MOST_RESTORED = 4;

    /** The most that {@link #WEAK_WEIGHT} raises a weight, so that no bits go to a band far below hearing. */
    private static final float MOST_WEAK_GAIN = 30;

    private final Distributions table;

    /** The group's error is {@code square * a^2 - 2 * linear * a} and a constant, for a fill of amplitude a. */
    private float square;

    private float linear;
    private float leastKept;
    private float leastKeptAtTop;
    private float errorCost;

    public FillChoice(EntropyModel model) {
        table = model.table(Table.FILL);
    }

    /** At high qualities a band must keep nearly all its energy, or it would dull from one generation to the next. */
    public void setQuality(double quality) {
        double laxity = StrictMath.pow(LAXITY_PER_QUALITY, Math.max(0, STRICT_QUALITY - quality));
        double extraLoss = Math.min(MOST_EXTRA_LOSS, LOSS_PER_LAXITY * (laxity - 1));
        leastKept = Logs.fromDecibels(-LOSS - extraLoss);
        leastKeptAtTop = Logs.fromDecibels(-extraLoss);

        errorCost = (float) (ERROR_COST * (1 + STRICT_ERROR_GAIN / laxity));
    }

    /** Takes by band the share of the energy that noise may stand in for, which is less than 1 after a prediction. */
    public void choose(
            SpectrumCoder coder,
            Block block,
            int channel,
            float[] x,
            BandTargets targets,
            float[] lacking,
            QuantisedSpectrum spectrum) {
        for (int first = 0; first < spectrum.activeBands; first += NoiseFill.GROUP) {
            int end = Math.min(first + NoiseFill.GROUP, spectrum.activeBands);
            square = 0;
            linear = 0;
            for (int band = first; band < end; band++) {
                if (!block.isCopy(band)) {
                    addBand(block, band, x, targets, lacking[band], spectrum);
                }
            }
            int context = coder.fillContext(block, channel, first, spectrum);
            int best = 0;
            float bestCost = table.cost(context, 0);
            for (int code = 1; code <= NoiseFill.LOUDEST && NoiseFill.isSent(block, first, spectrum); code++) {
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
            Block block, int band, float[] x, BandTargets targets, float lacking, QuantisedSpectrum spectrum) {
        float step = StepCoder.size(spectrum.steps[band]);
        int width = block.edge(band + 1) - block.edge(band);
        float energy = targets.powers[band] * width + Float.MIN_NORMAL;
        float lost = energy;
        float kept = 0;
        int zeros = width;
        if (spectrum.coded[band]) {
            lost = 0;
            zeros -= spectrum.sounding[band];
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k++) {
                int magnitude = Math.abs(spectrum.levels[k]);
                float value = Dequantiser.value(magnitude);
                lost += ((magnitude - 1) >>> 31) * x[block.start() + k] * x[block.start() + k];
                kept += value * value;
            }
        }
        float missing = Math.max(0, Math.min(MOST_MISSING * lost, energy - kept * step * step));
        float share = DENSE_SHARE + (EMPTY_SHARE - DENSE_SHARE) * lost / energy;
        float height = Math.max(0, Math.min(1, (targets.places[band] - FROM_PLACE) / (FULL_PLACE - FROM_PLACE)));
        share *= height;
        float wanted = share * share * (lost + DEFICIT_SHARE * (missing - lost));
        float least = targets.places[band] > TOP_OCTAVE_PLACE ? leastKeptAtTop : leastKept;
        wanted =
                Math.max(wanted, height * height * Math.min(MOST_RESTORED * lost, least * energy - kept * step * step));
        float weight = targets.weights[band];
        weight = Math.max(weight, Math.min(MOST_WEAK_GAIN * weight, WEAK_WEIGHT * width / energy));
        square += weight * zeros * step * step;
        linear += weight * step * (float) Math.sqrt(zeros * wanted * lacking);
    }
}
