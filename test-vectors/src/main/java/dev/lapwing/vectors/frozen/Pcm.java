package dev.lapwing.vectors.frozen;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Interleaved 16-bit samples, stored as a WAV file with the plain 44-byte header. */
final class Pcm {
    static final Pcm NONE = new Pcm(0, 0, new short[0]);
    private static final int HEADER_BYTES = 44;

    private final int sampleRate;
    private final int channels;
    private final short[] samples;

    Pcm(int sampleRate, int channels, short[] samples) {
        this.sampleRate = sampleRate;
        this.channels = channels;
        this.samples = samples;
    }

    static Pcm rounded(int sampleRate, double[][] planar) {
        short[] samples = new short[planar.length * planar[0].length];
        for (int i = 0; i < samples.length; i++) {
            double value = Math.rint(32768 * planar[i % planar.length][i / planar.length]);
            samples[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
        }
        return new Pcm(sampleRate, planar.length, samples);
    }

    static Pcm ofWav(byte[] wav) {
        ByteBuffer in = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
        short[] samples = new short[(wav.length - HEADER_BYTES) / 2];
        in.position(HEADER_BYTES).asShortBuffer().get(samples);
        return new Pcm(in.getInt(24), in.getShort(22), samples);
    }

    byte[] toWav() {
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + 2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RIFF")).putInt(out.capacity() - 8).put(ascii("WAVEfmt ")).putInt(16);
        out.putShort((short) 1).putShort((short) channels).putInt(sampleRate).putInt(2 * channels * sampleRate);
        out.putShort((short) (2 * channels)).putShort((short) 16);
        out.put(ascii("data")).putInt(2 * samples.length).asShortBuffer().put(samples);
        return out.array();
    }

    /** The largest difference between two samples; infinite if the rate, channels or length differ. */
    double distanceTo(Pcm other) {
        if (sampleRate != other.sampleRate || channels != other.channels || samples.length != other.samples.length) {
            return Double.POSITIVE_INFINITY;
        }
        int largest = 0;
        for (int i = 0; i < samples.length; i++) {
            largest = Math.max(largest, Math.abs(samples[i] - other.samples[i]));
        }
        return largest;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
