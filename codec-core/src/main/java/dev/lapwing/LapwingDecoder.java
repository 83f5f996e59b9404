package dev.lapwing;

import dev.lapwing.container.FileSources;
import dev.lapwing.container.Sources;
import dev.lapwing.container.StreamSource;
import dev.lapwing.decode.StreamDecoder;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.internal.Buffers;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Arrays;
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

    private final StreamSource source;
    private final StreamDecoder decoder;
    private boolean closed;

    private LapwingDecoder(StreamSource source, DecoderOptions options) throws IOException {
        this.source = source;
        decoder = new StreamDecoder(source, options.settings());
    }

    static LapwingDecoder open(StreamSource source, DecoderOptions options) throws IOException {
        try {
            return new LapwingDecoder(source, options);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Opens an array with the default options. */
    public static LapwingDecoder open(byte[] bytes) throws IOException {
        return open(bytes, DecoderOptions.DEFAULT);
    }

    /** Opens an array. It is not copied, so many decoders can share it, and it must not change. */
    public static LapwingDecoder open(byte[] bytes, DecoderOptions options) throws IOException {
        return open(Sources.of(bytes), options);
    }

    /** Opens a file with the default options. */
    public static LapwingDecoder open(Path file) throws IOException {
        return open(file, DecoderOptions.DEFAULT);
    }

    /** Opens a file. A named pipe is read like an {@link InputStream}. */
    public static LapwingDecoder open(Path file, DecoderOptions options) throws IOException {
        return open(FileSources.of(file), options);
    }

    /** Opens a stream with the default options. */
    public static LapwingDecoder open(InputStream in) throws IOException {
        return open(in, DecoderOptions.DEFAULT);
    }

    /**
     * Opens a stream, which needs no buffering and can only seek forward. It is closed with the decoder, or if opening
     * fails.
     */
    public static LapwingDecoder open(InputStream in, DecoderOptions options) throws IOException {
        return open(Sources.of(in, true), options);
    }

    /** Opens a channel with the default options. */
    public static LapwingDecoder open(SeekableByteChannel channel) throws IOException {
        return open(channel, DecoderOptions.DEFAULT);
    }

    /** Opens the bytes from a channel's position to its end. The channel is closed with the decoder, or if opening fails. */
    public static LapwingDecoder open(SeekableByteChannel channel, DecoderOptions options) throws IOException {
        return open(FileSources.of(channel), options);
    }

    /** Opens a buffer with the default options. */
    public static LapwingDecoder open(ByteBuffer buffer) throws IOException {
        return open(buffer, DecoderOptions.DEFAULT);
    }

    /** Opens the bytes from a buffer's position to its limit. Neither moves, so many decoders can share one buffer. */
    public static LapwingDecoder open(ByteBuffer buffer, DecoderOptions options) throws IOException {
        return open(Sources.of(buffer), options);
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
     * @throws dev.lapwing.error.CancelledException if the listener or an interrupt asks; a later read goes on from there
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

    /**
     * Decodes like {@link #read(short[], int, int)}, to two bytes a sample with the low one first.
     *
     * @param offset the index for the first byte
     */
    public int read(byte[] bytes, int offset, int frames) throws IOException {
        Buffers.checkRange(bytes.length, offset, frames, frameBytes());
        return openDecoder().read(bytes, offset, frames);
    }

    /**
     * Decodes like {@link #read(byte[], int, int)} as many whole frames as a buffer has room for, and advances its
     * position. The low byte comes first, whatever the buffer's byte order.
     */
    public int read(ByteBuffer buffer) throws IOException {
        if (buffer.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
        return openDecoder().read(buffer, buffer.remaining() / frameBytes());
    }

    /**
     * Decodes all that is left, to interleaved 16-bit samples.
     *
     * @param maxBytes the most memory that they may take, at two bytes a sample; a small file can hold hours of audio
     * @throws dev.lapwing.error.LimitExceededException if they need more, as an endless loop does
     */
    public short[] readAll(int maxBytes) throws IOException {
        return WholeSound.read(openDecoder(), maxBytes);
    }

    /** Returns the frame that the next read starts at. It moves back when a loop does. */
    public long position() {
        return decoder.position();
    }

    /** Returns the {@link #position} in seconds. */
    public double positionSeconds() {
        return (double) position() / format().sampleRate();
    }

    /**
     * Returns the position that reading some frames from {@code start} on would reach, with the present loop, and reads
     * nothing. It tells a player whose output lags behind the decoder which frame is being heard.
     */
    public long positionAfter(long start, long frames) {
        if (start < 0 || frames < 0) {
            throw new IllegalArgumentException("cannot play " + frames + " frames from frame " + start);
        }
        return decoder.positionAfter(start, frames);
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

    /** Moves like {@link #seek}, to the frame nearest to a time. */
    public void seekSeconds(double seconds) throws IOException {
        if (seconds < 0 || Double.isNaN(seconds)) {
            throw new IllegalArgumentException("cannot seek to " + seconds + " s");
        }
        seek(Math.round(Math.min(seconds * format().sampleRate(), Limits.MAX_FRAMES)));
    }

    /**
     * Turns looping on or off. While it is on, reading plays the intro and then repeats {@link StreamInfo#playbackLoop}
     * without end, in its direction; from past the loop it plays to the stream's end first. Turned off, reading finishes
     * its pass and runs on into the outro. A stream without frames just ends.
     *
     * @throws IllegalStateException if it is turned on and the source cannot seek
     */
    public void setLooping(boolean looping) throws IOException {
        StreamDecoder open = openDecoder();
        Loop loop = looping ? info().playbackLoop() : null;
        if (loop != null) {
            open.loop(loop, FOREVER, true);
        } else if (looping && !isSeekable()) {
            throw new IllegalStateException("cannot loop a stream that is read in order");
        } else {
            open.stopLooping();
        }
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
        loopAsMarked(Loop.of(loop.start(), loop.end()), repeats);
    }

    /**
     * Loops like {@link #loop}, but in the loop's own direction. A turn repeats no frame. One repeat of an alternating
     * loop is back and forth. A backward loop turns at its end, is played back that many times, and turns at its start.
     */
    public void loopAsMarked(Loop loop, int repeats) throws IOException {
        if (repeats < FOREVER) {
            throw new IllegalArgumentException("a loop cannot repeat " + repeats + " times");
        }
        openDecoder().loop(loop, repeats, false);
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

    private int frameBytes() {
        return Short.BYTES * format().channels();
    }

    StreamDecoder openDecoder() throws IOException {
        if (closed) {
            throw new IOException("the decoder is closed");
        }
        return decoder;
    }

    /** Reads all that is left of a stream into one array, within a limit. */
    private static final class WholeSound {
        /** A pipe's length is only a claim, so its array starts at this many frames and grows with what arrives. */
        private static final int FIRST_FRAMES = 1 << 14;

        private WholeSound() {}

        static short[] read(StreamDecoder decoder, int maxBytes) throws IOException {
            int channels = decoder.format().channels();
            int mostFrames = Math.max(0, maxBytes) / Short.BYTES / channels;
            long expected = decoder.isSeekable()
                    ? decoder.summary().frames() - decoder.position()
                    : Math.min(mostFrames, FIRST_FRAMES);
            if (expected > mostFrames) {
                throw tooLarge(expected, channels, maxBytes);
            }
            short[] samples = new short[(int) expected * channels];
            short[] next = new short[channels];
            int frames = fill(decoder, samples, 0);
            // Only a further read shows whether the end has come, and throws what may have cut the last one short.
            while (decoder.read(next, 0, 1) > 0) {
                if (frames == mostFrames) {
                    throw tooLarge(frames + 1L, channels, maxBytes);
                }
                samples = Arrays.copyOf(samples, channels * Math.min(mostFrames, 2 * frames + 1));
                System.arraycopy(next, 0, samples, frames * channels, channels);
                frames = fill(decoder, samples, frames + 1);
            }
            return samples.length == frames * channels ? samples : Arrays.copyOf(samples, frames * channels);
        }

        private static int fill(StreamDecoder decoder, short[] samples, int frames) throws IOException {
            int channels = decoder.format().channels();
            return frames + Math.max(0, decoder.read(samples, frames * channels, samples.length / channels - frames));
        }

        private static LimitExceededException tooLarge(long frames, int channels, int maxBytes) {
            return new LimitExceededException(
                    "least size of the decoded sound in bytes", frames * channels * Short.BYTES, maxBytes);
        }
    }
}
