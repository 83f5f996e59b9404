package dev.lapwing.io.pcm;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.model.Limits;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;

/**
 * What a reader found in a header, and the samples behind it.
 *
 * @param frames the length, or {@link #UNKNOWN}
 * @param exact whether the length was checked against the file, and is not just the header's word
 * @param lossy whether it is anything but a lossless recording
 */
public record OpenAudio(
        String kind, StreamFormat format, long frames, boolean exact, boolean lossy, SampleSource samples) {
    public static final long UNKNOWN = -1;

    private static final int FRONT_CENTRE = 0x4;
    private static final int FRONT_PAIR = 0x3;

    /** Returns the same audio after a step that keeps its length. */
    public OpenAudio through(StreamFormat newFormat, SampleSource newSamples) {
        return new OpenAudio(kind, newFormat, frames, exact, lossy, newSamples);
    }

    /** Refuses a rate or a channel count before anything is sized by it. */
    public static void checkShape(long sampleRate, long channels, long position) throws IOException {
        if (sampleRate <= 0 || channels <= 0) {
            throw new MalformedAudioException("claims " + channels + " channels at " + sampleRate + " Hz", position);
        }
        if (channels > Limits.MAX_CHANNELS) {
            throw new LimitExceededException("number of channels", channels, Limits.MAX_CHANNELS);
        }
        long nearest = Math.max(Limits.MIN_SAMPLE_RATE, Math.min(Limits.MAX_SAMPLE_RATE, sampleRate));
        if (sampleRate != nearest) {
            throw new LimitExceededException("sample rate in Hz", sampleRate, nearest);
        }
    }

    /** Returns the mask of a file that states none: only mono and stereo have positions that all agree on. */
    public static int impliedMask(int channels) {
        return switch (channels) {
            case 1 -> FRONT_CENTRE;
            case 2 -> FRONT_PAIR;
            default -> 0;
        };
    }
}
