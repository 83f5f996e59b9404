package dev.lapwing.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The stereo signal of the test files. */
final class Tone {
    static final int RATE = 8000;

    private Tone() {}

    static float at(int channel, int frame) {
        double time = (double) frame / RATE;
        return (float) (channel == 0 ? 0.5 * Math.sin(200 * Math.PI * time) : 0.25 * Math.sin(300 * Math.PI * time));
    }

    static byte[] pcm16(int frames, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * frames).order(order);
        for (int i = 0; i < 2 * frames; i++) {
            bytes.putShort((short) Math.round(32768 * at(i % 2, i / 2)));
        }
        return bytes.array();
    }

    static double worstError(float[][] samples, int from, int to) {
        double worst = 0;
        for (int frame = from; frame < to; frame++) {
            for (int channel = 0; channel < 2; channel++) {
                worst = Math.max(worst, Math.abs(samples[channel][frame] - at(channel, frame)));
            }
        }
        return worst;
    }
}
