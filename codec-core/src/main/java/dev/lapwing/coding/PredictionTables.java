package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;

/** The probabilities of prediction's symbols, which the benchmarks' {@code TrainModes} prints. Format, section 7.3. */
public final class PredictionTables {
    /** Whether a band's mode is as below, as before or new. */
    public static final Distributions CHANGE =
            table(3, new int[] {189, 47, 20, 236, 1, 19, 211, 33, 12, 249, 1, 6, 174, 55, 27, 230, 1, 25});

    /** A new mode, for one, two and three sources. */
    private static final Distributions[] MODES = {
        table(5, new int[] {71, 53, 44, 37, 51}),
        table(13, new int[] {28, 15, 26, 18, 14, 15, 28, 15, 13, 12, 38, 18, 16}),
        table(29, new int[] {
            22, 4, 14, 10, 9, 4, 16, 9, 8, 2, 15, 8, 6, 3, 14, 8, 7, 2, 17, 8, 7, 1, 13, 7, 6, 2, 19, 8, 7
        })
    };

    /** A row's shares add up to this. */
    public static final int TOTAL = 256;

    private PredictionTables() {}

    public static Distributions modes(int sources) {
        return MODES[sources - 1];
    }

    private static Distributions table(int symbols, int[] shares) {
        char[] ends = new char[shares.length];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = (char) ((i % symbols == 0 ? 0 : ends[i - 1]) + (shares[i] << Distributions.PRECISION) / TOTAL);
        }
        return new Distributions(symbols, ends);
    }
}
