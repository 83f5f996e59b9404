package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lag;
import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.PredictionCoder;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.history.History;
import java.util.Arrays;

/** Chooses each block's prediction from the decoded past, and leaves the residual in its place. One for each thread. */
public final class BlockPredictor {
    /** About what a band's step, flag and fill cost in each channel, which a copy saves. */
    private static final float SIDE_BITS = 1.5f;
    /** A band whose residual would take more bits for each coefficient is not tried as a copy. */
    private static final float MOST_COPIED_BITS = 1;

    /** The set of the lag that the survey found most useful. */
    private static final int BEST_LAG = 1 << 1;

    final SourceSpectra spectra;

    private final int packetFrames;
    private final ResidualCosts cells = new ResidualCosts(1 + Surveyor.MOST_LAGS);
    private final SourceChoice sourceChoice = new SourceChoice();
    private final ModeChoice modeChoice = new ModeChoice();
    /** By source of the block in hand: the number of its spectrum. */
    private final int[] numbers = new int[Prediction.MOST_SOURCES];
    /** The set of spectra that the latest block uses. */
    private int chosen;

    /** Serves all packets that share a history. */
    public BlockPredictor(Setup setup, History history) {
        spectra = new SourceSpectra(setup, history);
        packetFrames = setup.packetFrames();
    }

    void predict(PredictedGroup group, WeightedBlock weighted, PredictionCoder coder, PlannedPrediction planned) {
        int usable = spectra.start(group, weighted);
        int before = weighted.block().start() == 0 ? 0 : chosen;
        chosen = sameAudio(group, weighted, usable & (BEST_LAG | (Integer.bitCount(before) == 1 ? before : 0)));
        spectra.transform(group, weighted, chosen);
        if (chosen != 0 && !spectra.isMostlyNoise(weighted, Integer.numberOfTrailingZeros(chosen))) {
            nameSources(group.sources(), planned.syntax());
            Arrays.fill(planned.syntax().modes, (byte) Prediction.mode(1, Prediction.COPY));
        } else {
            spectra.transform(group, weighted, usable & ~chosen);
            cells.start(weighted, spectra.decoded);
            chosen = sourceChoice.choose(cells, weighted, usable, before);
            settleModes(group, weighted, coder, planned.syntax());
        }

        if (chosen != 0) {
            noteUse(group.sources(), weighted.shape(), planned.syntax());
            for (int band = 0; band < weighted.block().bandCount(); band++) {
                subtract(group, weighted, band, planned);
            }
        }
    }

    /** Returns a set of one spectrum that the whole block can be a copy of, or the empty set. */
    private int sameAudio(PredictedGroup group, WeightedBlock weighted, int set) {
        for (int rest = set; rest != 0; rest &= rest - 1) {
            if (spectra.isSameAudio(group, weighted.shape(), Integer.numberOfTrailingZeros(rest))) {
                return Integer.lowestOneBit(rest);
            }
        }
        return 0;
    }

    /** A source that no band turns out to want is dropped, and the modes are chosen again. */
    private void settleModes(
            PredictedGroup group, WeightedBlock weighted, PredictionCoder coder, Prediction prediction) {
        for (int tried = -1; tried != chosen; ) {
            tried = chosen;
            nameSources(group.sources(), prediction);
            chosen = chosen == 0 ? 0 : chooseModes(group, weighted, coder, prediction);
        }
    }

    private void nameSources(PacketSources sources, Prediction prediction) {
        prediction.sources = 0;
        for (int rest = chosen; rest != 0; rest &= rest - 1, prediction.sources++) {
            numbers[prediction.sources] = Integer.numberOfTrailingZeros(rest);
            prediction.lags[prediction.sources] = sources.lags[numbers[prediction.sources] - 1];
        }
    }

    /** Returns the set of the spectra that the modes use. */
    private int chooseModes(
            PredictedGroup group, WeightedBlock weighted, PredictionCoder coder, Prediction prediction) {
        for (int band = 0; band < weighted.block().bandCount(); band++) {
            price(group, weighted, band, prediction.sources, modeChoice.bits[band]);
        }
        modeChoice.choose(coder, weighted.block(), prediction);
        int used = 0;
        for (int band = 0; band < weighted.block().bandCount(); band++) {
            used |= spectraOf(prediction.modes[band]);
        }
        return used;
    }

