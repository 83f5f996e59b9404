package dev.lapwing.model;

import java.util.Objects;

/**
 * The shape of a stream's audio.
 *
 * @param sampleRate frames per second, from 1,000 to 384,000
 * @param channels samples per frame, from 1 to 64
 * @param channelMask the speakers as in a WAV file: the channels take the set bits in turn, from the lowest; 0 when
 *     the channels have no stated positions
 * @param sourceType how the source stored its samples
 */
public record StreamFormat(int sampleRate, int channels, int channelMask, SampleType sourceType) {
    /** The bit of the channel mask for the low-frequency effects channel. */
    public static final int LOW_FREQUENCY = 0x8;

    /** Refuses a rate or a channel count outside the {@link Limits} with an {@link IllegalArgumentException}. */
    public StreamFormat {
        Objects.requireNonNull(sourceType, "sourceType");
        if (sampleRate < Limits.MIN_SAMPLE_RATE || sampleRate > Limits.MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException("a sample rate of " + sampleRate + " Hz is outside the range of "
                    + Limits.MIN_SAMPLE_RATE + " to " + Limits.MAX_SAMPLE_RATE + " Hz");
        }
        if (channels < 1 || channels > Limits.MAX_CHANNELS) {
            throw new IllegalArgumentException(
                    channels + " channels are outside the range of 1 to " + Limits.MAX_CHANNELS);
        }
    }

    /** Returns the format of a 16-bit source that is mono, stereo, or more channels without positions. */
    public static StreamFormat of(int sampleRate, int channels) {
        int mask =
                switch (channels) {
                    case 1 -> 0x4;
                    case 2 -> 0x3;
                    default -> 0;
                };
        return new StreamFormat(sampleRate, channels, mask, SampleType.INT16);
    }

    /** Returns the bit of the channel mask that belongs to a channel, counted from 0, or 0 if it has none. */
    public int speaker(int channel) {
        int remaining = channelMask;
        for (int i = 0; i < channel; i++) {
            remaining &= remaining - 1;
        }
        return Integer.lowestOneBit(remaining);
    }
}
