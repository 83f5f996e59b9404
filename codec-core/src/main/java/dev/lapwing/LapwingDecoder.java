package dev.lapwing;

import dev.lapwing.container.ByteSource;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Loop;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.stream.StreamDecoder;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * Decodes a stream in constant memory, with exact seeking and gapless looping. Once it is running it allocates nothing.
 *
 * <pre>{@code
 * try (LapwingDecoder decoder = LapwingDecoder.open(path)) {
 *     short[] samples = new short[1024 * decoder.format().channels()];
 *     for (int frames; (frames = decoder.read(samples, 0, 1024)) >= 0; ) {
 *         play(samples, frames);
 *     }
 * }
 * }</pre>
 *
 * <p>A fault in the stream is one of the subclasses of {@link dev.lapwing.error.LapwingException}. An instance is not
 * safe for use by several threads at once, and that includes {@link #close}.
 */
public final class LapwingDecoder implements Closeable {
    /** The number of repeats that never ends. */
    public static final int FOREVER = -1;

    private final ByteSource source;
    private final StreamDecoder decoder;
    private boolean closed;

    private LapwingDecoder(ByteSource source, DecoderOptions options) throws IOException {
        this.source = source;
        decoder = new StreamDecoder(source, options.settings());
    }

    /** Opens a file with the default options. */
    public static LapwingDecoder open(Path file) throws IOException {
        return open(file, DecoderOptions.DEFAULT);
    }

    /** Opens a file. A named pipe is read like an {@link InputStream}. */
    public static LapwingDecoder open(Path file, DecoderOptions options) throws IOException {
        ByteSource source = ByteSource.of(file);
        try {
            return new LapwingDecoder(source, options);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Opens a stream with the default options. */
    public static LapwingDecoder open(InputStream in) throws IOException {
        return open(in, DecoderOptions.DEFAULT);
    }

    /** Opens a stream, which needs no buffering and is closed with the decoder. It can only seek forward. */
    public static LapwingDecoder open(InputStream in, DecoderOptions options) throws IOException {
        return new LapwingDecoder(ByteSource.of(in), options);
    }

    /** Opens a channel with the default options. */
    public static LapwingDecoder open(SeekableByteChannel channel) throws IOException {
        return open(channel, DecoderOptions.DEFAULT);
    }

    /** Opens the bytes from a channel's position to its end. The channel is closed with the decoder. */
    public static LapwingDecoder open(SeekableByteChannel channel, DecoderOptions options) throws IOException {
        return new LapwingDecoder(ByteSource.of(channel), options);
    }

    /** Opens a buffer with the default options. */
    public static LapwingDecoder open(ByteBuffer buffer) throws IOException {
        return open(buffer, DecoderOptions.DEFAULT);
    }

    /** Opens the bytes from a buffer's position to its limit. Neither moves, so many decoders can share one buffer. */
    public static LapwingDecoder open(ByteBuffer buffer, DecoderOptions options) throws IOException {
        return new LapwingDecoder(ByteSource.of(buffer), options);
    }

    /**
     * Returns what is known about the stream. If the source cannot seek, whatever is stored after the audio appears
     * once a read has returned -1: the peak, the size, late metadata, and the length if the header lacks it.
     */
    public StreamInfo info() {
        return new StreamInfo(decoder.summary());
    }

    /** Returns the format of what {@code read} delivers, after any downmix. */
    public StreamFormat format() {
        return decoder.format();
    }

    /**
     * Decodes interleaved frames, any number at a time. Samples are always finite, and may exceed full scale.
     *
     * @param offset the index for the first sample
     * @param frames the number of frames, not of samples
     * @return the frames read, or -1 at the end; fewer than asked for only if the next call will end or throw
     * @throws dev.lapwing.error.DamagedStreamException at damage, unless salvaging, and again until a seek
     */
    public int read(float[] samples, int offset, int frames) throws IOException {
        Buffers.checkRange(samples.length, offset, frames, format().channels());
        return openDecoder().read(samples, offset, frames);
    }

    /** Decodes like {@link #read(float[], int, int)}, to 16 bits: rounded to the nearest, and saturated. */
    public int read(short[] samples, int offset, int frames) throws IOException {
        Buffers.checkRange(samples.length, offset, frames, format().channels());
        return openDecoder().read(samples, offset, frames);
    }

    /** Returns the frame that the next read starts at. It moves back when a loop does. */
    public long position() {
        return decoder.position();
    }

    /** Returns whether the source allows seeking back, and so looping. */
    public boolean isSeekable() {
        return decoder.isSeekable();
    }

    /**
     * Moves to a frame, or to the end if there are fewer. What follows is bit for bit what reading from the start
     * gives.
     *
     * @throws IllegalStateException if the frame is behind the position and the source cannot seek
     */
    public void seek(long frame) throws IOException {
        if (frame < 0) {
            throw new IllegalArgumentException("cannot seek to frame " + frame);
        }
        openDecoder().seek(frame);
    }

    /**
     * Makes reading jump from a loop's end to its start, without a gap, and afterwards play on. The loop always runs
     * forward. This call decodes the loop's first frames, so that the jump need not; a later call with the same loop
     * only changes the count.
     *
     * @param repeats how often to jump back from now on, or {@link #FOREVER}; 0 stops looping
     * @throws IllegalArgumentException if the loop ends after the audio
     * @throws IllegalStateException if the source cannot seek
     */
    public void loop(Loop loop, int repeats) throws IOException {
        if (repeats < FOREVER) {
            throw new IllegalArgumentException("a loop cannot repeat " + repeats + " times");
        }
        openDecoder().loop(loop, repeats);
    }

    /** Returns the damage that salvaging has met so far, in the order of its bytes. */
    public List<Damage> damage() {
        return decoder.damage();
    }

    /** Closes the source. */
    @Override
    public void close() throws IOException {
        closed = true;
        decoder.close();
        source.close();
    }

    private StreamDecoder openDecoder() throws IOException {
        if (closed) {
            throw new IOException("the decoder is closed");
        }
        return decoder;
    }
}
