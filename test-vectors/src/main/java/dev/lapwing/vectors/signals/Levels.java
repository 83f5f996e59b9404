package dev.lapwing.vectors.signals;

/** Power, peak and error of signals. */
public final class Levels {
    /** Stands for no power at all, so that a ratio of two silences is a number. */
    private static final double NO_POWER = 1e-30;

    private Levels() {}

    /** A power in decibels, where a constant at full scale has 0. */
    public static double decibels(double power) {
        return 10 * Math.log10(Math.max(power, NO_POWER));
    }

    /** The mean square. */
    public static double power(float[] signal) {
        return power(signal, 0, signal.length);
    }

    public static double power(float[] signal, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (double) signal[i] * signal[i];
        }
        return sum / (to - from);
    }

    /** The mean square in decibels. */
    public static double level(float[] signal) {
        return decibels(power(signal));
    }

    public static double level(float[] signal, int from, int to) {
        return decibels(power(signal, from, to));
    }

    public static double peak(float[]... channels) {
        float peak = 0;
        for (float[] channel : channels) {
            for (float sample : channel) {
                peak = Math.max(peak, Math.abs(sample));
            }
        }
        return peak;
    }

    public static float[] error(float[] original, float[] decoded) {
        if (original.length != decoded.length) {
            throw new IllegalArgumentException(original.length + " frames came back as " + decoded.length);
        }
        return Mix.sum(new float[][] {decoded, original}, 1, -1);
    }

    /** The ratio of signal to error in decibels. */
    public static double snr(float[] original, float[] decoded) {
        return level(original) - level(error(original, decoded));
    }

    /** The ratio of signal to error over all channels together. */
    public static double snr(float[][] original, float[][] decoded) {
        return snr(Mix.interleaved(original), Mix.interleaved(decoded));
    }

    /** From -1 for opposite signals through 0 for unrelated ones to 1 for equal ones. */
    public static double correlation(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum / a.length / Math.sqrt(power(a) * power(b));
    }
}
