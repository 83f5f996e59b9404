package dev.lapwing.bench.material;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;

/** Whole streams, encoded from and decoded to 16-bit samples. */
public final class Streams {
    /** The frames that every codec is asked for at a time. */
    public static final int READ_FRAMES = 4096;

    private Streams() {}

    /** Encodes {@code length} frames, repeating the samples as needed, closes the output and returns its size. */
    public static long encode(short[] pcm, StreamFormat format, long length, EncoderOptions options, OutputStream out)
            throws IOException {
        int frames = pcm.length / format.channels();
        try (LapwingEncoder encoder = LapwingEncoder.open(out, format, Metadata.EMPTY, options.withLength(length))) {
            for (long left = length; left > 0; left -= frames) {
                encoder.write(pcm, 0, (int) Math.min(left, frames));
            }
            return encoder.finish().bytes();
        }
    }

    /** Decodes to the end, closes the decoder and returns the number of frames. */
    public static long drain(LapwingDecoder decoder) throws IOException {
        try (decoder) {
            short[] pcm = new short[READ_FRAMES * decoder.format().channels()];
            long total = 0;
            for (int frames = 0; frames >= 0; frames = decoder.read(pcm, 0, READ_FRAMES)) {
                total += frames;
            }
            return total;
        }
    }
}
