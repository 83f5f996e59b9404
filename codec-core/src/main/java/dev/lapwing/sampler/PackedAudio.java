package dev.lapwing.sampler;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Audio in 16 bits, with a power of two for each block of frames. So a 16-bit source is exact, a peak above full scale
 * is not clipped, and a dying release keeps as many bits as the attack.
 */
final class PackedAudio {
    private static final int BLOCK_SHIFT = 9;

    private final short[][] words;
    private final float[][] scales;

    PackedAudio(float[][] audio) {
        int frames = audio[0].length;
        words = new short[audio.length][frames];
        scales = new float[audio.length][(frames >> BLOCK_SHIFT) + 1];
        for (int channel = 0; channel < audio.length; channel++) {
            for (int block = 0; block < scales[channel].length; block++) {
                int from = block << BLOCK_SHIFT;
                int to = from + Math.min(frames - from, 1 << BLOCK_SHIFT);
                float scale = scaleFor(audio[channel], from, to);
                scales[channel][block] = scale;
                for (int i = from; i < to; i++) {
                    words[channel][i] =
                            (short) Math.min(Short.MAX_VALUE, Math.round(finite(audio[channel][i]) / scale));
                }
            }
        }
    }

    int channels() {
        return words.length;
    }

    int frames() {
        return words[0].length;
    }

    /** Past the end there is silence. */
    float at(int channel, long frame) {
        return frame < frames() ? words[channel][(int) frame] * scales[channel][(int) frame >> BLOCK_SHIFT] : 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PackedAudio audio
                && Arrays.deepEquals(words, audio.words)
                && Arrays.deepEquals(scales, audio.scales);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(scales);
    }

    private static float scaleFor(float[] samples, int from, int to) {
        float peak = Float.MIN_NORMAL;
        for (int i = from; i < to; i++) {
            float sample = finite(samples[i]);
            // A word reaches one step further down than up.
            peak = Math.max(peak, sample < 0 ? Math.nextDown(-sample) : sample);
        }
        return Math.scalb(1f, Math.getExponent(peak) + 2 - Short.SIZE);
    }

    private static float finite(float sample) {
        return Float.isFinite(sample) ? sample : 0;
    }
}
