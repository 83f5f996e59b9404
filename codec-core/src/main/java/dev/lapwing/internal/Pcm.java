package dev.lapwing.internal;

import dev.lapwing.model.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How samples lie in bytes, and their conversion to and from floats. Integers are rounded to the nearest and saturate.
 *
 * @param kind what a sample's slot holds
 * @param width the bytes in a slot: up to 8, and 1 for G.711
 * @param order of those bytes
 * @param spareBits the unused bits at the top of a slot
 */
public record Pcm(Kind kind, int width, ByteOrder order, int spareBits) {
    /** Adding this to a float below 2^22 leaves the nearest integer in the low bits of the sum. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int ROUNDER_BITS = 0x4B40_0000;

    /** What a slot holds. */
    public enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT,
        A_LAW,
        MU_LAW
    }

    /** Returns the little-endian form of a type. Eight-bit audio is widened, because coding noise would not fit it. */
    public static Pcm of(SampleType type) {
        int width = type == SampleType.INT8 || type == SampleType.INT16 ? 2 : type == SampleType.INT24 ? 3 : 4;
        return new Pcm(type == SampleType.FLOAT32 ? Kind.FLOAT : Kind.SIGNED, width, ByteOrder.LITTLE_ENDIAN, 0);
    }

    /** Returns the narrowest type that holds the samples. */
    public SampleType sampleType() {
        return switch (kind) {
            case SIGNED, UNSIGNED -> SampleType.ofIntegerBits(bits());
            case FLOAT -> SampleType.FLOAT32;
            case A_LAW, MU_LAW -> SampleType.INT16;
        };
    }

    /** Reads the first {@code count} samples. */
    public void unpack(byte[] in, int count, float[] out) {
        if (isPlain(Kind.SIGNED, 2)) {
            for (int i = 0; i < count; i++) {
                out[i] = (in[2 * i + 1] << 8 | (in[2 * i] & 0xFF)) * 0x1p-15f;
            }
        } else if (isPlain(Kind.SIGNED, 3)) {
            for (int i = 0; i < count; i++) {
                out[i] = (in[3 * i + 2] << 16 | (in[3 * i + 1] & 0xFF) << 8 | (in[3 * i] & 0xFF)) * 0x1p-23f;
            }
        } else if (kind == Kind.FLOAT && width == Float.BYTES) {
            ByteBuffer.wrap(in).order(order).asFloatBuffer().get(out, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                out[i] = valueOf(slotAt(in, i * width));
            }
        }
    }

    /** Writes {@code count} samples from byte {@code at} on, as floats or as integers of up to 32 bits. */
    public void pack(float[] in, int offset, int count, byte[] out, int at) {
        if (isPlain(Kind.SIGNED, 2)) {
            pack16(in, offset, count, out, at);
        } else if (isPlain(Kind.SIGNED, 3)) {
            for (int i = 0; i < count; i++) {
                int value = round(in[offset + i], 24);
                out[at + 3 * i] = (byte) value;
                out[at + 3 * i + 1] = (byte) (value >> 8);
                out[at + 3 * i + 2] = (byte) (value >> 16);
            }
        } else if (kind == Kind.FLOAT) {
            ByteBuffer.wrap(out, at, width * count).order(order).asFloatBuffer().put(in, offset, count);
        } else if (isPlain(Kind.SIGNED, 4)) {
            ByteBuffer bytes = ByteBuffer.wrap(out, at, width * count).order(order);
            for (int i = 0; i < count; i++) {
                bytes.putInt((int) Math.rint(in[offset + i] * 0x1p31));
            }
        } else {
            for (int i = 0; i < count; i++) {
                int value = round(in[offset + i], bits()) + (kind == Kind.UNSIGNED ? 1 << (bits() - 1) : 0);
                for (int b = 0; b < width; b++) {
                    out[at + i * width + placeOf(b)] = (byte) (value >> (8 * b));
                }
            }
        }
    }

    /** Writes 16-bit samples, the low byte first. */
    public static void pack16(float[] in, int offset, int count, byte[] out, int at) {
        for (int i = 0; i < count; i++) {
            short value = toShort(in[offset + i]);
            out[at + 2 * i] = (byte) value;
            out[at + 2 * i + 1] = (byte) (value >> 8);
        }
    }

    /** Returns a sample in 16 bits. */
    public static short toShort(float sample) {
        int value = Float.floatToRawIntBits(sample * 0x1p15f + ROUNDER) - ROUNDER_BITS;
        return (short) (value == (short) value ? value : round(sample, Short.SIZE));
    }

    private static int round(float sample, int bits) {
        int most = -1 >>> (Integer.SIZE + 1 - bits);
        int value = (int) Math.rint(sample * (most + 1.0));
        return value > most ? most : value < ~most ? ~most : value;
    }

    private int bits() {
        return Byte.SIZE * width - spareBits;
    }

    private boolean isPlain(Kind plainKind, int plainWidth) {
        return kind == plainKind && width == plainWidth && spareBits == 0 && order.equals(ByteOrder.LITTLE_ENDIAN);
    }

    private int placeOf(int significance) {
        return order.equals(ByteOrder.BIG_ENDIAN) ? width - 1 - significance : significance;
    }

    private long slotAt(byte[] in, int at) {
        long slot = 0;
        for (int b = 0; b < width; b++) {
            slot |= (in[at + placeOf(b)] & 0xFFL) << (8 * b);
        }
        return slot;
    }

    private float valueOf(long slot) {
        return switch (kind) {
            case SIGNED -> (slot << (Long.SIZE - bits())) * 0x1p-63f;
            case UNSIGNED -> ((slot << (Long.SIZE - bits())) ^ Long.MIN_VALUE) * 0x1p-63f;
            case FLOAT ->
                bits() == Float.SIZE ? Float.intBitsToFloat((int) slot) : (float) Double.longBitsToDouble(slot);
            case A_LAW -> aLaw((int) slot ^ 0x55) * 0x1p-15f;
            case MU_LAW -> muLaw(~(int) slot) * 0x1p-15f;
        };
    }

    private static int aLaw(int code) {
        int segment = (code >> 4) & 7;
        int mantissa = ((code & 15) << 4) + 8;
        int magnitude = segment == 0 ? mantissa : (mantissa + 256) << (segment - 1);
        return (code & 0x80) != 0 ? magnitude : -magnitude;
    }

    private static int muLaw(int code) {
        int bias = 132;
        int magnitude = ((((code & 15) << 3) + bias) << ((code >> 4) & 7)) - bias;
        return (code & 0x80) != 0 ? -magnitude : magnitude;
    }
}
