package dev.lapwing.decode;

/** A run of planar frames on their way to the caller. Reused, so that reading allocates nothing. */
public final class FrameRun {
    // Adding 384 moves a sample to where a float's last bit is worth 2^-15, so the addition itself does the rounding.
    private static final float ROUNDER = 384f;
    private static final int ROUNDED_ZERO = Float.floatToRawIntBits(ROUNDER);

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

    float[][] channels() {
        return channels;
    }

    int from() {
        return from;
    }

    int frames() {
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
        if (stride == 2) {
            // With a constant stride the JIT drops the bounds checks.
            float[] left = channels[0];
            float[] right = channels[1];
            for (int i = 0; i < frames; i++) {
                out[offset + 2 * i] = toShort(left[from + i]);
                out[offset + 2 * i + 1] = toShort(right[from + i]);
            }
            return;
        }
        for (int c = 0; c < stride; c++) {
            float[] channel = channels[c];
            for (int i = 0; i < frames; i++) {
                out[offset + c + i * stride] = toShort(channel[from + i]);
            }
        }
    }

    /** Writes 16-bit samples, the low byte first. */
    void interleave(byte[] out, int offset) {
        int stride = Short.BYTES * channels.length;
        for (int c = 0; c < channels.length; c++) {
            float[] channel = channels[c];
            for (int i = 0, at = offset + Short.BYTES * c; i < frames; i++, at += stride) {
                int sample = toShort(channel[from + i]);
                out[at] = (byte) sample;
                out[at + 1] = (byte) (sample >> 8);
            }
        }
    }

    /** Scales by 32768, rounds to the nearest and saturates. */
    public static short toShort(float sample) {
        int bits = Float.floatToRawIntBits(sample + ROUNDER);
        int rounded = bits - ROUNDED_ZERO;
        if (rounded == (short) rounded) {
            return (short) rounded;
        }
        return sample > 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
    }
}
