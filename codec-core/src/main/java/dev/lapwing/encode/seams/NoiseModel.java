package dev.lapwing.encode.seams;

import dev.lapwing.coding.SeamPatch;
import java.util.Arrays;

/**
 * An all-pole model of a stretch of coding error, or of sound.
 *
 * @param reflections the predictor's reflection coefficients
 * @param whitener the taps of the filter that leaves only what the predictor misses
 * @param floor the amplitude of a white noise that, once whitened, is as loud as the error itself
 */
@SuppressWarnings("ArrayRecordComponent") // models are never compared
record NoiseModel(double[] reflections, double[] whitener, double floor) {
    /** The step of 16-bit output, whose rounding no patch needs to beat. */
    private static final double ROUNDING = 0x1p-15;

    /** A patch leaves a twelfth of its squared step as noise, and rounds the step down to a power of two. */
    private static final double STEP_PER_NOISE = 5;

    /** Fits some sound with dither, since a model of sound with no noise would hear only the spectrum's emptiest part. */
    static NoiseModel ofSound(double[] sound, int from, int to, int order) {
        double[] dithered = Arrays.copyOfRange(sound, from, to);
        // Not java.util.Random, whose seed a browser's class library need not honour.
        int noise = 1;
        for (int i = 0; i < dithered.length; i++) {
            noise = 1_664_525 * noise + 1_013_904_223;
            dithered[i] += ROUNDING * noise * 0x1p-32;
        }
        return fit(dithered, order);
    }

    /** Fits by Burg's method, which needs no window and so resolves a wide dynamic range in a short stretch. */
    static NoiseModel fit(double[] error, int order) {
        double[] forward = error.clone();
        double[] backward = error.clone();
        double[] reflections = new double[order];
        double[] whitener = new double[order + 1];
        whitener[0] = 1;
        double power = sumOfSquares(error) / error.length;
        for (int stage = 0; stage < order; stage++) {
            // Rounded at once, so that later stages make up for it.
            double best = bestReflection(forward, backward, stage + 1);
            double reflection = SeamPatch.storable(best);
            for (int i = error.length - 1; i > stage; i--) {
                backward[i] = backward[i - 1] - reflection * forward[i];
                forward[i] -= reflection * backward[i - 1];
            }
            double[] previous = whitener.clone();
            for (int i = 1; i <= stage + 1; i++) {
                whitener[i] -= reflection * previous[stage + 1 - i];
            }
            reflections[stage] = reflection;
            power *= Math.max(0, 1 - 2 * reflection * best + reflection * reflection);
        }
        return new NoiseModel(reflections, whitener, Math.sqrt(power / sumOfSquares(whitener)));
    }

    /** Returns the power that rounding to 16 bits has once it is whitened. */
    double roundingPower() {
        return sumOfSquares(whitener) * ROUNDING * ROUNDING / 12;
    }

    /** Returns the coarsest step at which a patch leaves noise of about some power, once that is whitened. */
    double stepToLeave(double power) {
        return STEP_PER_NOISE * Math.sqrt(power / sumOfSquares(whitener));
    }

    /** Returns what the predictor misses of each value that has enough others before it. */
    double[] whiten(double[] x) {
        int order = reflections.length;
        double[] missed = new double[x.length - order];
        for (int i = 0; i < missed.length; i++) {
            for (int tap = 0; tap <= order; tap++) {
                missed[i] += whitener[tap] * x[i + order - tap];
            }
        }
        return missed;
    }

    private static double bestReflection(double[] forward, double[] backward, int from) {
        double product = 0;
        double energy = 0;
        for (int i = from; i < forward.length; i++) {
            product += forward[i] * backward[i - 1];
            energy += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
        }
        return energy > 0 ? 2 * product / energy : 0;
    }

    private static double sumOfSquares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