    private void price(PredictedGroup group, WeightedBlock weighted, int band, int sources, float[] byMode) {
        int channels = group.channels().length;
        int coefficients =
                channels * (weighted.block().edge(band + 1) - weighted.block().edge(band));
        float side = SIDE_BITS * channels;
        byMode[0] = cells.plainBits(band) + side;
        for (int set = 1; set < 1 << sources; set++) {
            int copy = Prediction.mode(set, Prediction.COPY);
            cells.predictFrom(band, spectraOf(copy));
            for (int mode = copy + 1; mode < copy + Prediction.KINDS; mode++) {
                byMode[mode] = cells.bits(band, Prediction.gain(mode)) + side;
            }
            byMode[copy] = Float.MAX_VALUE;
            if (byMode[copy + 1] - side < MOST_COPIED_BITS * coefficients) {
                spectra.mix(weighted, band, spectraOf(copy), Prediction.gain(copy));
                spectra.mixOriginals(group, weighted, band, spectraOf(copy), Prediction.gain(copy));
                byMode[copy] = CopyCost.of(weighted, band, spectra.decoded[0], spectra.intended, spectra.predicted);
            }
        }
    }

    private void noteUse(PacketSources sources, BlockShape shape, Prediction prediction) {
        int start = sources.links().place() * packetFrames + shape.start();
        for (int source = 0; source < prediction.sources; source++) {
            int lag = prediction.lags[source];
            sources.use(
                    Lag.first(start - shape.left() / 2, lag), Lag.end(start + shape.size() + shape.right() / 2, lag));
        }
    }

    private void subtract(PredictedGroup group, WeightedBlock weighted, int band, PlannedPrediction planned) {
        int mode = planned.syntax().modes[band];
        if (mode == 0) {
            return;
        }
        int start = weighted.block().start();
        int from = weighted.block().edge(band);
        int to = weighted.block().edge(band + 1);
        spectra.mix(weighted, band, spectraOf(mode), Prediction.gain(mode));
        float missing = 0;
        float rest = Float.MIN_NORMAL;
        for (int c = 0; c < group.channels().length; c++) {
            float[] own = spectra.decoded[0][c];
            float[] predicted = spectra.predicted[c];
            float[] residual = group.spectra()[c];
            for (int k = from; k < to; k++) {
                residual[start + k] = Prediction.isCopy(mode) ? 0 : own[k] - predicted[k];
            }
            missing += Sums.dot(own, own, from, to) - Sums.dot(predicted, predicted, from, to);
            rest += Sums.dot(residual, residual, start + from, start + to);
        }
        planned.lacking()[band] = Math.max(0, Math.min(1, missing / rest));
    }

    private int spectraOf(int mode) {
        int all = 0;
        for (int source = 0; source < numbers.length; source++) {
            all |= (Prediction.setOf(mode) >> source & 1) << numbers[source];
        }
        return all;
    }

    /** Chooses the cheapest modes for a block's bands, their own code included, by a Viterbi search. */
    private static final class ModeChoice {
        private static final int MOST_MODES = Prediction.modeCount(Prediction.MOST_SOURCES);
        /** What a bit of the modes' own code counts for beside the estimates. */
        private static final float SIDE_WEIGHT = 1;

        /** By band and mode: its bits, which the caller fills in. */
        final float[][] bits = new float[Bands.MOST][MOST_MODES];

        private final byte[][] below = new byte[Bands.MOST][MOST_MODES];
        private float[] totals = new float[MOST_MODES];
        private float[] next = new float[MOST_MODES];

