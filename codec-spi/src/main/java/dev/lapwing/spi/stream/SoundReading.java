package dev.lapwing.spi.stream;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Limits;
import dev.lapwing.model.StreamFormat;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Opens what is known to start like a Lapwing stream. */
public final class SoundReading {
    /** All that may stand before the audio, the first packet, and room for the decoder's reading ahead. */
    private static final int HEAD_LIMIT = Limits.MAX_METADATA_BYTES + Limits.MAX_PACKET_BYTES + (1 << 20);

    /** Java Sound's streams go on through an interrupt. */
    static final DecoderOptions OPTIONS = DecoderOptions.DEFAULT.withInterruptible(false);

    private SoundReading() {}

    public static AudioInputStream open(File file) throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(file.toPath(), OPTIONS);
        AudioFormat format = new DecodedFormat(decoder.info(), file.length());
        return new AudioInputStream(
                new DecodingStream(decoder, null, format),
                format,
                decoder.info().frames());
    }

    /** Opens a stream of {@code bytes} bytes, or -1. It is closed with the result. */
    public static AudioInputStream open(InputStream in, long bytes) throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(in, OPTIONS);
        return decoded(decoder, in, new DecodedFormat(decoder.info(), bytes));
    }

    /** Decodes to a kind of PCM, whose rate and channels must be the stream's own or unspecified. */
    public static AudioInputStream convert(InputStream in, AudioFormat target) {
        LapwingDecoder decoder;
        try {
            decoder = LapwingDecoder.open(in, OPTIONS);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot decode the stream: " + e.getMessage(), e);
        }
        StreamFormat own = decoder.format();
        AudioFormat format = PcmFormats.format(
                target.getEncoding(),
                own.sampleRate(),
                target.getSampleSizeInBits(),
                own.channels(),
                target.isBigEndian());
        if (!format.matches(target)) {
            throw new IllegalArgumentException("the stream decodes to " + format + ", not to " + target);
        }
        return decoded(decoder, in, format);
    }

    public static AudioFileFormat describe(File file) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(file.toPath(), OPTIONS)) {
            return new FileDescription(decoder.info(), file.length());
        }
    }

    /** Describes a stream of {@code bytes} bytes, or -1, and leaves it open and where it was. */
    public static AudioFileFormat describe(InputStream in, long bytes) throws IOException {
        in.mark(HEAD_LIMIT);
        try (LapwingDecoder decoder = LapwingDecoder.open(new BorrowedStream(in, HEAD_LIMIT), OPTIONS)) {
            return new FileDescription(decoder.info(), bytes);
        } finally {
            in.reset();
            // Otherwise a buffered stream would go on keeping all that is read from it.
            in.mark(0);
        }
    }

    private static AudioInputStream decoded(LapwingDecoder decoder, InputStream in, AudioFormat format) {
        return new AudioInputStream(
                new DecodingStream(decoder, in, format), format, decoder.info().frames());
    }
}
