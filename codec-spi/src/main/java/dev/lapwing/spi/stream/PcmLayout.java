package dev.lapwing.spi.stream;

import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_UNSIGNED;

import dev.lapwing.model.SampleType;
import javax.sound.sampled.AudioFormat;

/** Converts between floats and the bytes of any linear PCM that Java Sound can describe. */
public final class PcmLayout {
    private final boolean floating;
    private final boolean bigEndian;
    private final int bits;
    /** The bytes that hold a sample. */
    private final int width;
    /** The bytes from one sample to the next. Where there are spare ones, as from ALSA, they are the high ones. */
    private final int slot;

    private final long signFlip;

    PcmLayout(AudioFormat format) {
        floating = format.getEncoding().equals(PCM_FLOAT);
        bigEndian = format.isBigEndian();
        bits = format.getSampleSizeInBits();
        width = (bits + 7) / 8;
        slot = format.getFrameSize() / format.getChannels();
        signFlip = format.getEncoding().equals(PCM_UNSIGNED) ? Long.MIN_VALUE : 0;
    }

    /** Tells whether a format is linear PCM, with all the fields that say where its samples lie. */
    public static boolean describes(AudioFormat format) {
        int bits = format.getSampleSizeInBits();
        int channels = format.getChannels();
        boolean integers =
                format.getEncoding().equals(PCM_SIGNED) || format.getEncoding().equals(PCM_UNSIGNED);
        boolean floats = format.getEncoding().equals(PCM_FLOAT) && (bits == Float.SIZE || bits == Double.SIZE);
        if (!(integers || floats) || bits < 1 || channels < 1 || format.getFrameSize() % channels != 0) {
            return false;
        }
        int slot = format.getFrameSize() / channels;
        return slot <= Long.BYTES && bits <= 8 * slot;
    }

    /** Returns the usual format for so many bits. */
    public static AudioFormat format(AudioFormat.Encoding encoding, float rate, int bits, int channels, boolean big) {
        return new AudioFormat(
                encoding, rate, bits, channels, channels < 0 ? channels : channels * bits / 8, rate, big);
    }

    SampleType sampleType() {
        return floating ? SampleType.FLOAT32 : SampleType.ofIntegerBits(bits);
    }

    void unpack(byte[] in, int count, float[] out) {
        for (int i = 0; i < count; i++) {
            long value = 0;
            for (int b = 0; b < width; b++) {
                value |= (in[indexOf(i, b)] & 0xFFL) << (8 * b);
            }
            if (!floating) {
                out[i] = ((value << (64 - 8 * width)) ^ signFlip) * 0x1p-63f;
            } else {
                out[i] = width == Float.BYTES
                        ? Float.intBitsToFloat((int) value)
                        : (float) Double.longBitsToDouble(value);
            }
        }
    }

    /** Writes floats, or integers of up to 32 bits that are rounded to the nearest and saturate. */
    void pack(float[] in, int count, byte[] out, int offset) {
        long scale = 1L << (bits - 1);
        for (int i = 0; i < count; i++) {
            long value = floating
                    ? Float.floatToRawIntBits(in[i])
                    : Math.max(-scale, Math.min(scale - 1, (long) Math.rint((double) in[i] * scale)))
                            + (signFlip == 0 ? 0 : scale);
            for (int b = 0; b < width; b++) {
                out[offset + indexOf(i, b)] = (byte) (value >> (8 * b));
            }
        }
    }

    private int indexOf(int sample, int significance) {
        return sample * slot + (bigEndian ? slot - 1 - significance : significance);
    }
}
