package dev.lapwing.encode.masking;

import dev.lapwing.encode.common.Logs;

/**
 * Follows how loud a channel has lately been. People turn quiet recordings up, so this, and not full scale, says what
 * is too faint to hear.
 */
public final class Loudness {
    /** Slow enough to last through a pause, in which nobody turns the volume up. */
    private static final double FALL_DECIBELS_PER_SECOND = 2;

    /** The ear makes little of the bass, so it counts only this much. */
    private static final float BASS_SHARE = 0.016f;

    /** At -120 dB: a channel quieter than this is treated as if it were this loud. */
    private static final float LEAST = 1e-12f;

    /** The bass ends at about 320 Hz. */
    private static final float BASS_RADIANS_PER_SECOND = 2000;

    private final int stretch;
    private final float keep;
    private final float bassCut;
    private float power;

    public Loudness(int sampleRate, int packetFrames, int margin) {
        stretch = margin;
        keep = Logs.fromDecibels(-FALL_DECIBELS_PER_SECOND * packetFrames / sampleRate);
        bassCut = Math.max(0, 1 - BASS_RADIANS_PER_SECOND / sampleRate);
    }

    /** The loudness as of the next packet, whose samples come with a margin on either side. */
    public float next(float[] x) {
        power = Math.max(LEAST, power * keep);
        for (int from = stretch; from + stretch <= x.length; from += stretch) {
            float sum = 0;
            for (int i = from; i < from + stretch; i += 4) {
                sum += weighted(x, i) + weighted(x, i + 2);
            }
            power = Math.max(power, 2 * sum / stretch);
        }
        return power;
    }

    private float weighted(float[] x, int i) {
        float change = x[i] - bassCut * x[i - 1];
        return change * change + BASS_SHARE * x[i] * x[i];
    }
}
