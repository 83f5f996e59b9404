package dev.lapwing.bench.font;

import dev.lapwing.vectors.sampler.SeamMeter;
import java.util.Arrays;

/** A loop as it repeats, before and after coding, whitened by a predictor that is fitted to the original. In 16-bit steps. */
final class HeldLoop {
    private static final int ORDER = 16;
    private static final int NEAR_JUMP = 8;
    private static final int LEAST_STEP = 8;

    /** About a millisecond. A tick stands out from this many of them on each side. */
    private static final int CELL_FRAMES = 44;

    private static final int USUAL_CELLS = 25;
    private static final int NEAR_CELLS = 2;

    private final double[] error;
    private final double[] original;
    private final double[] decoded;
    private final double peak;

    HeldLoop(double[] before, double[] after) {
        error = new double[before.length];
        Arrays.setAll(error, i -> after[i] - before[i]);
        double[] whitener = SeamMeter.whitener(before, ORDER);
        original = whitened(before, whitener);
        decoded = whitened(after, whitener);
        peak = peak(before, 0, before.length);
    }

    /** Whether the jump has a peak of twice the original's and twice the rest's, with a step in the error. */
    boolean clicks() {
        double step = 0;
        for (int i = -1; i <= 1; i++) {
            step = Math.max(step, Math.abs(at(error, i) - at(error, i - 1)));
        }
        double atJump = peak(decoded, -NEAR_JUMP, NEAR_JUMP);
        if (step < LEAST_STEP || atJump <= 2 * peak(original, -NEAR_JUMP, NEAR_JUMP)) {
            return false;
        }
        double[] rest = Arrays.stream(decoded)
                .limit(Math.max(0, decoded.length - NEAR_JUMP))
                .skip(NEAR_JUMP)
                .map(Math::abs)
                .sorted()
                .toArray();
        return rest.length == 0 || atJump > 2 * rest[(int) (0.999 * (rest.length - 1))];
    }

    /** Whether any cell peaks at three times the original nearby and its own surroundings, with an error within 60 dB. */
    boolean ticks() {
        for (int from = 0; from < decoded.length; from += CELL_FRAMES) {
            double own = peak(decoded, from, from + CELL_FRAMES);
            if (own > 3 * peak(original, from - NEAR_CELLS * CELL_FRAMES, from + (NEAR_CELLS + 1) * CELL_FRAMES)
                    && peak(error, from, from + CELL_FRAMES) > peak / 1000
                    && own > 3 * usual(from)) {
                return true;
            }
        }
        return false;
    }

    private double usual(int from) {
        double[] peaks = new double[2 * USUAL_CELLS + 1];
        Arrays.setAll(peaks, cell -> {
            int start = from + (cell - USUAL_CELLS) * CELL_FRAMES;
            return peak(decoded, start, start + CELL_FRAMES);
        });
        Arrays.sort(peaks);
        return peaks[USUAL_CELLS];
    }

    private static double[] whitened(double[] loop, double[] whitener) {
        double[] whitened = new double[loop.length];
        for (int i = 0; i < loop.length; i++) {
            for (int lag = 0; lag < whitener.length; lag++) {
                whitened[i] += whitener[lag] * at(loop, i - lag);
            }
        }
        return whitened;
    }

    private static double peak(double[] loop, int from, int to) {
        double peak = 0;
        for (int i = from; i < to; i++) {
            peak = Math.max(peak, Math.abs(at(loop, i)));
        }
        return peak;
    }

    private static double at(double[] loop, int frame) {
        return loop[frame >= 0 && frame < loop.length ? frame : Math.floorMod(frame, loop.length)];
    }
}
