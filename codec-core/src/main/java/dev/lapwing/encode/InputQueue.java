package dev.lapwing.encode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers the caller's interleaved samples into planar packets, each with a margin of its neighbours on both sides. */
final class InputQueue {
    /** 96 dB above full scale: beyond any real signal, and far from where the encoder's sums would overflow. */
    private static final float MAX_MAGNITUDE = 65_536f;

    private static final float SHORT_SCALE = 1f / 32_768;

    private final int packetFrames;
    private final int margin;
    private float[][] samples;
    private int frames;

    InputQueue(int channels, int packetFrames, int margin) {
        this.packetFrames = packetFrames;
        this.margin = margin;
        samples = new float[channels][margin + packetFrames + margin];
    }

    /** Returns the frames that are waiting, from the start of the next packet. */
    int frames() {
        return frames;
    }

    /** Returns how many more frames complete the next packet and its margin. */
    int room() {
        return packetFrames + margin - frames;
    }

    void add(float[] interleaved, int offset, int count) {
        int stride = samples.length;
        int at = margin + frames;
        for (int c = 0; c < stride; c++) {
            float[] channel = samples[c];
            for (int i = 0; i < count; i++) {
                float sample = interleaved[offset + c + i * stride];
                channel[at + i] = Math.abs(sample) <= MAX_MAGNITUDE ? sample : tame(sample);
            }
        }
        frames += count;
    }

    void add(short[] interleaved, int offset, int count) {
        int stride = samples.length;
        int at = margin + frames;
        for (int c = 0; c < stride; c++) {
            float[] channel = samples[c];
            for (int i = 0; i < count; i++) {
                channel[at + i] = interleaved[offset + c + i * stride] * SHORT_SCALE;
            }
        }
        frames += count;
    }

    /**
     * Hands over the next packet with its margins, which are zero outside the stream, for a used one if there is any.
     */
    float[][] remove(float @Nullable [][] used) {
        float[][] packet = samples;
        samples = used != null ? used : new float[packet.length][packet[0].length];
        for (int c = 0; c < packet.length; c++) {
            Arrays.fill(packet[c], margin + frames, packet[c].length, 0);
            System.arraycopy(packet[c], packetFrames, samples[c], 0, 2 * margin);
        }
        frames = Math.max(0, frames - packetFrames);
        return packet;
    }

    private static float tame(float sample) {
        return Float.isNaN(sample) || Float.isInfinite(sample) ? 0 : Math.copySign(MAX_MAGNITUDE, sample);
    }
}
