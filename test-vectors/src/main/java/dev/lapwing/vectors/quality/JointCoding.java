package dev.lapwing.vectors.quality;

import dev.lapwing.EncoderOptions;
import dev.lapwing.vectors.signals.Levels;

/**
 * How channels fare in one stream beside the same channels as separate mono streams.
 *
 * @param sizeRatio the one stream's size over the sum of the mono streams' sizes
 * @param worstSnrChange the lowest of the channels' SNR in the one stream less their SNR alone, in decibels
 * @param bestSnrChange the highest of them; silent channels have no SNR and count in neither
 */
public record JointCoding(double sizeRatio, double worstSnrChange, double bestSnrChange) {
    /** Encodes the channels both ways. */
    public static JointCoding measure(int sampleRate, int channelMask, EncoderOptions options, float[][] channels) {
        RoundTrip joint = RoundTrip.of(sampleRate, channelMask, options, channels);
        float[][] decoded = joint.decoded();
        long separateSize = 0;
        double worst = Double.POSITIVE_INFINITY;
        double best = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < channels.length; c++) {
            RoundTrip alone = RoundTrip.of(sampleRate, 0, options, channels[c]);
            separateSize += alone.size();
            if (Levels.peak(channels[c]) > 0) {
                double change = Levels.snr(channels[c], decoded[c]) - Levels.snr(channels[c], alone.decoded()[0]);
                worst = Math.min(worst, change);
                best = Math.max(best, change);
            }
        }
        return new JointCoding((double) joint.size() / separateSize, worst, best);
    }
}
