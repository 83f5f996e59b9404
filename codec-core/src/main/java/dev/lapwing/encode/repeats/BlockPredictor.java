package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Lag;
import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.PredictionCoder;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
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
    private final Cells cells = new Cells(1 + Surveyor.MOST_LAGS);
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
}
