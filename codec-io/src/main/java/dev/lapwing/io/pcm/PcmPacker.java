package dev.lapwing.io.pcm;

import dev.lapwing.model.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns floats into little-endian samples. Integers are rounded to the nearest and saturate. */
public final class PcmPacker {
    /** Adding this to a float below 2^22 leaves the nearest integer in the low bits of the sum. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    private PcmPacker() {}

    /** Returns the bytes that a sample takes. Eight-bit audio is widened, because coding noise would not fit it. */
    public static int width(SampleType type) {
        if (type == SampleType.INT8 || type == SampleType.INT16) {
            return 2;
        }
        return type == SampleType.INT24 ? 3 : 4;
    }

    /** Packs {@code count} samples into {@code out}, from byte {@code at}. */
    public static void pack(SampleType type, float[] in, int offset, int count, byte[] out, int at) {
        if (width(type) == 2) {
            pack16(in, offset, count, out, at);
        } else if (type == SampleType.INT24) {
            pack24(in, offset, count, out, at);
        } else {
            ByteBuffer bytes = ByteBuffer.wrap(out, at, 4 * count).order(ByteOrder.LITTLE_ENDIAN);
            if (type == SampleType.FLOAT32) {
                bytes.asFloatBuffer().put(in, offset, count);
            } else {
                for (int i = 0; i < count; i++) {
                    bytes.putInt((int) Math.rint(in[offset + i] * 0x1p31));
                }
            }
        }
    }

    private static void pack16(float[] in, int offset, int count, byte[] out, int at) {
        for (int i = 0; i < count; i++) {
            float sample = in[offset + i];
            int value = Float.floatToRawIntBits(sample * 0x1p15f + ROUNDER) - ROUNDER_BITS;
            if (value != (short) value) {
                value = saturate(sample, Short.MAX_VALUE);
            }
            out[at + 2 * i] = (byte) value;
            out[at + 2 * i + 1] = (byte) (value >> 8);
        }
    }

    private static void pack24(float[] in, int offset, int count, byte[] out, int at) {
        for (int i = 0; i < count; i++) {
            float sample = in[offset + i];
            int value = (int) Math.rint(sample * 0x1p23);
            if (value != value << 8 >> 8) {
                value = saturate(sample, 0x7FFFFF);
            }
            out[at + 3 * i] = (byte) value;
            out[at + 3 * i + 1] = (byte) (value >> 8);
            out[at + 3 * i + 2] = (byte) (value >> 16);
        }
    }

    private static int saturate(float sample, int max) {
        if (Float.isNaN(sample)) {
            return 0;
        }
        return sample > 0 ? max : -max - 1;
    }
}
