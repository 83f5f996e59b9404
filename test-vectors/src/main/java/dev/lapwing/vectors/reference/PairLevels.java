package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.clamp;

import dev.lapwing.vectors.reference.Model3.LevelWeights;
import java.util.Arrays;

/** Section 8.4: the levels of one axis. */
final class PairLevels {
    private static final int[] FIRST_RATES = {52016, 41285, 32768};

    private final PairBits in;
    private final Axis axis;
    private final LevelWeights w;
    private final Features features;
    private final int[] state = new int[4];
    private int trend;
    private int swing;

    PairLevels(PairBits in, Axis axis, LevelWeights w, Features features) {
        this.in = in;
        this.axis = axis;
        this.w = w;
        this.features = features;
    }

    /** Reads the bands before T, and returns the outcome of each of their pairs. */
    int[] read(int t, int[] line) {
        Bands bands = axis.bands;
        int[] outcome = new int[bands.firstPair(t)];
        Arrays.fill(outcome, 1280);
        for (int b = 0; b < t; b++) {
            if (!axis.coded[b]) {
                continue;
            }
            if (b == 0 || !axis.coded[b - 1]) {
                trend = 0;
                swing = 16 * (b == 0 ? w.start() : w.resume());
                features.saw(b == 0 ? "start" : "resume");
            }
            for (int j = bands.firstPair(b); j < bands.firstPair(b + 1); j++) {
                outcome[j] = readPair(j, line[j]);
            }
            if (bands.width(b) == 2) {
                features.saw("band of one pair");
            }
        }
        return outcome;
    }

    private int readPair(int j, int line) {
        int loudness = clamp(line + trend + swing, 0, 8191);
        if (loudness != line + trend + swing) {
            features.saw("loudness clamped to", loudness);
        }
        int pairClass = loudness >> 8;
        readLevels(j, pairClass);
        int v = Math.min(4095, axis.pairSum(j));
        int surprise = Math.min(127, (((2 * v + 1) * rate(pairClass) + 512) >> 10) - 32);
        if (surprise == -32 || surprise == 127) {
            features.saw("surprise", surprise);
        }
        trend += surprise;
        swing = ((swing * w.hold()) >> 6) + 8 * surprise;
        return loudness + 16 * surprise;
    }

    private void readLevels(int j, int pairClass) {
        int parities = (state[2 * j % 4] & 1) + 2 * (state[(2 * j + 1) % 4] & 1);
        int table = pairClass < 16 ? 4 * pairClass + parities : 64 + (pairClass - 16) % 3;
        int low = pairClass < 16 ? 0 : (pairClass - 13) / 3;
        int s = in.symbol(table, j);
        int index0 = s == 255 ? in.escaped(low + 2) : ((s / 16) << low) + in.take(low);
        int index1 = s == 255 ? in.escaped(low + 2) : ((s % 16) << low) + in.take(low);
        readLevel(2 * j, index0);
        readLevel(2 * j + 1, index1);
        if (s == 255) {
            features.saw("escape in class", pairClass);
        } else {
            features.saw("class and parities", 4 * pairClass + parities);
        }
    }

    private void readLevel(int k, int index) {
        int s = state[k % 4];
        if (index != 0) {
            axis.level[k] = (in.take(1) == 1 ? -1 : 1) * (2 * index - (s & 1));
        }
        state[k % 4] = (s >> 1) ^ (5 * (s & 1)) ^ (2 * (index & 1));
        if (index == 16383) {
            features.saw("largest index as", axis.level[k]);
        }
    }

    private static int rate(int c) {
        return c < 3 ? FIRST_RATES[c] : rate(c - 3) / 2;
    }
}
