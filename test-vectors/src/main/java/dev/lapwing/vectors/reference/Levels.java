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
        fast = 2 * Math.min(contexts.m(0), 4064) * w.fastShare();
        slow = 2 * Math.min(contexts.m(0), 4064) * (64 - w.fastShare());
        int coded = 2;
        for (int b = 0; b < axis.active; b++) {
            int sum = 0;
            for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
                sum += contexts.m(k);
            }
            int width = bands.width(b);
            int context = (coded * 3 + oneIf(width > 8) + oneIf(width > 48)) * 16 + bucket(sum / 4) / 2;
            coded = in.symbol(Table.BAND_CODED, context);
            if (coded == 0) {
                fast = 0;
                slow = 0;
            } else {
                for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
                    readLevel(k);
                }
            }
        }
    }

    private void readLevel(int k) {
        int s = state[k % 4];
        int index = in.magnitude(Table.LEVEL, 2 * (24 * bucket((fast + slow) >> 7) + contexts.far[k]) + (s & 1));
        int v = index == 0 ? 0 : 2 * index - (s & 1);
        axis.level[k] = v > 0 && in.bits(1) == 1 ? -v : v;
        state[k % 4] = (s >> 1) ^ (feedback * (s & 1)) ^ (taps * (index & 1));
        fast = ((fast * (64 - w.fastRate())) >> 6) + Math.min(v, 127) * w.fastShare() * w.fastRate();
        slow = ((slow * (64 - w.slowRate())) >> 6) + Math.min(v, 127) * (64 - w.fastShare()) * w.slowRate();
    }
}
