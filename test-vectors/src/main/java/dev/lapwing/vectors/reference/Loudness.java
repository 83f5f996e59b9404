package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.clamp;
import static dev.lapwing.vectors.reference.Integers.oneIf;

import dev.lapwing.vectors.reference.Model.Table;
import dev.lapwing.vectors.reference.Model3.LevelWeights;
import java.util.Arrays;

/** Section 8.3: which bands of an axis are coded, and how loud their pairs are expected to be. */
final class Loudness {
    private final Axis axis;
    private final Bands bands;
    private final int size;
    private final int[] past;
    private final int[] otherPast;
    private final LevelWeights w;
    private final Features features;

    Loudness(Axis axis, Memory memory, int[] otherPast, Features features) {
        this.axis = axis;
        this.otherPast = otherPast;
        this.features = features;
        bands = axis.bands;
        size = memory.size;
        past = memory.past;
        w = Model3.levelWeights(axis.situation, Ladder.sizeClass(bands.size));
    }

    void read(Symbols in, PairBits pairs) {
        resize();
        int t = readFlags(in);
        int[] outcome = new PairLevels(pairs, axis, w, features).read(t, line(t));
        for (int j = 0; j < outcome.length; j++) {
            past[j] = (past[j] >> 5) * w.keep() + ((outcome[j] >> 5) - 40) * (32 - w.keep());
        }
        Arrays.fill(past, outcome.length, past.length, 0);
        features.saw(t == 0 ? "no coded band" : t < axis.active ? "last band not coded" : "last band coded");
        if (t > 0) {
            features.saw("level weights", 3 * axis.situation + Ladder.sizeClass(bands.size));
        }
        if (t > 0 && size != 0 && size != bands.size) {
            features.saw(size < bands.size ? "longer block" : "shorter block", bands.size);
            features.saw("change of size class", 3 * Ladder.sizeClass(size) + Ladder.sizeClass(bands.size));
        }
    }

    private void resize() {
        if (size == bands.size) {
            return;
        }
        int[] old = past.clone();
        Arrays.fill(past, 0);
        int stride = size * 4096 / bands.size;
        for (int j = 0; size != 0 && j < bands.size / 2; j++) {
            past[j] = size > bands.size
                    ? (old[(j * stride + stride / 4) >> 12] + old[(j * stride + stride / 4 + stride / 2) >> 12]) >> 1
                    : old[(j * stride + stride / 2) >> 12];
        }
    }

    /** Returns T. */
    private int readFlags(Symbols in) {
        int t = 0;
        for (int b = 0; b < axis.active; b++) {
            if (axis.prediction.isCopy(b)) {
                features.saw("copy without a flag");
                continue;
            }
            int m = (bands.edge(b) + bands.edge(b + 1)) / 4;
            int before = size == 0 ? 0 : grade(past[m]);
            int beside = axis.follows() ? grade(otherPast[m]) : 0;
            int width = bands.width(b);
            int below = b == 0 ? 2 : oneIf(axis.coded[b - 1]);
            int context = ((below * 3 + oneIf(width > 8) + oneIf(width > 48)) * 4 + before) * 4 + beside;
            axis.coded[b] = in.symbol(Table.BAND_CODED, context) == 1;
            t = axis.coded[b] ? b + 1 : t;
            features.saw("grades", 4 * before + beside);
        }
        return t;
    }

    private static int grade(int v) {
        return Math.abs(v) < 32 ? 1 : v < 300 ? 2 : 3;
    }

    private int[] line(int t) {
        int pairs = bands.firstPair(t);
        int[] line = new int[pairs + 1];
        for (int j = 0; j < pairs; j++) {
            line[j] = (past[j] >> 5) * w.own()
                    + (past[j + 1] >> 5) * w.above()
                    + (otherPast[j] >> 5) * w.other()
                    + 32 * w.bias();
        }
        for (int b = 1; b < t; b++) {
            int rise = clamp(axis.step[b - 1] - axis.step[b], -4, 4);
            line[bands.firstPair(b)] += 4 * w.rise() * rise;
            line[bands.firstPair(b) + 1] += 3 * w.rise() * rise;
            features.saw("rise", rise);
        }
        return line;
    }
}
