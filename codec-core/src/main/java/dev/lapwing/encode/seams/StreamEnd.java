package dev.lapwing.encode.seams;

import dev.lapwing.coding.SeamPatch.Correction;
import java.util.Arrays;

/**
 * One channel's error at the start or the end of a stream, where it meets the unknown error of another. A click there
 * shows as a bend, or second difference, sharper than those nearby.
 */
final class StreamEnd {
    /** A bend is harmless up to this multiple of a percentile: for Gaussian noise, 2.7 deviations. */
    private static final double HARMLESS = 1.4;

    private static final int PERCENTILE = 95;

    /** A value and a slope. */
    private static final int SHORTEST_CORE = 2;

    /** The coarsest step, in noise floors: the predictor amplifies any error above its floor. */
    private static final int MOST_FLOORS = 4;

    /** The finest step: an error that is otherwise nil must not be patched at any price. */
    private static final int MOST_STEPS_PER_BEND = 4096;

    private final double[] missing;
    private final boolean atStart;
    private final double limit;

    /** Takes the original less the decoded audio, from the stream's start or up to its end. */
    StreamEnd(double[] missing, boolean atStart) {
        this.missing = missing;
        this.atStart = atStart;
        double[] bends = new double[missing.length];
        for (int i = 0; i < bends.length; i++) {
            bends[i] = bend(i);
        }
        Arrays.sort(bends);
        limit = HARMLESS * bends[bends.length * PERCENTILE / 100];
    }

    /** Returns how many frames, up to a most, hold a harmful bend or lie between one and the edge. */
    int framesToPatch(int most) {
        for (int frames = Math.min(most, missing.length); frames > 0; frames--) {
            if (bend(frames - 1) > limit) {
                return Math.max(frames, Math.min(most, SHORTEST_CORE));
            }
        }
        return 0;
    }

    /** Returns the correction of so many frames at the edge, or none if this channel can do without. */
    Correction correction(int frames, int order) {
        if (framesToPatch(frames) == 0) {
            return Correction.NONE;
        }
        int start = atStart ? 0 : missing.length - frames;
        NoiseModel noise = NoiseModel.fit(missing, Math.min(frames, order));
        // Errors of half a step can add up to a bend of two steps.
        double step = Math.max(Math.min(limit / 2, MOST_FLOORS * noise.floor()), bend(0) / MOST_STEPS_PER_BEND);
        return new Correction(Arrays.copyOfRange(missing, start, start + frames), noise.reflections(), step);
    }

    /** The bend that ends so many frames in from the edge, with no error beyond the edge. */
    private double bend(int depth) {
        return Math.abs(at(depth) - 2 * at(depth - 1) + at(depth - 2));
    }

    private double at(int depth) {
        return depth < 0 ? 0 : missing[atStart ? depth : missing.length - 1 - depth];
    }
}
