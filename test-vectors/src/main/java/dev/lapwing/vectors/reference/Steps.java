package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.clamp;
import static dev.lapwing.vectors.reference.Integers.oneIf;

import dev.lapwing.vectors.reference.Model.StepWeights;
import dev.lapwing.vectors.reference.Model.Table;
import java.util.Arrays;

/** Section 4.7. */
final class Steps {
    private Steps() {}

    /** {@code other} is axis a - 1, and a silent one for axis 0. */
    static void read(Symbols in, Axis axis, Axis other, Memory memory, int version) {
        readActive(in, axis, memory);
        int first = 0;
        if (axis.active > 0 && memory.size == 0) {
            axis.step[0] = in.bits(8);
            Arrays.fill(memory.zoneStep, axis.step[0]);
            first = 1;
        }
        StepWeights w = version == 3 ? Model3.stepWeights(axis.situation) : Model.stepWeights(axis.situation);
        int sizeClass = Ladder.sizeClass(axis.bands.size);
        int t = 0;
        int miss = 0;
        for (int b = first; b < axis.active; b++) {
            int p = memory.zoneStep[axis.bands.centre(b)];
            int guess = 64 * p + ((w.trend() * t) >> 4) + w.other0() * other.d[b];
            if (b > 0) {
                guess += w.below() * axis.d[b - 1] + w.other1() * other.d[b - 1];
            }
            guess = clamp(guess, 0, 64 * 255) + 32;
            int context = ((axis.situation * 3 + sizeClass) * 3 + Math.min(Math.abs(miss), 2)) * 4 + ((guess >> 4) & 3);
            miss = axis.prediction.isCopy(b) ? 0 : in.signed(Table.STEP, context);
            axis.step[b] = (guess >> 6) + miss;
            Malformed.when(axis.step[b] < 0 || axis.step[b] > 255);
            axis.d[b] = axis.step[b] - p;
            t = b == 0 ? 16 * axis.d[0] : t + ((16 * axis.d[b] - t) >> 2);
        }
    }

    private static void readActive(Symbols in, Axis axis, Memory memory) {
        Bands bands = axis.bands;
        int expected = bands.count;
        while (expected > 0 && bands.centre(expected - 1) >= memory.silentFrom) {
            expected--;
        }
        int context = 2 * (expected == 0 ? 0 : expected < bands.count ? 1 : 2) + oneIf(axis.follows());
        axis.active = expected + in.signed(Table.SILENT_BANDS, context);
        Malformed.when(axis.active < 0 || axis.active > bands.count);
    }
}
