package dev.lapwing.encode;

import dev.lapwing.entropy.T;

/**
 * Follows how loud a channel has lately been. People turn quiet recordings up, so this, and not full scale, says what
 * is too faint to hear.
 */
final class Loudness {
    /** At -120 dB: a channel quieter than this is treated as if it were this loud. */
    private static final float LEAST = 1e-12f;

    private final int stretch;
    private final float keep;
    private final float bassCut;
    private final float bassShare = Logs.power(T.f("bassShare", -15));
    private float power;

    Loudness(int sampleRate, int packetFrames, int margin) {
        stretch = margin;
        keep = Logs.power(-T.f("loudFall", 2) * packetFrames / sampleRate);
        bassCut = Math.max(0, 1 - 2000f / sampleRate);
    }

    /** The loudness as of the next packet, whose samples come with a margin on either side. */
    float next(float[] x) {
        power = Math.max(LEAST, power * keep);
        for (int from = stretch; from + stretch <= x.length; from += stretch) {
            float sum = 0;
            for (int i = from; i < from + stretch; i += 3) {
                float change = x[i] - bassCut * x[i - 1];
                sum += change * change + bassShare * x[i] * x[i];
            }
            power = Math.max(power, 3 * sum / stretch);
        }
        return power;
    }
}
