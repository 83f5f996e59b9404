package dev.lapwing.cli;

import dev.lapwing.internal.Pcm;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.resample.Resampler;
import java.io.IOException;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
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

    /** Plays audio in the line's format to its end, and closes the line. */
    static void play(Resampler.Input audio, SourceDataLine line) throws IOException {
        try (line) {
            int channels = line.getFormat().getChannels();
            float[] samples = new float[BUFFER_FRAMES * channels];
            byte[] pcm = new byte[samples.length * Short.BYTES];
            line.start();
            for (int frames; (frames = audio.read(samples, 0, BUFFER_FRAMES)) >= 0; ) {
                int bytes = frames * channels * Short.BYTES;
                Pcm.pack16(samples, 0, frames * channels, pcm, 0);
                if (line.write(pcm, 0, bytes) < bytes) {
                    throw new IOException("the sound device stopped playing");
                }
            }
            line.drain();
        }
    }
}
