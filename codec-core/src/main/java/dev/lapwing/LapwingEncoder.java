package dev.lapwing;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.lapwing.container.ContainerWriter;
import dev.lapwing.container.HeaderRewriter;
import dev.lapwing.container.Sinks;
import dev.lapwing.container.Summary;
import dev.lapwing.encode.StreamEncoder;
import dev.lapwing.encode.rate.QualitySearch;
import dev.lapwing.internal.Buffers;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a stream in one pass and in constant memory. The bytes depend only on the samples, the metadata and the
 * options: not on the sizes of the writes or the number of threads. A file gets the bytes of a stream whose length was
 * promised.
 *
 * <pre>{@code
 * StreamFormat format = StreamFormat.of(48_000, 2);
 * try (LapwingEncoder encoder = LapwingEncoder.open(path, format, Metadata.EMPTY, EncoderOptions.DEFAULT)) {
 *     encoder.write(samples, 0, samples.length / 2);
 * }
 * }</pre>
 *
 * <p>The seams of the metadata's loops are treated so that they do not click. Audio with a loop and a release cue gets
 * a new release map; one that the metadata brings is dropped.
 *
 * <p>Opening refuses too much metadata with a {@link dev.lapwing.error.LimitExceededException}, before it touches the
 * output. After a failed write the encoder can only be closed. An instance is not safe for use by several threads at once.
 */
public final class LapwingEncoder implements Closeable {
    /** Audio that can be written more than once. */
    @FunctionalInterface
    public interface Replay {
        /** Writes all of the audio, from its start, and leaves the encoder open. */
        void writeTo(LapwingEncoder encoder) throws IOException;
    }

    /** Holds a file out of sight, so that an encoder of streams links no channels, which a browser lacks. */
    private interface LengthWriter {
        Summary addLength(Summary written) throws IOException;
    }

    private final OutputStream out;
    private final int channels;
    private final StreamEncoder encoder;
    private @Nullable LengthWriter fileWithoutLength;
    private boolean writable = true;
    private @Nullable StreamInfo finished;

    private LapwingEncoder(OutputStream out, StreamFormat format, Metadata metadata, EncoderOptions options)
            throws IOException {
        this.out = out;
        channels = format.channels();
        encoder = new StreamEncoder(out, format, metadata, options.settings());
    }

    /** Starts a file, which is created or overwritten. Its header gets the length, promised or not. */
    public static LapwingEncoder open(Path file, StreamFormat format, Metadata metadata, EncoderOptions options)
            throws IOException {
        ContainerWriter.check(metadata, Metadata.EMPTY);
        boolean comesBack =
                options.length() < 0 && (!Files.exists(file) || (Files.isRegularFile(file) && Files.isReadable(file)));
        SeekableByteChannel channel =
                comesBack ? Files.newByteChannel(file, READ, WRITE, CREATE, TRUNCATE_EXISTING) : null;
        OutputStream out = channel == null ? Files.newOutputStream(file) : Sinks.of(channel);
        try {
            LapwingEncoder encoder = new LapwingEncoder(out, format, metadata, options);
            if (channel != null) {
                encoder.fileWithoutLength = written -> HeaderRewriter.addLength(channel, written);
            }
            return encoder;
        } catch (IOException | RuntimeException e) {
            out.close();
            throw e;
        }
    }

    /** Starts writing to a stream, which is flushed after every packet and closed with the encoder. */
    public static LapwingEncoder open(OutputStream out, StreamFormat format, Metadata metadata, EncoderOptions options)
            throws IOException {
        ContainerWriter.check(metadata, Metadata.EMPTY);
        return new LapwingEncoder(out, format, metadata, options);
    }

    /** Starts writing to a blocking channel at its position. The channel is closed with the encoder. */
    public static LapwingEncoder open(
            WritableByteChannel channel, StreamFormat format, Metadata metadata, EncoderOptions options)
            throws IOException {
        return open(Sinks.of(channel), format, metadata, options);
    }

    /** Starts filling a buffer from its position, which advances. A full buffer is an {@link IOException}. */
    public static LapwingEncoder open(ByteBuffer buffer, StreamFormat format, Metadata metadata, EncoderOptions options)
            throws IOException {
        return open(Sinks.of(buffer), format, metadata, options);
    }

    /**
     * Finds the one quality at which some audio averages the options' bit rate, by encoding it a few times. A rate
     * out of reach gets the highest or the lowest quality, and a very short sound may exceed the rate by the bytes that
     * any stream costs. Progress starts again with each pass.
     *
     * @return the options with that quality instead of the bit rate, or unchanged if they have no bit rate
     */
    public static EncoderOptions fitBitRate(
            StreamFormat format, Metadata metadata, EncoderOptions options, Replay audio) throws IOException {
        ContainerWriter.check(metadata, Metadata.EMPTY);
        if (!options.bitRate().isPresent()) {
            return options;
        }
        double fitted = QualitySearch.find(format, options.bitRate().getAsInt(), quality -> {
            LapwingEncoder trial =
                    new LapwingEncoder(Sinks.nowhere(), format, metadata, options.withTarget(quality, 0));
            try {
                audio.writeTo(trial);
                StreamInfo result = trial.finish();
                return new QualitySearch.Result(result.bitRate(), result.frames());
            } finally {
                trial.abort();
            }
        });
        return options.withTarget(fitted, 0);
    }

    /**
     * Encodes interleaved frames, any number at a time. Samples may exceed full scale; NaN and infinities become 0.
     *
     * @param offset the index of the first sample
     * @param frames the number of frames, not of samples
     */
    public void write(float[] samples, int offset, int frames) throws IOException {
        Buffers.checkRange(samples.length, offset, frames, channels);
        beginWriting();
        encoder.write(samples, offset, frames);
        writable = true;
    }

    /** Encodes interleaved 16-bit frames, like {@link #write(float[], int, int)}. */
    public void write(short[] samples, int offset, int frames) throws IOException {
        Buffers.checkRange(samples.length, offset, frames, channels);
        beginWriting();
        encoder.write(samples, offset, frames);
        writable = true;
    }

    /**
     * Adds metadata that was not known at the start; it is stored after the audio. Loops added here are kept, but their
     * seams are not treated against clicks.
     */
    public void addMetadata(Metadata late) throws IOException {
        requireWritable();
        encoder.addMetadata(late);
    }

    /** Ends the stream, flushes the output and leaves it open. Calling it again only returns the same. */
    public StreamInfo finish() throws IOException {
        if (finished == null) {
            beginWriting();
            Summary written = encoder.finish();
            finished = new StreamInfo(fileWithoutLength == null ? written : fileWithoutLength.addLength(written));
        }
        return finished;
    }

    /** Closes the output without ending the stream, which a decoder will then report as cut off. */
    public void abort() throws IOException {
        writable = false;
        encoder.abandon();
        out.close();
    }

    /** Ends the stream, unless a write has failed, and closes the output. */
    @Override
    public void close() throws IOException {
        try {
            if (writable) {
                finish();
            }
        } finally {
            abort();
        }
    }

    /** Bars further writing until the caller gets through, so that a stream with a hole never gains a sound end. */
    private void beginWriting() {
        requireWritable();
        writable = false;
    }

    private void requireWritable() {
        if (!writable) {
            throw new IllegalStateException("the encoder is finished or closed, or has failed");
        }
    }
}
