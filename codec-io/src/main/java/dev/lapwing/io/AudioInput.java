package dev.lapwing.io;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.privacy.Screening;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Audio from a WAV, AIFF, AU, FLAC, Ogg Vorbis or Lapwing file, told apart by content, or from raw PCM. Other kinds are
 * read through the program ffmpeg, which runs until this is closed. Memory does not grow with the length. An instance
 * is for one thread.
 *
 * <p>Opening and reading throw {@link UnsupportedAudioException}, {@link MalformedAudioException} or a
 * {@link dev.lapwing.error.LapwingException} for faults of the content.
 */
public final class AudioInput implements Closeable {
    private static final int BATCH_SAMPLES = 1 << 14;

    private final OpenAudio audio;
    private final Opened opened;
    private final InputOptions options;
    private final @Nullable Path file;
    private @Nullable Screening screening;
    private FloatBuffer pending = FloatBuffer.allocate(0);
    private long length;
    private long position;
    private boolean ended;

    private AudioInput(ByteSource source, InputOptions options, @Nullable Path file) throws IOException {
        this.opened = Opened.of(source, file, options);
        this.audio = opened.audio();
        this.options = options;
        this.file = file;
        setLength(audio.frames());
    }

    /**
     * Opens a file with the default options.
     *
     * @param file a file, a named pipe or a device
     * @return the audio, at its start
     * @throws IOException if it cannot be read
     */
    public static AudioInput open(Path file) throws IOException {
        return open(file, InputOptions.DEFAULT);
    }

