package dev.lapwing.vectors.signals;

import java.util.Arrays;

/** Ways to spread up to six unrelated sources over many channels, each with the size that coding them should reach. */
public enum Scene {
    /** 5.1 of three sources, each in three or four of the full-range speakers. The LFE channel is silent. */
    PANNED_SURROUND(0x3f, 0.75, new double[][] {
        {0.70, 0.00, 0.30},
        {0.30, 0.70, 0.00},
        {0.50, 0.45, 0.00},
        {0.00, 0.00, 0.00},
        {0.40, 0.00, 0.70},
        {0.00, 0.55, 0.65}
    }),

    /** First-order ambisonics (W, Y, Z, X; SN3D) of sources at azimuth 40 and -110, elevation 15 and 30 degrees. */
    AMBISONICS(0, 0.65, new double[][] {{1, 1}, {0.621, -0.814}, {0.259, 0.5}, {0.740, -0.296}}),

    /** One source in six channels, at 1.3 times the size of one of them. */
    IDENTICAL(0, 1.3 / 6, new double[][] {{1}, {1}, {1}, {1}, {1}, {1}}),

    /** A source to each of six channels. */
    UNRELATED(0, 1.05, new double[][] {
        {1, 0, 0, 0, 0, 0},
        {0, 1, 0, 0, 0, 0},
        {0, 0, 1, 0, 0, 0},
        {0, 0, 0, 1, 0, 0},
        {0, 0, 0, 0, 1, 0},
        {0, 0, 0, 0, 0, 1}
    });

    private final int channelMask;
    private final double targetRatio;

    @SuppressWarnings("ImmutableEnumChecker") // Never written and never handed out.
    private final double[][] gains;

    Scene(int channelMask, double targetRatio, double[][] gains) {
        this.channelMask = channelMask;
        this.targetRatio = targetRatio;
        this.gains = gains;
    }

    public int channelMask() {
        return channelMask;
    }

    /** The most that the scene may take, as a share of its channels in separate mono files. */
    public double targetRatio() {
        return targetRatio;
    }

    /** The scene's channels, made from as many of the equally long sources as it needs. */
    public float[][] mix(float[][] sources) {
        float[][] used = Arrays.copyOf(sources, gains[0].length);
        return Mix.withPeak(
                0.7, Arrays.stream(gains).map(row -> Mix.sum(used, row)).toArray(float[][]::new));
    }
}
