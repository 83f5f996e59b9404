package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;

/** The probabilities of prediction's symbols, which the benchmarks' {@code TrainModes} prints. Format, section 7.3. */
public final class PredictionTables {
    /** Whether a band's mode is as below, as before or new. */
    public static final Distributions CHANGE =
            table(3, new int[] {171, 63, 22, 234, 1, 21, 197, 44, 15, 247, 1, 8, 159, 67, 30, 226, 1, 29});

    /** A new mode, for one, two and three sources. */
    private static final Distributions[] MODES = {
        table(5, new int[] {54, 58, 54, 38, 52}),
        table(13, new int[] {23, 16, 27, 18, 13, 13, 29, 12, 12, 18, 43, 16, 16}),
        table(29, new int[] {
            17, 4, 15, 9, 8, 4, 17, 9, 7, 3, 16, 6, 5, 3, 17, 7, 7, 4, 20, 7, 6, 2, 14, 6, 5, 3, 22, 7, 6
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