    /**
     * Opens a file.
     *
     * @param file a file, a named pipe or a device
     * @param options how to read it
     * @return the audio, at its start
     * @throws IOException if it cannot be read
     */
    public static AudioInput open(Path file, InputOptions options) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new FileSystemException(file.toString(), null, "is a folder");
        }
        if (!attributes.isRegularFile()) {
            return open(new FileInputStream(file.toFile()), options);
        }
        AudioInput input = new AudioInput(new ByteSource(Files.newByteChannel(file)), options, file);
        try {
            // A loop may run to the end, and the encoder must know its seam beforehand.
            if (input.opened.found().namesLoop()) {
                input.countFrames();
            }
            return input;
        } catch (IOException | RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /**
     * Opens a stream. If it cannot be read in one pass, it is copied to a temporary file first.
     *
     * @param in the stream, which is closed with the result, or at once if opening fails
     * @param options how to read it
     * @return the audio, at its start
     * @throws IOException if it cannot be read
     */
    public static AudioInput open(InputStream in, InputOptions options) throws IOException {
        return new AudioInput(new ByteSource(in), options, null);
    }

    /**
     * Tells from its first bytes whether a file is audio, of a kind that this class or ffmpeg reads.
     *
     * @param file the file
     * @return false for pictures, text and the like
     * @throws IOException if it cannot be read
     */
    public static boolean isAudio(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            ByteBuffer head = ByteBuffer.wrap(in.readNBytes(Signatures.BYTES));
            return Signatures.container(head) != null
                    || Signatures.foreign(head) != null
                    || Id3Reader.sizeAt(head, 0) > 0;
        }
    }

    /**
     * Names the kind of file.
     *
     * @return "WAV", "AIFF", "AU", "FLAC", "Ogg Vorbis", "raw PCM" or "Lapwing"; through ffmpeg, "video", "tracker
     *     module", or a name such as "MP3"
     */
    public String kind() {
        return audio.kind();
    }

    /**
     * Tells a copy from a master. PCM of any kind, ADPCM and the lossless codecs count as masters.
     *
     * @return true for a perceptual codec such as Vorbis, MP3 or Lapwing, for a tracker module, and for a video's sound
     */
    public boolean isLossy() {
        return audio.lossy();
    }

    /** {@return the rate, the channels and how the samples are stored} */
    public StreamFormat format() {
        return audio.format();
    }

    /** {@return the length; for FLAC and for streams it is only the header's word, until the audio has ended} */
    public OptionalLong frames() {
        return length < 0 ? OptionalLong.empty() : OptionalLong.of(length);
    }

    /**
     * Finds the length of a file that does not state it, such as MP3, by reading it once more.
     *
     * @return what {@link #frames} returns from now on; it stays empty for a stream
     * @throws IOException if the input cannot be read
     */
    public OptionalLong countFrames() throws IOException {
        if (length < 0 && file != null) {
            try (AudioInput again = reopen()) {
                float[] batch = newBatch();
                while (!again.ended) {
                    again.read(batch, 0, batch.length / format().channels());
                }
                setLength(again.position);
            }
        }
        return frames();
    }

    /**
     * Returns as much metadata as {@link InputOptions#withMetadata} allows, which by default is nothing private.
     *
     * @return tags, pictures, loops and cues; those behind the audio of a stream appear when the audio has ended
     */
    public Metadata metadata() {
        return screening().kept();
    }

    /**
     * Names what the input has and {@link #metadata} does not give. It is no warning, so that a caller can tell of a
     * whole folder in one line. For a stream it is complete when the audio has ended.
     *
     * @return keys of tags, ids of chunks and short phrases, each once, such as "location", "bext" and "a picture"
     */
    public List<String> metadataLeftOut() {
        return screening().leftOut();
    }

    /**
     * Reads audio.
     *
     * @param samples where to put interleaved samples, which are finite and have a full scale of 1
     * @param offset the index of the first sample
     * @param frames how many frames to read
     * @return the frames read, fewer than asked only at the end, or -1 after the end
     * @throws IOException if the input cannot be read
     */
    public int read(float[] samples, int offset, int frames) throws IOException {
        int channels = format().channels();
        Objects.checkFromIndexSize(offset, (long) frames * channels, samples.length);
        int done = 0;
        while (done < frames && refill()) {
            int count = Math.min(frames - done, pending.remaining() / channels);
            pending.get(samples, offset + done * channels, count * channels);
            done += count;
            position += count;
        }
        return done == 0 && ended ? -1 : done;
    }

    /**
     * Reads the rest of the audio into memory.
     *
     * @return an array of samples for each channel
     * @throws IOException if the input cannot be read
     */
    public float[][] readAll() throws IOException {
        int channels = format().channels();
        float[] batch = newBatch();
        float[][] all = new float[channels][0];
        int done = 0;
        for (int count; (count = read(batch, 0, batch.length / channels)) > 0; done += count) {
            if (Math.addExact(done, count) > all[0].length) {
                resize(all, (int) Math.min(Integer.MAX_VALUE, done * 3L / 2 + count));
            }
            for (int channel = 0; channel < channels; channel++) {
                for (int i = 0; i < count; i++) {
                    all[channel][done + i] = batch[i * channels + channel];
                }
            }
        }
        resize(all, done);
        return all;
    }

    @Override
    public void close() throws IOException {
        opened.resource().close();
    }

    /** Returns a buffer of whole frames that is a good size to read into. */
    float[] newBatch() {
        return new float[BATCH_SAMPLES - BATCH_SAMPLES % format().channels()];
    }

    /** Tells whether the audio has been through a perceptual codec, which a tracker module has not. */
    boolean hasLossyCodec() {
        return opened.found().codedSize().isPresent();
    }

    /** Returns the bytes that such a codec took, without tags and pictures, or else 0. */
    long codedBytes() throws IOException {
        return opened.found().codedSize().orElse(() -> 0).bytes();
    }

    boolean isFile() {
        return file != null;
    }

    /** Tells whether all of the audio is still to come, and {@link #reopen} can give it once more. */
    boolean isRepeatable() {
        return file != null && position == 0;
    }

    /** Opens the same file again, without repeating its warnings. */
    AudioInput reopen() throws IOException {
        return new AudioInput(
                new ByteSource(Files.newByteChannel(Objects.requireNonNull(file))), options.withoutWarnings(), file);
    }

    /** Tells whether {@link #frames} is sure to be what is still to come. */
    boolean hasExactLength() {
        return audio.exact() && position == 0;
    }

    void warn(String message) {
        options.warn(message);
    }

    private Screening screening() {
        Metadata found = opened.metadata().get();
        if (screening == null || !screening.source().equals(found)) {
            screening = new Screening(found, options.scope());
        }
        return screening;
    }

    private void setLength(long frames) {
        length = frames;
        opened.found().describe(audio.format().sampleRate(), frames);
    }

    private boolean refill() throws IOException {
        if (!pending.hasRemaining() && !ended) {
            pending = audio.samples().next();
            ended = !pending.hasRemaining();
            if (ended) {
                setLength(position);
                opened.checkMarkers(position);
            }
        }
        return !ended;
    }

    private static void resize(float[][] channels, int length) {
        for (int channel = 0; channel < channels.length; channel++) {
            channels[channel] = Arrays.copyOf(channels[channel], length);
        }
    }
}
