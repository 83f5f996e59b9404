package dev.lapwing.decode;

/** A run of planar frames on their way to the caller. Reused, so that reading allocates nothing. */
public final class FrameRun {
    // Adding 384 moves a sample to where a float's last bit is worth 2^-15, so the addition itself does the rounding.
    private static final float ROUNDER = 384f;

    /** The JIT rounds many samples at once only in an array of their own. */
    private final float[] rounded = new float[512];

    private float[][] channels = new float[0][];
    private int from;
    private int frames;

    void set(float[][] planar, int begin, int end) {
        channels = planar;
        from = begin;
        frames = end - begin;
    }

    void limit(long most) {
        frames = (int) Math.min(frames, most);
    }

    public float[][] channels() {
        return channels;
    }

    public int from() {
        return from;
    }

    public int frames() {
        return frames;
    }

    void interleave(float[] out, int offset) {
        int stride = channels.length;
        for (int c = 0; c < stride; c++) {
            float[] channel = channels[c];
            for (int i = 0; i < frames; i++) {
                out[offset + c + i * stride] = channel[from + i];
            }
        }
    }

    void interleave(short[] out, int offset) {
        int stride = channels.length;
        for (int done = 0; done < frames; done += rounded.length) {
            for (int c = 0; c < stride; c++) {
                store(round(c, done), out, offset + done * stride + c, stride);
            }
        }
    }

    /** Writes 16-bit samples, the low byte first. */
    void interleave(byte[] out, int offset) {
        int stride = Short.BYTES * channels.length;
        for (int done = 0; done < frames; done += rounded.length) {
            for (int c = 0; c < channels.length; c++) {
                store(round(c, done), out, offset + done * stride + Short.BYTES * c, stride);
            }
        }
    }

    /** Writes one channel's 16-bit samples, the low byte first. */
    public void copy(int channel, byte[] out) {
        for (int done = 0; done < frames; done += rounded.length) {
            store(round(channel, done), out, Short.BYTES * done, Short.BYTES);
        }
    }

    /** Rounds as many of a channel's samples as there is room for, from one on, and returns their number. */
    private int round(int channel, int first) {
        float[] samples = rounded;
        int count = Math.min(samples.length, frames - first);
        System.arraycopy(channels[channel], from + first, samples, 0, count);
        for (int i = 0; i < count; i++) {
            samples[i] = round(samples[i]);
        }
        return count;
    }

    private void store(int count, short[] out, int at, int stride) {
        float[] samples = rounded;
        if (stride == 2) {
            // With a constant stride the JIT drops the bounds checks.
            for (int i = 0; i < count; i++) {
                out[at + 2 * i] = (short) Float.floatToRawIntBits(samples[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            out[at + i * stride] = (short) Float.floatToRawIntBits(samples[i]);
        }
    }

    private void store(int count, byte[] out, int first, int stride) {
        float[] samples = rounded;
        for (int i = 0, at = first; i < count; i++, at += stride) {
            int sample = Float.floatToRawIntBits(samples[i]);
            out[at] = (byte) sample;
            out[at + 1] = (byte) (sample >> 8);
        }
    }

    /** Returns a float whose low 16 bits are the sample's. */
    private static float round(float sample) {
        return Math.max(ROUNDER - 1, Math.min(ROUNDER + Short.MAX_VALUE / 32768f, sample + ROUNDER));
    }
}
