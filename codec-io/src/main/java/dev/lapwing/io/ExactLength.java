package dev.lapwing.io;

import dev.lapwing.resample.Resampler;
import java.io.IOException;

/** Frames from a file whose length the encoder has been promised. */
final class ExactLength implements Resampler.Input {
    private final AudioInput input;
    private long left;

    ExactLength(AudioInput input, long frames) {
        this.input = input;
        this.left = frames;
    }

    @Override
    public int read(float[] samples, int offset, int frames) throws IOException {
        int count = input.read(samples, offset, frames);
        if (count > left || (count < 0 && left > 0)) {
            throw new IOException((count < 0 ? "shrank" : "grew") + " while it was being read");
        }
        left -= Math.max(0, count);
        return count;
    }
}
