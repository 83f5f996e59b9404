package dev.lapwing.resample;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Gives a stream of interleaved frames another sample rate, in constant memory and with no delay or drift. Silence is
 * taken to lie on both sides of it. At equal rates the samples pass untouched.
 */
public final class Resampler {
    /** Interleaved frames. */
    public interface Input {
        /** Reads at least one frame to an index of an array, and returns how many, or -1 at the end. */
        int read(float[] samples, int offset, int frames) throws IOException;

        /** Returns what remains in a buffer. */
        static Input of(FloatBuffer all, int channels) {
            return (samples, offset, frames) -> {
                int count = Math.min(frames, all.remaining() / channels);
                all.get(samples, offset, count * channels);
                return count == 0 ? -1 : count;
            };
        }
    }

    private static final int PIECE = 4096;

    private final Input input;
    private final int channels;
    private final int fromRate;
    private final int toRate;
    private final Interpolator interpolator;
    private final int reach;
    private final float[] window;

    // The next output lies at frame + phase / toRate of the window.
    private int frame;
    private int phase;

    private int filled;
    private boolean ended;

    /** Prepares to read from an input. */
    public Resampler(Input input, int channels, int fromRate, int toRate) {
        this.input = input;
        this.channels = channels;
        this.fromRate = fromRate;
        this.toRate = toRate;
        double ratio = (double) fromRate / toRate;
        interpolator = Interpolator.of(ratio);
        reach = Interpolator.reach(ratio);
        window = new float[(3 * reach + PIECE) * channels];
        frame = reach;
        filled = reach;
    }

    /** Returns how many frames come out for so many that go in. */
    public static long length(long frames, int fromRate, int toRate) {
        return (frames * toRate + fromRate - 1) / fromRate;
    }

    /** Reads at least one frame, if any is asked for, and returns how many, or -1 at the end. */
    public int read(float[] out, int offset, int frames) throws IOException {
        if (fromRate == toRate) {
            return input.read(out, offset, frames);
        }
        while (!ended && frame + reach >= filled) {
            refill();
        }
        int limit = ended ? filled : filled - reach;
        int done = 0;
        for (int index = offset; done < frames && frame < limit; done++, index += channels) {
            Arrays.fill(out, index, index + channels, 0);
            interpolator.add(window, channels, frame, (double) phase / toRate, out, index);
            phase += fromRate;
            frame += phase / toRate;
            phase %= toRate;
        }
        return done == 0 && frames > 0 ? -1 : done;
    }

    private void refill() throws IOException {
        int spent = frame - reach;
        System.arraycopy(window, spent * channels, window, 0, (filled - spent) * channels);
        frame -= spent;
        filled -= spent;
        int count = input.read(window, filled * channels, PIECE);
        ended = count < 0;
        if (ended) {
            Arrays.fill(window, filled * channels, window.length, 0);
        } else {
            filled += count;
        }
    }
}
