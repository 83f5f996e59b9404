package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Prediction;
import dev.lapwing.encode.blocks.WeightedBlock;

/** Chooses a block's sources one by one, each for what it adds to those before. */
final class SourceChoice {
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
    int choose(Cells cells, WeightedBlock weighted, int usable, int lastChosen) {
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
    private float tryAdding(Cells cells, int bands, int number) {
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

    private void trySet(Cells cells, int band, int number, int set) {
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
