package dev.lapwing.io.flac;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.pcm.SampleSource;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** Decodes the frames of a FLAC stream (RFC 9639, 9). */
final class FrameReader implements SampleSource {
    private static final int LEFT_SIDE = 8;
    private static final int SIDE_RIGHT = 9;
    private static final int MID_SIDE = 10;
    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final int[] RATES = {0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000
    };

    private final ByteSource source;
    private final StreamInfo info;
    private final MetadataCollector metadata;
    private final BitReader in;
    private final Subframe subframe;
    private long[][] channels = new long[0][];
    private float[] samples = new float[0];
    private long framesRead;
    private long lastNumber;
    private int lastCount;

    FrameReader(ByteSource source, StreamInfo info, MetadataCollector metadata) {
        this.source = source;
        this.info = info;
        this.metadata = metadata;
        this.in = new BitReader(source);
        this.subframe = new Subframe(in);
    }

    @Override
    public FloatBuffer next() throws IOException {
        try {
            if (frameFollows()) {
                return readFrame();
            }
            if (framesRead < info.frames()) {
                warnCutShort();
            } else if (framesRead > info.frames() && info.frames() > 0) {
                metadata.warn("has more audio than its header says; all of it was read");
            }
            TrailingTags.readToEnd(source, metadata);
        } catch (EOFException e) {
            warnCutShort();
        }
        return FloatBuffer.allocate(0);
    }

    private void warnCutShort() {
        metadata.warn("is cut short; the " + framesRead + " frames before the cut were read");
    }

    private boolean frameFollows() throws IOException {
        in.startFrame();
        ByteBuffer ahead = source.peek(TrailingTags.LOOK_AHEAD);
        if (ahead.remaining() >= 2 && (ahead.getShort(0) & 0xFFFE) == 0xFFF8) {
            return true;
        }
        boolean complete = info.frames() > 0 && framesRead >= info.frames();
        if (complete || ahead.remaining() < 2 || TrailingTags.startAt(ahead, 0)) {
            return false;
        }
        throw in.damage("a frame is missing");
    }

    private FloatBuffer readFrame() throws IOException {
        in.unsigned(16);
        int sizeCode = (int) in.unsigned(4);
        int rateCode = (int) in.unsigned(4);
        int layout = (int) in.unsigned(4);
        int depthCode = (int) in.unsigned(4) >> 1;
        long number = frameNumber();
        int count = blockSize(sizeCode);
        int rate = sampleRate(rateCode);
        in.unsigned(8); // The header's own checksum adds nothing to the frame's.
        int depth = depthCode == 0 ? info.depth() : DEPTHS[depthCode];
        int channelCount = layout < LEFT_SIDE ? layout + 1 : 2;
        if (layout > MID_SIDE || depth < 0 || rate != info.sampleRate() || channelCount != info.channels()) {
            throw in.damage("a frame's format is not the stream's");
        }
        reserve(count);
        for (int channel = 0; channel < channelCount; channel++) {
            boolean side = layout >= LEFT_SIDE && channel == (layout == SIDE_RIGHT ? 0 : 1);
            subframe.decode(channels[channel], count, side ? depth + 1 : depth);
        }
        in.finishFrame();
        if (layout >= LEFT_SIDE) {
            restoreStereo(layout, channels[0], channels[1], count);
        }
        checkSequence(number, count);
        framesRead += count;
        return interleave(count, depth);
    }

    private long frameNumber() throws IOException {
        int first = (int) in.unsigned(8);
        int leadingOnes = Integer.numberOfLeadingZeros(~(first << 24));
        long number = first & (0x7F >> leadingOnes);
        for (int i = 1; i < leadingOnes; i++) {
            number = number << 6 | (in.unsigned(8) & 0x3F);
        }
        return number;
    }

    /** A frame is numbered by the frames or by the samples before it, and old encoders do not say which. */
    private void checkSequence(long number, int count) {
        if (framesRead > 0 && number != lastNumber + 1 && number != lastNumber + lastCount) {
            metadata.warn("has FLAC frames that are missing or out of order; it was read as it stands");
        }
        lastNumber = number;
        lastCount = count;
    }

    private int blockSize(int code) throws IOException {
        return switch (code) {
            case 0 -> throw in.damage("a frame has a reserved size");
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << code;
            case 6 -> (int) in.unsigned(8) + 1;
            case 7 -> (int) in.unsigned(16) + 1;
            default -> 1 << code;
        };
    }

    private int sampleRate(int code) throws IOException {
        return switch (code) {
            case 0 -> info.sampleRate();
            case 12 -> (int) in.unsigned(8) * 1000;
            case 13 -> (int) in.unsigned(16);
            case 14 -> (int) in.unsigned(16) * 10;
            case 15 -> throw in.damage("a frame has a forbidden sample rate");
            default -> RATES[code];
        };
    }

    /** Grows the buffers, to 8 channels of 65,536 samples at most. */
    private void reserve(int count) {
        if (samples.length < count * info.channels()) {
            channels = new long[info.channels()][count];
            samples = new float[count * info.channels()];
        }
    }

    private static void restoreStereo(int layout, long[] first, long[] second, int count) {
        for (int i = 0; i < count; i++) {
            if (layout == LEFT_SIDE) {
                second[i] = first[i] - second[i];
            } else if (layout == SIDE_RIGHT) {
                first[i] += second[i];
            } else {
                long side = second[i];
                second[i] = first[i] - (side >> 1);
                first[i] = second[i] + side;
            }
        }
    }

    private FloatBuffer interleave(int count, int depth) {
        float scale = Math.scalb(1f, 1 - depth);
        int stride = channels.length;
        for (int channel = 0; channel < stride; channel++) {
            long[] values = channels[channel];
            for (int i = 0; i < count; i++) {
                samples[i * stride + channel] = (int) values[i] * scale;
            }
        }
        return FloatBuffer.wrap(samples, 0, count * stride);
    }
}
