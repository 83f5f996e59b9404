package dev.lapwing.vectors.sampler;

import dev.lapwing.model.Loop;
import java.util.Arrays;

/** Measures the click that coding adds at a loop's jump. */
public final class SeamMeter {
    /** A loop's seam is inaudible up to this ratio. */
    public static final double LOOP_LIMIT = 1.5;

    private static final int NEAR = 8;
    private static final double QUANTILE = 0.999;

    private SeamMeter() {}

    /**
     * Loops the coding error and whitens it with a linear predictor fitted to the loop. Returns its peak within 8
     * frames of the seam over the 99.9th percentile of the rest, in the worst channel.
     */
    public static double loop(float[][] original, float[][] decoded, Loop loop, int order) {
        double worst = 0;
        for (int channel = 0; channel < original.length; channel++) {
            double[] error = error(original[channel], decoded[channel], (int) loop.start(), (int) loop.end());
            double[] whitener = whitener(error, order);
            double[] whitened = new double[error.length];
            int seam = error.length / 2;
            for (int i = 0; i < error.length; i++) {
                for (int lag = 0; lag <= order; lag++) {
                    whitened[i] += whitener[lag] * error[Math.floorMod(i - seam - lag, error.length)];
                }
            }
            worst = Math.max(worst, prominence(whitened, seam));
        }
        return worst;
    }

    private static double[] error(float[] original, float[] decoded, int from, int to) {
        double[] error = new double[to - from];
        Arrays.setAll(error, i -> (double) decoded[from + i] - original[from + i]);
        return error;
    }

    private static double prominence(double[] values, int seam) {
        double peak = 0;
        double[] rest = new double[values.length - 2 * NEAR - 1];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(i - seam) <= NEAR) {
                peak = Math.max(peak, Math.abs(values[i]));
            } else {
                rest[count++] = Math.abs(values[i]);
            }
        }
        Arrays.sort(rest);
        return peak == 0 ? 0 : peak / rest[(int) Math.round(QUANTILE * (rest.length - 1))];
    }

    /** The autocorrelation method, under a Hann window so that the seam has no say in the fit. */
    public static double[] whitener(double[] error, int order) {
        double[] windowed = new double[error.length];
        Arrays.setAll(windowed, i -> error[i] * Math.pow(Math.sin(Math.PI * (i + 0.5) / error.length), 2));
        double[] autocorrelation = new double[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            for (int i = lag; i < windowed.length; i++) {
                autocorrelation[lag] += windowed[i] * windowed[i - lag];
            }
        }
        double[] filter = new double[order + 1];
        filter[0] = 1;
        double power = autocorrelation[0] * (1 + 1e-12);
        for (int stage = 1; stage <= order && power > 0; stage++) {
            double sum = 0;
            for (int i = 0; i < stage; i++) {
                sum += filter[i] * autocorrelation[stage - i];
            }
            double reflection = -sum / power;
            double[] previous = filter.clone();
            for (int i = 1; i <= stage; i++) {
                filter[i] += reflection * previous[stage - i];
            }
            power *= 1 - reflection * reflection;
        }
        return filter;
    }
}
