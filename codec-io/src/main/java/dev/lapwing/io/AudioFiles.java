package dev.lapwing.io;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * Encodes and decodes whole files, with their tags, pictures, loops and cues, less what is {@linkplain
 * MetadataScope#PUBLIC private}. An output file appears whole or not at all. The methods may be called from any number of threads.
 *
 * <p>Unless the options set a quality or a bit rate, a file that is lossy already gets the default quality only as far as
 * three quarters of its audio's bytes allow, and at least quality 2. That takes an unread file, and not a stream.
 */
public final class AudioFiles {
    private static final int BATCH_FRAMES = 8192;

    private AudioFiles() {}

    /**
     * Encodes a file with the default options.
     *
     * @param audio anything that {@link AudioInput} reads
     * @param lpw the file to make, which must not exist
     * @throws IOException if reading or writing fails
     */
    public static void encode(Path audio, Path lpw) throws IOException {
        encode(audio, lpw, EncoderOptions.DEFAULT);
    }

    /**
     * Encodes a file. A target bit rate is met with one even quality, which trial runs find first.
     *
     * @param audio anything that {@link AudioInput} reads
     * @param lpw the file to make, which must not exist
     * @param options how to encode
     * @throws IOException if reading or writing fails
     */
    public static void encode(Path audio, Path lpw, EncoderOptions options) throws IOException {
        try (AudioInput in = AudioInput.open(audio);
                OutputFile out = OutputFile.create(lpw, false)) {
            encode(in, out, options, UnaryOperator.identity());
            out.commit();
        }
    }

    /**
     * Encodes the rest of an input into a file, which the caller then commits. A target bit rate is met with one even
     * quality if the input is an unread file, and is steered towards otherwise.
     *
     * @param in the audio, which stays open
     * @param out an empty file
     * @param options how to encode; the length is taken from the input
     * @param edit makes the metadata to store from the input's, and is called again if that has grown by the end
     * @return the number of frames
     * @throws IOException if reading or writing fails
     */
    public static long encode(AudioInput in, OutputFile out, EncoderOptions options, UnaryOperator<Metadata> edit)
            throws IOException {
        return encode(in, out, options, edit, Adjustments.NONE);
    }

    /**
     * Encodes an input into a file at another sample rate or loudness. The caller then commits it.
     *
     * @param in the audio, which stays open; with any adjustment it must be a file, and still unread
     * @param out an empty file
     * @param options how to encode; the length is taken from the input
     * @param edit makes the metadata to store from the input's, with loops and cues in the input's frames
     * @param adjustments what to do to the audio
     * @return the number of frames written
     * @throws IOException if reading or writing fails
     */
    public static long encode(
            AudioInput in,
            OutputFile out,
            EncoderOptions options,
            UnaryOperator<Metadata> edit,
            Adjustments adjustments)
            throws IOException {
        return Encoding.of(in, options, edit, adjustments).writeTo(out).frames();
    }

    /**
     * Encodes the rest of an input into a stream, as {@link #encode(AudioInput, OutputFile, EncoderOptions,
     * UnaryOperator)} does into a file.
     *
     * @param in the audio, which stays open
     * @param out the stream, which is flushed and stays open
     * @param options how to encode; the length is taken from the input
     * @param edit makes the metadata to store from the input's, and is called again if that has grown by the end
     * @return the number of frames
     * @throws IOException if reading or writing fails
     */
    public static long encode(AudioInput in, OutputStream out, EncoderOptions options, UnaryOperator<Metadata> edit)
            throws IOException {
        return encode(in, out, options, edit, Adjustments.NONE);
    }

    /**
     * Encodes an input into a stream at another sample rate or loudness.
     *
     * @param in the audio, which stays open; with any adjustment it must be a file, and still unread
     * @param out the stream, which is flushed and stays open
     * @param options how to encode; the length is taken from the input
     * @param edit makes the metadata to store from the input's, with loops and cues in the input's frames
     * @param adjustments what to do to the audio
     * @return the number of frames written
     * @throws IOException if reading or writing fails
     */
    public static long encode(
            AudioInput in,
            OutputStream out,
            EncoderOptions options,
            UnaryOperator<Metadata> edit,
            Adjustments adjustments)
            throws IOException {
        return Encoding.of(in, options, edit, adjustments).writeTo(out).frames();
    }

    /**
     * Decodes a file to WAV at the depth of its source, or 16 bits if that had fewer.
     *
     * @param lpw the Lapwing file
     * @param wav the file to make, which must not exist
     * @throws IOException if reading or writing fails, or the file is damaged
     */
    public static void decode(Path lpw, Path wav) throws IOException {
        try (LapwingDecoder in = LapwingDecoder.open(lpw);
                OutputFile out = OutputFile.create(wav, false)) {
            long frames = in.info().frames();
            OptionalLong length = frames < 0 ? OptionalLong.empty() : OptionalLong.of(frames);
            WavWriter writer =
                    WavWriter.open(out.channel(), in.format(), length, in.info().metadata());
            float[] samples = new float[BATCH_FRAMES * in.format().channels()];
            for (int count; (count = in.read(samples, 0, BATCH_FRAMES)) > 0; ) {
                writer.write(samples, 0, count);
            }
            writer.finish(in.info().metadata());
            out.commit();
        }
    }
}
