package dev.lapwing.vectors.signals;

import java.util.Arrays;

/** Levels, sums and layouts of signals. Every method leaves its arguments as they are. */
public final class Mix {
    private Mix() {}

    /** The amplitude factor for a change in decibels. */
    public static double gain(double decibels) {
        return StrictMath.pow(10, decibels / 20);
    }

    public static float[] scaled(float[] signal, double gain) {
        return sum(new float[][] {signal}, gain);
    }

    public static float[][] scaled(float[][] channels, double gain) {
        return Arrays.stream(channels).map(channel -> scaled(channel, gain)).toArray(float[][]::new);
    }

    /** The sum of equally long sources, each times its gain. */
    public static float[] sum(float[][] sources, double... gains) {
        float[] sum = new float[sources[0].length];
        for (int s = 0; s < sources.length; s++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += (float) (gains[s] * sources[s][i]);
            }
        }
        return sum;
    }

    /** The mean of the channels. */
    public static float[] mono(float[][] channels) {
        double[] gains = new double[channels.length];
        Arrays.fill(gains, 1.0 / channels.length);
        return sum(channels, gains);
    }

    public static float[] withRms(float[] signal, double rms) {
        return scaled(signal, rms / Math.sqrt(Levels.power(signal)));
    }

    /** The channels under one common gain that brings their largest sample to {@code peak}. */
    public static float[][] withPeak(double peak, float[]... channels) {
        double largest = Levels.peak(channels);
        return scaled(channels, largest == 0 ? 0 : peak / largest);
    }

    /** The channels cut off at full scale. */
    public static float[][] clipped(float[][] channels) {
        float[][] clipped = slice(channels, 0, channels[0].length);
        for (float[] channel : clipped) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] = Math.max(-1, Math.min(1, channel[i]));
            }
        }
        return clipped;
    }

    public static float[][] slice(float[][] channels, int from, int to) {
        return Arrays.stream(channels)
                .map(channel -> Arrays.copyOfRange(channel, from, to))
                .toArray(float[][]::new);
    }

    /** One piece after the other. */
    public static float[][] joined(float[][] first, float[][] second) {
        float[][] joined = slice(first, 0, first[0].length + second[0].length);
        for (int c = 0; c < joined.length; c++) {
            System.arraycopy(second[c], 0, joined[c], first[c].length, second[c].length);
        }
        return joined;
    }

    public static float[] interleaved(float[][] channels) {
        float[] samples = new float[channels.length * channels[0].length];
        for (int c = 0; c < channels.length; c++) {
            for (int i = 0; i < channels[c].length; i++) {
                samples[i * channels.length + c] = channels[c][i];
            }
        }
        return samples;
    }

    public static float[][] planar(float[] interleaved, int channelCount) {
        float[][] channels = new float[channelCount][interleaved.length / channelCount];
        for (int c = 0; c < channelCount; c++) {
            for (int i = 0; i < channels[c].length; i++) {
                channels[c][i] = interleaved[i * channelCount + c];
            }
        }
        return channels;
    }
}
