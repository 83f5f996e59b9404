package dev.lapwing.io.pcm;

import dev.lapwing.model.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Microsoft ADPCM: a two-tap predictor and a step for each channel, then interleaved four-bit errors. */
public final class MicrosoftAdpcm implements Coding {
    private static final int HEADER_BYTES = 7;
    private static final short[] STANDARD_TAPS = {256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232};
    /** How the step changes, in 256ths, by the size of the error. */
    private static final int[] ADAPTATION = {230, 230, 230, 230, 307, 409, 512, 614, 768};

    private static final int MIN_STEP = 16;
    private static final int MAX_STEP = Integer.MAX_VALUE / 768;

    private final int channels;
    private final int blockBytes;
    private final short[] taps;

    /** Takes the file's own pairs of predictor taps, unless there are fewer than the standard seven. */
    public MicrosoftAdpcm(int channels, int blockBytes, ByteBuffer taps) {
        this.channels = channels;
        this.blockBytes = blockBytes;
        short[] own = new short[taps.remaining() / Short.BYTES];
        taps.asShortBuffer().get(own);
        this.taps = own.length < STANDARD_TAPS.length ? STANDARD_TAPS : own;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public int blockBytes() {
        return blockBytes;
    }

    @Override
    public int framesInBlock(int bytes) {
        int codeBytes = bytes - HEADER_BYTES * channels;
        return codeBytes < 0 ? 0 : 2 + 2 * codeBytes / channels;
    }

    @Override
    public SampleType sampleType() {
        return SampleType.INT16;
    }

    @Override
    public void decode(byte[] in, int length, float[] out) {
        int first = 0;
        for (int at = 0; at + HEADER_BYTES * channels <= length; at += blockBytes) {
            ByteBuffer block = ByteBuffer.wrap(in, at, Math.min(blockBytes, length - at))
                    .slice()
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int channel = 0; channel < channels; channel++) {
                decodeChannel(block, channel, out, first + channel);
            }
            first += framesInBlock(block.limit()) * channels;
        }
    }

    private void decodeChannel(ByteBuffer block, int channel, float[] out, int first) {
        int pair = 2 * Math.min(block.get(channel) & 0xFF, taps.length / 2 - 1);
        int step = block.getShort(channels + 2 * channel);
        long last = block.getShort(3 * channels + 2 * channel);
        long beforeLast = block.getShort(5 * channels + 2 * channel);
        out[first] = beforeLast * 0x1p-15f;
        out[first + channels] = last * 0x1p-15f;
        int frames = framesInBlock(block.limit());
        for (int frame = 2; frame < frames; frame++) {
            int nibble = (frame - 2) * channels + channel;
            int error = block.get(HEADER_BYTES * channels + nibble / 2) << (nibble % 2 == 0 ? 24 : 28) >> 28;
            long sample = (last * taps[pair] + beforeLast * taps[pair + 1]) / 256 + (long) error * step;
            beforeLast = last;
            last = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
            step = Math.max(MIN_STEP, Math.min(MAX_STEP, (ADAPTATION[Math.abs(error)] * step) >> 8));
            out[first + frame * channels] = last * 0x1p-15f;
        }
    }
}