        void choose(PredictionCoder coder, Block block, Prediction prediction) {
            int modes = Prediction.modeCount(prediction.sources);
            for (int band = 0; band < block.bandCount(); band++) {
                int before = coder.before(block, band, prediction.sources);
                if (band == 0) {
                    Arrays.fill(totals, Float.MAX_VALUE);
                    totals[before] = 0;
                }
                // A mode is reached from itself or from the cheapest, which is nearly always right.
                int cheapest = cheapest(modes);
                for (int mode = 0; mode < modes; mode++) {
                    float stay = totals[mode]
                            + SIDE_WEIGHT
                                    / Distributions.COST_OF_A_BIT
                                    * PredictionCoder.cost(mode, before, mode, prediction.sources);
                    float change = totals[cheapest]
                            + SIDE_WEIGHT
                                    / Distributions.COST_OF_A_BIT
                                    * PredictionCoder.cost(cheapest, before, mode, prediction.sources);
                    below[band][mode] = (byte) (stay <= change ? mode : cheapest);
                    next[mode] = Math.min(stay, change) + bits[band][mode];
                }
                float[] spent = totals;
                totals = next;
                next = spent;
            }
            for (int band = block.bandCount() - 1, mode = cheapest(modes); band >= 0; mode = below[band--][mode]) {
                prediction.modes[band] = (byte) mode;
            }
        }

        private int cheapest(int modes) {
            int cheapest = 0;
            for (int mode = 1; mode < modes; mode++) {
                cheapest = totals[mode] < totals[cheapest] ? mode : cheapest;
            }
            return cheapest;
        }
    }

    /** Chooses a block's sources one by one, each for what it adds to those before. */
    private static final class SourceChoice {
        /** About what it costs to name a source and to switch bands to it, if the last block had it and if not. */
        private static final float KEPT_BITS = 4;

        private static final float NEW_BITS = 14;
        /** What the decoder's time to transform a source is worth, for each sample. */
        private static final float TIME_BITS = 0.03f;
        /** What a band must save to count. */
        private static final float BAND_BITS = 1.5f;

        /** A source that is best at less than this gain is of no use at any that the format has. */
        private static final float LEAST_GAIN = 0.3f;

        /** By band: the best set of spectra so far, and its bits. */
        private int[] sets = new int[Bands.MOST];

        private float[] bits = new float[Bands.MOST];
        private final int[][] trialSets = new int[Integer.SIZE][Bands.MOST];
        private final float[][] trialBits = new float[Integer.SIZE][Bands.MOST];

        /** Returns the set of spectra to use, of some that are usable. Sets have a bit for each spectrum's number. */
        int choose(ResidualCosts cells, WeightedBlock weighted, int usable, int lastChosen) {
            int bands = weighted.block().bandCount();
            for (int band = 0; band < bands; band++) {
                sets[band] = 0;
                bits[band] = cells.plainBits(band);
            }
            float timeBits = TIME_BITS * weighted.block().size() * weighted.weights().length;
            int chosen = 0;
            while (Integer.bitCount(chosen) < Prediction.MOST_SOURCES) {
                int best = 0;
                float most = 0;
                for (int rest = usable & ~chosen; rest != 0; rest &= rest - 1) {
                    int number = Integer.numberOfTrailingZeros(rest);
                    float saving = tryAdding(cells, bands, number)
                            - timeBits
                            - ((lastChosen >> number & 1) == 1 ? KEPT_BITS : NEW_BITS);
                    best = saving > most ? number : best;
                    most = Math.max(most, saving);
                    // What adds nothing now will add less later.
                    usable &= saving > 0 ? -1 : ~(1 << number);
                }
                if (best == 0) {
                    break;
                }
                chosen |= 1 << best;
                System.arraycopy(trialSets[best], 0, sets, 0, bands);
                System.arraycopy(trialBits[best], 0, bits, 0, bands);
            }
            return chosen;
        }

        /** Returns what a spectrum saves, if each band may take it alone or join it to its set. */
        private float tryAdding(ResidualCosts cells, int bands, int number) {
            float saving = 0;
            for (int band = 0; band < bands; band++) {
                trialSets[number][band] = sets[band];
                trialBits[number][band] = bits[band];
                trySet(cells, band, number, 1 << number);
                if (sets[band] != 0) {
                    trySet(cells, band, number, sets[band] | 1 << number);
                }
                saving += bits[band] - trialBits[number][band];
            }
            return saving;
        }

        private void trySet(ResidualCosts cells, int band, int number, int set) {
            float gain = Math.min(1f / Integer.bitCount(set), cells.predictFrom(band, set));
            float cost = gain * Integer.bitCount(set) > LEAST_GAIN
                    ? cells.bits(band, gain) + BAND_BITS
                    : Float.POSITIVE_INFINITY;
            if (cost < trialBits[number][band]) {
                trialBits[number][band] = cost;
                trialSets[number][band] = set;
            }
        }
    }
}
