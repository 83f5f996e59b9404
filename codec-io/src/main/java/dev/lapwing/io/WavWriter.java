package dev.lapwing.io;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.internal.Pcm;
import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.io.wav.WavHeader;
import dev.lapwing.io.wav.WavMetadata;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes a WAV file with its tags, pictures, loops and cues: extensible where the channels or the depth need it, and
 * RF64 beyond 4 GB. Samples are written as the format's source type, but with at least 16 bits, and integers saturate.
 * The writer never closes its output. An instance is for one thread.
 */
public final class WavWriter {
    private static final int BUFFER_BYTES = 1 << 17;

    private final OutputStream out;
    private final @Nullable SeekableByteChannel file;
    private final long start;
    private final StreamFormat format;
    private final Metadata metadata;
    private final long announced;
    private final WavHeader header;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int buffered;
    private long written;
    private boolean finished;

    private WavWriter(
            OutputStream out, @Nullable SeekableByteChannel file, StreamFormat format, long frames, Metadata metadata)
            throws IOException {
        this.out = out;
        this.file = file;
        this.start = file == null ? 0 : file.position();
        this.format = format;
        this.metadata = metadata;
        this.announced = frames;
        this.header = new WavHeader(format, WavMetadata.write(metadata, format), frames, file != null);
        header.build(frames, 0).writeTo(out);
    }

    /**
     * Starts a file whose sizes {@link #finish()} corrects. A channel that cannot seek is treated as a stream.
     *
     * @param out where to write, from its position
     * @param format the rate, the channels and the type of the samples to write
     * @param frames the length, if known
     * @param metadata what to write before the audio
     * @return the writer, after writing the header
     * @throws IOException if writing fails
     */
    public static WavWriter open(SeekableByteChannel out, StreamFormat format, OptionalLong frames, Metadata metadata)
            throws IOException {
        SeekableByteChannel file = canSeek(out) ? out : null;
        return new WavWriter(Channels.newOutputStream(out), file, format, frames.orElse(UNKNOWN), metadata);
    }

    /**
     * Starts a stream. If the length is unknown, the header has the placeholder sizes that ffmpeg also writes.
     *
     * @param out where to write
     * @param format the rate, the channels and the type of the samples to write
     * @param frames the length, if known; it must then be right
     * @param metadata what to write before the audio
     * @return the writer, after writing the header
     * @throws IOException if writing fails
     */
    public static WavWriter open(OutputStream out, StreamFormat format, OptionalLong frames, Metadata metadata)
            throws IOException {
        return new WavWriter(out, null, format, frames.orElse(UNKNOWN), metadata);
    }

    /**
     * Writes audio.
     *
     * @param samples interleaved samples, with a full scale of 1
     * @param offset the index of the first sample
     * @param frames how many frames to write
     * @throws IOException if writing fails
     */
    public void write(float[] samples, int offset, int frames) throws IOException {
        checkOpen();
        int channels = format.channels();
        Objects.checkFromIndexSize(offset, (long) frames * channels, samples.length);
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, (buffer.length - buffered) / header.frameBytes());
            Pcm.of(format.sourceType()).pack(samples, offset + done * channels, count * channels, buffer, buffered);
            buffered += count * header.frameBytes();
            done += count;
            if (done < frames) {
                drain();
            }
        }
        written += frames;
    }

    /**
     * Completes the file and flushes it.
     *
     * @throws IOException if writing fails, or if the length is not the announced one and cannot be corrected
     */
    public void finish() throws IOException {
        finish(metadata);
    }

    /**
     * Completes the file with metadata that was not all known at its start, and flushes it.
     *
     * @param complete all the metadata, in place of that given at the start
     * @return false if the metadata differs but could not be changed, because the output cannot seek
     * @throws IOException if writing fails, or if the length is not the announced one and cannot be corrected
     */
    public boolean finish(Metadata complete) throws IOException {
        checkOpen();
        finished = true;
        drain();
        // With a placeholder for its size, a reader would take a pad byte for audio.
        if ((written * header.frameBytes()) % 2 != 0 && (file != null || announced != UNKNOWN)) {
            out.write(0);
        }
        boolean changed = !complete.equals(metadata);
        if (file != null) {
            patch(file, changed ? complete : null);
        } else if (announced != UNKNOWN && written != announced) {
            throw wrongLength();
        }
        out.flush();
        return file != null || !changed;
    }

    private void patch(SeekableByteChannel channel, @Nullable Metadata replacement) throws IOException {
        ByteBuilder trailer = new ByteBuilder();
        if (replacement != null) {
            header.blankMetadata();
            trailer = WavMetadata.write(replacement, format);
            trailer.writeTo(out);
        }
        if (!header.holds(written, trailer.size())) {
            throw wrongLength();
        }
        long end = channel.position();
        channel.position(start);
        header.build(written, trailer.size()).writeTo(out);
        channel.position(end);
    }

    private void drain() throws IOException {
        out.write(buffer, 0, buffered);
        buffered = 0;
    }

    private void checkOpen() {
        if (finished) {
            throw new IllegalStateException("the WAV file is finished");
        }
    }

    private IOException wrongLength() {
        return new IOException("the audio has " + written + " frames, but its WAV header was written for " + announced);
    }

    private static boolean canSeek(SeekableByteChannel channel) {
        try {
            channel.position(channel.position());
            return true;
        } catch (IOException namedPipe) {
            return false;
        }
    }
}
