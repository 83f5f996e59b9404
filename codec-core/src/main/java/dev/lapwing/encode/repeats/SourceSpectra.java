package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Lag;
import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.Predictor;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.history.History;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;
import java.util.Arrays;

/**
 * The spectra that one block's prediction is chosen from. Number 0 is the block's own, and the rest are the decoded
 * audio at each of the packet's lags. A set of spectra has a bit for each number.
 */
final class SourceSpectra {
    /** A difference 70 dB down, which even the longest chain of copies cannot add up to much. */
    private static final float SAME = 1e-7f;

    /** Coding a block leaves at most twice its energy as noise. Twice that again has come from a louder neighbour. */
    private static final float MOST_NOISE = 4;

    /** By number and channel. */
    final float[][][] decoded;
    /** By channel: the last mix of decoded spectra, and of their originals. */
    final float[][] predicted;

    final float[][] intended;

    private final float[][][] originals;
    private final Predictor predictor;
    private final Dct4.Scratch scratch;
    private final float[] window;
    private final float[] own;
    private final int packetFrames;
    private int originalsAtHand;

    SourceSpectra(Setup setup, History history) {
        scratch = new Dct4.Scratch(setup.longest());
        predictor = new Predictor(setup.layout(), history, scratch);
        packetFrames = setup.packetFrames();
        window = new float[2 * setup.longest() + Lag.TAPS];
        own = new float[window.length];
        decoded = new float[1 + Surveyor.MOST_LAGS][setup.channels()][setup.longest()];
        originals = new float[decoded.length][setup.channels()][setup.longest()];
        predicted = new float[setup.channels()][setup.longest()];
        intended = new float[setup.channels()][setup.longest()];
    }

    /** Turns to a block, and returns the set of the lags at which it finds decoded audio. */
    int start(PredictedGroup group, WeightedBlock weighted) {
        BlockShape shape = weighted.shape();
        int[] lags = group.sources().lags;
        predictor.open(group.sources().links());
        originalsAtHand = 0;
        int usable = 0;
        for (int number = 1; number <= lags.length; number++) {
            History.Condition condition =
                    predictor.conditionOf(weighted.block(), shape.left(), shape.right(), lags[number - 1]);
            usable |= condition == History.Condition.SOUND ? 1 << number : 0;
        }
        for (int c = 0; c < group.channels().length; c++) {
            System.arraycopy(group.spectra()[c], shape.start(), decoded[0][c], 0, shape.size());
        }
        return usable;
    }

    /** Works out a set of the decoded spectra. */
    void transform(PredictedGroup group, WeightedBlock weighted, int set) {
        BlockShape shape = weighted.shape();
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int number = Integer.numberOfTrailingZeros(rest);
            int lag = group.sources().lags[number - 1];
            for (int c = 0; c < group.channels().length; c++) {
                predictor.transform(
                        weighted.block(),
                        group.channels()[c],
                        group.left(shape, c),
                        shape.right(),
                        lag,
                        decoded[number][c]);
            }
        }
    }

    /** Returns whether the original under a block's window is the same at a lag, which then needs no more judging. */
    boolean isSameAudio(PredictedGroup group, BlockShape shape, int number) {
        SectionAudio audio = group.sources().originals;
        int from = group.sources().links().place() * packetFrames + shape.start() - shape.left() / 2;
        int length = shape.size() + (shape.left() + shape.right()) / 2;
        for (int channel : group.channels()) {
            audio.read(channel, from, from + length, own);
            audio.readDelayed(channel, from, from + length, group.sources().lags[number - 1], window);
            if (CopyCost.distance(own, window, 0, length) > SAME * Sums.dot(own, own, 0, length)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a decoded source is far louder than the block, as where it holds an attack's pre-echo. */
    boolean isMostlyNoise(WeightedBlock weighted, int number) {
        int size = weighted.block().size();
        float noise = 0;
        float energy = 0;
        for (int c = 0; c < weighted.weights().length; c++) {
            noise += CopyCost.distance(decoded[0][c], decoded[number][c], 0, size);
            energy += Sums.dot(decoded[0][c], decoded[0][c], 0, size);
        }
        return noise > MOST_NOISE * energy;
    }

    /** Adds a block's prediction to a channel's spectrum, exactly as a decoder will. */
    void add(PredictedGroup group, WeightedBlock weighted, Prediction prediction, int channel, float[] row, int at) {
        BlockShape shape = weighted.shape();
        predictor.add(
                weighted.block(),
                prediction,
                group.channels()[channel],
                group.left(shape, channel),
                shape.right(),
                row,
                at);
    }

    /** Leaves a band's sum of a set, times a gain, in {@link #predicted}. */
    void mix(WeightedBlock weighted, int band, int set, float gain) {
        mix(weighted, band, set, gain, decoded, predicted);
    }

    /** Leaves the same of the originals in {@link #intended}. */
    void mixOriginals(PredictedGroup group, WeightedBlock weighted, int band, int set, float gain) {
        transformOriginals(group, weighted, set);
        mix(weighted, band, set, gain, originals, intended);
    }

    /** Makes sure of a set of the originals' spectra. */
    private void transformOriginals(PredictedGroup group, WeightedBlock weighted, int set) {
        BlockShape shape = weighted.shape();
        int start = group.sources().links().place() * packetFrames + shape.start();
        for (int rest = set & ~originalsAtHand; rest != 0; rest &= rest - 1) {
            int number = Integer.numberOfTrailingZeros(rest);
            int lag = group.sources().lags[number - 1];
            for (int c = 0; c < group.channels().length; c++) {
                int left = group.left(shape, c);
                int end = start + shape.size() + shape.right() / 2;
                group.sources().originals.readDelayed(group.channels()[c], start - left / 2, end, lag, window);
                Mdct.forwardInPlace(window, shape.size(), left, shape.right(), originals[number][c], scratch);
            }
        }
        originalsAtHand |= set;
    }

    private static void mix(WeightedBlock weighted, int band, int set, float gain, float[][][] terms, float[][] sums) {
        int from = weighted.block().edge(band);
        int to = weighted.block().edge(band + 1);
        for (int c = 0; c < weighted.weights().length; c++) {
            float[] sum = sums[c];
            Arrays.fill(sum, from, to, 0);
            for (int rest = set; rest != 0; rest &= rest - 1) {
                float[] term = terms[Integer.numberOfTrailingZeros(rest)][c];
                for (int k = from; k < to; k++) {
                    sum[k] += gain * term[k];
                }
            }
        }
    }
}
