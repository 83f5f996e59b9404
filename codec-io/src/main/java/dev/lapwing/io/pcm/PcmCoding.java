package dev.lapwing.io.pcm;

import dev.lapwing.internal.Pcm;
import dev.lapwing.internal.Pcm.Kind;
import dev.lapwing.model.SampleType;
import java.nio.ByteOrder;

/**
 * Samples that each fill a slot of {@code width} bytes: 1 to 8 for integers, 4 or 8 for floats, 1 for G.711.
 *
 * @param shift for integers, the unused bits at the top of a slot; for floats, the power of two that is full scale
 */
public record PcmCoding(Kind kind, int width, ByteOrder order, int channels, int shift) implements Coding {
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
        return pcm().sampleType();
    }

    @Override
    public void decode(byte[] in, int length, float[] out) {
        int count = length / blockBytes() * channels;
        pcm().unpack(in, count, out);
        for (int i = 0; i < count && kind == Kind.FLOAT && shift != 0; i++) {
            out[i] = Math.scalb(out[i], -shift);
        }
    }

    private Pcm pcm() {
        return new Pcm(kind, width, order, kind == Kind.FLOAT ? 0 : shift);
    }
}
