package dev.lapwing;

import dev.lapwing.decode.StreamDecoder;
import dev.lapwing.error.LimitExceededException;
import java.io.IOException;
import java.util.Arrays;

/** Reads all that is left of a stream into one array, within a limit. */
final class WholeSound {
    /** A pipe's length is only a claim, so its array starts at this many frames and grows with what arrives. */
    private static final int FIRST_FRAMES = 1 << 14;

    private WholeSound() {}

    static short[] read(StreamDecoder decoder, int maxBytes) throws IOException {
        int channels = decoder.format().channels();
        int mostFrames = Math.max(0, maxBytes) / Short.BYTES / channels;
        long expected = decoder.isSeekable()
                ? decoder.summary().frames() - decoder.position()
                : Math.min(mostFrames, FIRST_FRAMES);
        if (expected > mostFrames) {
            throw tooLarge(expected, channels, maxBytes);
        }
        short[] samples = new short[(int) expected * channels];
        short[] next = new short[channels];
        int frames = fill(decoder, samples, 0);
        // Only a further read shows whether the end has come, and throws what may have cut the last one short.
        while (decoder.read(next, 0, 1) > 0) {
            if (frames == mostFrames) {
                throw tooLarge(frames + 1L, channels, maxBytes);
            }
            samples = Arrays.copyOf(samples, channels * Math.min(mostFrames, 2 * frames + 1));
            System.arraycopy(next, 0, samples, frames * channels, channels);
            frames = fill(decoder, samples, frames + 1);
        }
        return samples.length == frames * channels ? samples : Arrays.copyOf(samples, frames * channels);
    }

    private static int fill(StreamDecoder decoder, short[] samples, int frames) throws IOException {
        int channels = decoder.format().channels();
        return frames + Math.max(0, decoder.read(samples, frames * channels, samples.length / channels - frames));
    }

    private static LimitExceededException tooLarge(long frames, int channels, int maxBytes) {
        return new LimitExceededException(
                "least size of the decoded sound in bytes", frames * channels * Short.BYTES, maxBytes);
    }
}
