package dev.lapwing.cli;

import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** The default sound device, through Java Sound. */
final class Speakers {
    private static final int BUFFER_FRAMES = 2048;

    private Speakers() {}

    /** Opens a 16-bit line with the format's channels, at its own rate if possible and at a common one if not. */
    static Optional<SourceDataLine> open(StreamFormat format) {
        for (int rate : new int[] {format.sampleRate(), 48_000, 44_100}) {
            AudioFormat pcm = new AudioFormat(rate, Short.SIZE, format.channels(), true, false);
            try {
                SourceDataLine line = AudioSystem.getSourceDataLine(pcm);
                line.open(pcm);
                return Optional.of(line);
            } catch (LineUnavailableException | IllegalArgumentException refused) {
                // The next rate may do.
            }
        }
        return Optional.empty();
    }

    /** Plays little-endian floats to their end, and closes the line. */
    static void play(InputStream floats, StreamFormat format, SourceDataLine line) throws IOException {
        try (line;
                InputStream audio = resampled(floats, format, line.getFormat().getSampleRate())) {
            line.start();
            int size = BUFFER_FRAMES * format.channels() * Float.BYTES;
            for (byte[] block = audio.readNBytes(size); block.length > 0; block = audio.readNBytes(size)) {
                byte[] pcm = toShorts(block);
                if (line.write(pcm, 0, pcm.length) < pcm.length) {
                    throw new IOException("the sound device stopped playing");
                }
            }
            line.drain();
        }
    }

    private static InputStream resampled(InputStream floats, StreamFormat format, float rate) {
        AudioFormat source = floatFormat(format.sampleRate(), format.channels());
        AudioFormat target = floatFormat(rate, format.channels());
        return AudioSystem.getAudioInputStream(target, new AudioInputStream(floats, source, AudioSystem.NOT_SPECIFIED));
    }

    private static AudioFormat floatFormat(float rate, int channels) {
        return new AudioFormat(
                AudioFormat.Encoding.PCM_FLOAT, rate, Float.SIZE, channels, channels * Float.BYTES, rate, false);
    }

    /** Java Sound's own conversion wraps around above full scale. */
    private static byte[] toShorts(byte[] floats) {
        ByteBuffer in = ByteBuffer.wrap(floats).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer out = ByteBuffer.allocate(floats.length / 2).order(ByteOrder.LITTLE_ENDIAN);
        while (in.hasRemaining()) {
            out.putShort((short)
                    Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(in.getFloat() * 32768))));
        }
        return out.array();
    }
}
