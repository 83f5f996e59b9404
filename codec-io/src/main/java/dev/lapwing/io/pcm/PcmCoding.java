package dev.lapwing.io.pcm;

import dev.lapwing.model.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Samples that each fill a slot of {@code width} bytes: 1 to 8 for integers, 4 or 8 for floats, 1 for G.711.
 *
 * @param shift for integers, the unused bits at the top of a slot; for floats, the power of two that is full scale
 */
public record PcmCoding(Kind kind, int width, ByteOrder order, int channels, int shift) implements Coding {
    private static final float INT_SCALE = 0x1p-31f;

    /** What a slot holds. */
    public enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT,
        A_LAW,
        MU_LAW
    }

    public PcmCoding(Kind kind, int width, ByteOrder order, int channels) {
        this(kind, width, order, channels, 0);
    }

    @Override
    public int blockBytes() {
        return width * channels;
    }

    @Override
    public int framesInBlock(int bytes) {
        return bytes / blockBytes();
    }

    @Override
    public SampleType sampleType() {
        return switch (kind) {
            case SIGNED, UNSIGNED -> SampleType.ofIntegerBits(8 * width - shift);
            case FLOAT -> SampleType.FLOAT32;
            case A_LAW, MU_LAW -> SampleType.INT16;
        };
    }

    @Override
    public void decode(byte[] in, int length, float[] out) {
        int count = length / blockBytes() * channels;
        switch (kind) {
            case SIGNED -> signed(in, count, out);
            case UNSIGNED -> integers(in, count, out, Integer.MIN_VALUE);
            case FLOAT -> floats(ByteBuffer.wrap(in).order(order), count, out);
            case A_LAW, MU_LAW -> companded(in, count, out);
        }
    }

    private void signed(byte[] in, int count, float[] out) {
        boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
        if (little && width == 2) {
            for (int i = 0; i < count; i++) {
                out[i] = (in[2 * i + 1] << 8 | (in[2 * i] & 0xFF)) * 0x1p-15f;
            }
        } else if (little && width == 3) {
            for (int i = 0; i < count; i++) {
                out[i] = (in[3 * i + 2] << 16 | (in[3 * i + 1] & 0xFF) << 8 | (in[3 * i] & 0xFF)) * 0x1p-23f;
            }
        } else {
            integers(in, count, out, 0);
        }
    }

    /** Reads the top four bytes of each slot, which is more than a float holds. */
    private void integers(byte[] in, int count, float[] out, int signFlip) {
        int step = order.equals(ByteOrder.BIG_ENDIAN) ? 1 : -1;
        int top = step > 0 ? 0 : width - 1;
        int used = Math.min(width, 4);
        for (int i = 0; i < count; i++, top += width) {
            int value = 0;
            for (int b = 0; b < used; b++) {
                value |= (in[top + b * step] & 0xFF) << (24 - 8 * b);
            }
            out[i] = ((value << shift) ^ signFlip) * INT_SCALE;
        }
    }

    private void floats(ByteBuffer in, int count, float[] out) {
        if (width == Float.BYTES && shift == 0) {
            in.asFloatBuffer().get(out, 0, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            out[i] = (float) Math.scalb(width == Float.BYTES ? in.getFloat() : in.getDouble(), -shift);
        }
    }

    private void companded(byte[] in, int count, float[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = (kind == Kind.A_LAW ? aLaw(in[i] ^ 0x55) : muLaw(~in[i])) * 0x1p-15f;
        }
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
