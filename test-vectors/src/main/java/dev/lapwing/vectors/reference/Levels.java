package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.oneIf;
import static dev.lapwing.vectors.reference.LevelContexts.bucket;

import dev.lapwing.vectors.reference.Model.SizeWeights;
import dev.lapwing.vectors.reference.Model.Table;

/** Section 4.9: the levels of one axis. */
final class Levels {
    private final Symbols in;
    private final Axis axis;
    private final LevelContexts contexts;
    private final SizeWeights w;
    private final int feedback;
    private final int taps;
    private final int[] state = new int[4];
    private int fast;
    private int slow;

    Levels(Symbols in, Axis axis, LevelContexts contexts, int trellis) {
        this.in = in;
        this.axis = axis;
        this.contexts = contexts;
        w = Model.sizeWeights(axis.bands.size);
        feedback = trellis == 0 ? 5 : 33;
        taps = trellis == 0 ? 2 : 10;
    }

    void read() {
        Bands bands = axis.bands;
        fast = 4 * Math.min(contexts.m(0), 4064) * w.fastShare();
        slow = 4 * Math.min(contexts.m(0), 4064) * (64 - w.fastShare());
        int coded = 2;
        for (int b = 0; b < axis.active; b++) {
            int sum = 0;
            for (int j = bands.firstPair(b); j < bands.firstPair(b + 1); j++) {
                sum += contexts.m(j);
            }
            int width = bands.width(b);
            int context = (coded * 3 + oneIf(width > 8) + oneIf(width > 48)) * 16 + bucket(sum / 2) / 2;
            coded = axis.prediction.isCopy(b) ? 0 : in.symbol(Table.BAND_CODED, context);
            if (coded == 0) {
                fast = 0;
                slow = 0;
            } else {
                for (int j = bands.firstPair(b); j < bands.firstPair(b + 1); j++) {
                    readPair(j);
                }
            }
        }
    }

    private void readPair(int j) {
        int context = 24 * bucket((fast + slow) >> 8) + contexts.far[j];
        readLevel(2 * j, context);
        readLevel(2 * j + 1, context);
        int v = Math.min(254, axis.pairSum(j));
        fast = ((fast * (64 - w.fastRate())) >> 6) + v * w.fastShare() * w.fastRate();
        slow = ((slow * (64 - w.slowRate())) >> 6) + v * (64 - w.fastShare()) * w.slowRate();
    }

    private void readLevel(int k, int context) {
        int s = state[k % 4];
        int signedIndex = in.withSign(Table.LEVEL, 2 * context + (s & 1));
        int index = Math.abs(signedIndex);
        axis.level[k] = Integer.signum(signedIndex) * (2 * index - (s & 1));
        state[k % 4] = (s >> 1) ^ (feedback * (s & 1)) ^ (taps * (index & 1));
    }
}
