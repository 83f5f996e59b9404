package dev.lapwing.vectors.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Section 7.3: the sources and modes of one group's blocks. */
final class Modes {
    private static final int[][] CHANGE = {
        {171, 63, 22}, {234, 1, 21}, {197, 44, 15}, {247, 1, 8}, {159, 67, 30}, {226, 1, 29}
    };
    private static final int[][] MODE = {
        {54, 58, 54, 38, 52},
        {23, 16, 27, 18, 13, 13, 29, 12, 12, 18, 43, 16, 16},
        {17, 4, 15, 9, 8, 4, 17, 9, 7, 3, 16, 6, 5, 3, 17, 7, 7, 4, 20, 7, 6, 2, 14, 6, 5, 3, 22, 7, 6}
    };
    private static final double[] GAIN = {1, 1, 13 / 16.0, 9 / 16.0};

    private final Features features;
    private final List<Integer> known = new ArrayList<>();
    private final int[] zoneMode;
    private List<Integer> lags = List.of();

    /** One block's lags, and the mode of each band. */
    record Chosen(List<Integer> lags, List<Integer> modes) {
        static Chosen none(Bands bands) {
            return new Chosen(List.of(), Collections.nCopies(bands.count, 0));
        }

        boolean isCopy(int b) {
            return Modes.isCopy(modes.get(b));
        }

        double gain(int b, int source) {
            int set = set(modes.get(b));
            return (set >> source) % 2 == 0 ? 0 : GAIN[kind(modes.get(b))] / Integer.bitCount(set);
        }
    }

    Modes(int zoneCount, Features features) {
        this.features = features;
        zoneMode = new int[zoneCount];
    }

    Chosen read(Symbols in, Bands bands) {
        if (in.bits(1) == 1) {
            readLags(in);
        } else {
            features.saw("same sources");
        }
        features.saw("sources", lags.size());
        if (lags.isEmpty()) {
            return Chosen.none(bands);
        }
        List<Integer> modes = new ArrayList<>();
        for (int b = 0; b < bands.count; b++) {
            int old = zoneMode[bands.centre(b)];
            int set = set(old) % (1 << lags.size());
            int before = set == 0 ? 0 : 4 * set - 3 + kind(old);
            int below = b == 0 ? before : modes.get(b - 1);
            int context = 2 * (below == 0 ? 0 : isCopy(below) ? 1 : 2) + Integers.oneIf(below == before);
            int change = in.symbol(CHANGE[context]);
            modes.add(change == 0 ? below : change == 1 ? before : in.symbol(MODE[lags.size() - 1]));
            features.saw("change", change);
            features.saw("mode", modes.get(b));
        }
        for (int b = 0; b < bands.count; b++) {
            Arrays.fill(zoneMode, bands.first(b), bands.first(b + 1), modes.get(b));
        }
        return new Chosen(lags, modes);
    }

    private void readLags(Symbols in) {
        lags = new ArrayList<>();
        for (int count = in.bits(2); count > 0; count--) {
            int index = in.bits(Integer.SIZE - Integer.numberOfLeadingZeros(known.size()));
            Malformed.when(index > known.size() || index == 31);
            features.saw(index == known.size() ? "new lag" : "known lag");
            if (index == known.size()) {
                known.add(16_384 * in.bits(14) + in.bits(14));
            }
            lags.add(known.get(index));
        }
    }

    private static int set(int mode) {
        return (mode + 3) / 4;
    }

    private static int kind(int mode) {
        return (mode + 3) % 4;
    }

    private static boolean isCopy(int mode) {
        return kind(mode) == 0;
    }
}
