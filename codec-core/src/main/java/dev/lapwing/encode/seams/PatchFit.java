package dev.lapwing.encode.seams;

import dev.lapwing.coding.SeamPatch.Correction;
import dev.lapwing.coding.SeamPatch.Draft;
import dev.lapwing.encode.seams.SeamPlan.Kind;
import dev.lapwing.encode.seams.SeamPlan.Seam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The search for one patch: each channel's predictor starts at a high order, and is lowered if it does harm. */
final class PatchFit {
    /** The noise is modelled over so many frames beside a patch. */
    private static final int CONTEXT = 1024;

    /** A higher order follows coloured noise better, and takes more bytes; every file pays for its ends. */
    private static final int LOOP_ORDER = 16;

    private static final int END_ORDER = 4;

    /** A finer step than this share of the error's peak would only code the rounding of floats. */
    private static final double FINEST_STEP = 0x1p-20;

    /**
     * What a patch may make of the error's peak in the frames that it changes. A good prediction of noise stays below
     * this.
     */
    private static final double MOST_GROWTH = 1.5;

    private final Seam seam;
    private final double[] coarsestSteps;
    private final int contextStart;

    /** By channel: the original less the decoded audio, in the context. */
    private final double[][] missing;

    private final int[] orders;

    /**
     * Starts the search.
     *
     * @param seams all of the segment's, of which this is for the one at {@code index}
     * @param errors by channel, the original less the decoded audio in the whole segment
     * @param coarsestSteps by channel, the most that the step of a loop's patch may be
     */
    PatchFit(List<Seam> seams, int index, double[][] errors, double[] coarsestSteps) {
        seam = seams.get(index);
        this.coarsestSteps = coarsestSteps;
        int frames = errors[0].length;
        int start = contextStart(seam, frames);
        long end = Math.min(frames, Math.max(seam.end(), start + CONTEXT));
        // An echo, whose patch fades on this side, is not like the noise here.
        boolean echoBefore = index > 0 && seams.get(index - 1).fadeOut() > 0;
        boolean echoAfter = index + 1 < seams.size() && seams.get(index + 1).fadeIn() > 0;
        contextStart = echoBefore ? (int) Math.max(start, seams.get(index - 1).end()) : start;
        int contextEnd = (int) (echoAfter ? Math.min(end, seams.get(index + 1).start()) : end);
        missing = new double[errors.length][];
        orders = new int[errors.length];
        for (int channel = 0; channel < errors.length; channel++) {
            missing[channel] = Arrays.copyOfRange(errors[channel], contextStart, contextEnd);
            orders[channel] = isAtAnEnd() ? END_ORDER : LOOP_ORDER;
        }
    }

    /** Returns the patch at the present orders. */
    Draft draft() {
        return isAtAnEnd() ? endPatch() : loopPatch();
    }

    /**
     * Halves the order of each channel whose error has grown, and returns whether there was one. A flat or alternating
     * error puts many poles together, and the ramps then grow as a polynomial. Order 0 has no ramps.
     */
    boolean lowerWhereWorse(double[][] errors, float[][] added, int ramp) {
        int from = (int) Math.max(0, seam.start() - ramp);
        int to = (int) Math.min(errors[0].length, seam.end() + ramp);
        boolean lowered = false;
        for (int channel = 0; channel < orders.length; channel++) {
            double before = 0;
            double after = 0;
            for (int i = from; i < to; i++) {
                before = Math.max(before, Math.abs(errors[channel][i]));
                after = Math.max(after, Math.abs(errors[channel][i] - added[channel][i]));
            }
            if (after > MOST_GROWTH * before && orders[channel] > 0) {
                orders[channel] /= 2;
                lowered = true;
            }
        }
        return lowered;
    }

    private boolean isAtAnEnd() {
        return seam.kind() == Kind.STREAM_START || seam.kind() == Kind.STREAM_END;
    }

    /** The context lies on the side of a seam that is heard, as far as the segment allows. */
    private static int contextStart(Seam seam, int frames) {
        long start =
                switch (seam.kind()) {
                    case STREAM_START, LOOP_START -> seam.start();
                    case STREAM_END, LOOP_END -> seam.end() - CONTEXT;
                    case SEVERAL -> Math.min(seam.start(), (seam.start() + seam.end() - CONTEXT) / 2);
                };
        return (int) Math.max(0, Math.min(start, frames - CONTEXT));
    }

    /** A loop is heard again and again, so what is left of the error must lie under the noise at every frequency. */
    private Draft loopPatch() {
        int start = (int) seam.start();
        int length = (int) seam.end() - start;
        List<Correction> channels = new ArrayList<>();
        for (int channel = 0; channel < missing.length; channel++) {
            double[] core = Arrays.copyOfRange(missing[channel], start - contextStart, start - contextStart + length);
            fade(core);
            NoiseModel noise = NoiseModel.fit(missing[channel], Math.min(orders[channel], length));
            double step = Math.max(Math.min(coarsestSteps[channel], noise.floor()), FINEST_STEP * peak(core));
            channels.add(peak(core) <= step / 2 ? Correction.NONE : new Correction(core, noise.reflections(), step));
        }
        return new Draft(start, length, channels);
    }

    private void fade(double[] core) {
        for (int i = 0; i < seam.fadeIn(); i++) {
            core[i] *= rise((i + 0.5) / seam.fadeIn());
        }
        for (int i = 0; i < seam.fadeOut(); i++) {
            core[core.length - 1 - i] *= rise((i + 0.5) / seam.fadeOut());
        }
    }

    /** Every file pays for its ends, so they get the least that hides the break. */
    private Draft endPatch() {
        boolean atStart = seam.kind() == Kind.STREAM_START;
        List<StreamEnd> ends = new ArrayList<>();
        int length = 0;
        for (double[] context : missing) {
            StreamEnd end = new StreamEnd(context, atStart);
            ends.add(end);
            length = Math.max(length, end.framesToPatch((int) (seam.end() - seam.start())));
        }
        List<Correction> channels = new ArrayList<>();
        for (int channel = 0; channel < missing.length; channel++) {
            channels.add(ends.get(channel).correction(length, orders[channel]));
        }
        return new Draft((int) (atStart ? seam.start() : seam.end() - length), length, channels);
    }

    /** From 0 to 1, with no slope at either. */
    private static double rise(double t) {
        return t * t * (3 - 2 * t);
    }

    private static double peak(double[] values) {
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }

    /**
     * One channel's error at the start or the end of a stream, where it meets the unknown error of another. A click there
     * shows as a bend, or second difference, sharper than those nearby.
     */
    private static final class StreamEnd {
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
}
