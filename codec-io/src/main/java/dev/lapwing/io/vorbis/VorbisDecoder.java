package dev.lapwing.io.vorbis;

import java.io.IOException;
import java.nio.FloatBuffer;

/** Decodes one stream's audio packets, in order (4.3). */
public final class VorbisDecoder {
    private final Identification header;
    private final Setup setup;
    private final Imdct shortTransform;
    private final Imdct longTransform;
    private final float[][] spectra;
    private final float[][] tails;
    private final float[] block;
    private final float[] samples;
    private int previousSize;

    public VorbisDecoder(Identification header, byte[] setupPacket) throws IOException {
        this.header = header;
        setup = new Setup(setupPacket, header.channels());
        shortTransform = new Imdct(header.shortBlock());
        longTransform = new Imdct(header.longBlock());
        spectra = new float[header.channels()][header.longBlock() / 2];
        tails = new float[header.channels()][header.longBlock() / 2];
        block = new float[header.longBlock()];
        samples = new float[header.channels() * header.longBlock() / 2];
    }

    /** Returns the frames that a block completes: those from the centre of the block before, if any, to its own. */
    public static int framesBetween(int previousSize, int size) {
        return previousSize == 0 ? 0 : (previousSize + size) / 4;
    }

    /** Returns the size of a packet's block without decoding it, or 0 if it holds no audio. */
    public int blockSize(byte[] packet) {
        Setup.Mode mode = setup.modeOf(new Bits(packet));
        return mode == null ? 0 : sizeOf(mode);
    }

    /** Returns the interleaved frames that a packet completes. They last until the next call. */
    public FloatBuffer decode(byte[] packet) {
        Bits in = new Bits(packet);
        Setup.Mode mode = setup.modeOf(in);
        if (mode == null) {
            return FloatBuffer.allocate(0);
        }
        int size = sizeOf(mode);
        int frames = framesBetween(previousSize, size);
        mode.mapping().decode(in, spectra, size / 2);
        for (int channel = 0; channel < spectra.length; channel++) {
            transformFor(size).transform(spectra[channel], block);
            overlap(channel, size, frames);
            System.arraycopy(block, size / 2, tails[channel], 0, size / 2);
        }
        previousSize = size;
        return FloatBuffer.wrap(samples, 0, frames * spectra.length);
    }

    /** Fades from the tail of the block before to this one, over half of the smaller of the two (4.3.8). */
    private void overlap(int channel, int size, int frames) {
        float[] slope = transformFor(Math.min(size, previousSize)).slope;
        float[] tail = tails[channel];
        int fadeStart = previousSize / 4 - slope.length / 2;
        int shift = (size - previousSize) / 4;
        for (int i = 0; i < frames; i++) {
            int faded = i - fadeStart;
            float sample;
            if (faded < 0) {
                sample = tail[i];
            } else if (faded < slope.length) {
                sample = tail[i] * slope[slope.length - 1 - faded] + block[i + shift] * slope[faded];
            } else {
                sample = block[i + shift];
            }
            samples[i * tails.length + channel] = sample;
        }
    }

    private int sizeOf(Setup.Mode mode) {
        return mode.longBlock() ? header.longBlock() : header.shortBlock();
    }

    private Imdct transformFor(int size) {
        return size == header.longBlock() ? longTransform : shortTransform;
    }
}
