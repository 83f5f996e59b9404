package dev.lapwing.io;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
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
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Audio from a WAV, AIFF, AU, FLAC or Lapwing file, told apart by content, or from raw PCM. Memory does not grow with
 * the length. An instance is for one thread.
 *
 * <p>Opening and reading throw {@link UnsupportedAudioException}, {@link MalformedAudioException} or a
 * {@link dev.lapwing.error.LapwingException} for faults of the content.
 */
public final class AudioInput implements Closeable {
    private static final int BATCH_SAMPLES = 1 << 14;

    private final OpenAudio audio;
    private final Supplier<Metadata> metadata;
    private final Closeable resource;
    private final InputOptions options;
    private final @Nullable Path file;
    private FloatBuffer pending = FloatBuffer.allocate(0);
    private long position;
    private boolean ended;

    private AudioInput(ByteSource source, InputOptions options, @Nullable Path file) throws IOException {
        Opened opened = Opened.of(source, file, options);
        this.audio = opened.audio();
        this.metadata = opened.metadata();
        this.resource = opened.resource();
        this.options = options;
        this.file = file;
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
        boolean regular = attributes.isRegularFile();
        ByteSource source = regular
                ? new ByteSource(Files.newByteChannel(file))
                : new ByteSource(new FileInputStream(file.toFile()));
        return new AudioInput(source, options, regular ? file : null);
    }

    /**
     * Opens a stream. If its audio comes before its format, it is copied to a temporary file first.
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
     * Tells from its first bytes whether a file is audio, of a kind that can be read or is refused by name.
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

    /** {@return "WAV", "AIFF", "AU", "FLAC", "raw PCM" or "Lapwing"} */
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
        long frames = ended ? position : audio.frames();
        return frames < 0 ? OptionalLong.empty() : OptionalLong.of(frames);
    }

    /** {@return tags, pictures, loops and cues; those behind the audio of a stream appear when the audio has ended} */
    public Metadata metadata() {
        return metadata.get();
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
        int length = 0;
        for (int count; (count = read(batch, 0, batch.length / channels)) > 0; length += count) {
            if (Math.addExact(length, count) > all[0].length) {
                resize(all, (int) Math.min(Integer.MAX_VALUE, length * 3L / 2 + count));
            }
            for (int channel = 0; channel < channels; channel++) {
                for (int i = 0; i < count; i++) {
                    all[channel][length + i] = batch[i * channels + channel];
                }
            }
        }
        resize(all, length);
        return all;
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }

    /** Returns a buffer of whole frames that is a good size to read into. */
    float[] newBatch() {
        return new float[BATCH_SAMPLES - BATCH_SAMPLES % format().channels()];
    }

    /** Tells whether all of the audio is still to come, and {@link #reopen} can give it once more. */
    boolean isRepeatable() {
        return file != null && position == 0;
    }

    /** Opens the same file again, without repeating its warnings. */
    AudioInput reopen() throws IOException {
        return open(Objects.requireNonNull(file), options.withoutWarnings());
    }

    /** Tells whether {@link #frames} is sure to be what is still to come. */
    boolean hasExactLength() {
        return audio.exact() && position == 0;
    }

    void warn(String message) {
        options.warn(message);
    }

    private boolean refill() throws IOException {
        if (!pending.hasRemaining() && !ended) {
            pending = audio.samples().next();
            ended = !pending.hasRemaining();
            if (ended) {
                checkMarkers();
            }
        }
        return !ended;
    }

    private void checkMarkers() {
        Metadata complete = metadata();
        int outside = 0;
        for (Loop loop : complete.loops()) {
            outside += loop.end() > position ? 1 : 0;
        }
        for (Cue cue : complete.cues()) {
            outside += cue.frame() > position ? 1 : 0;
        }
        if (outside > 0) {
            warn("has loops or cues past the end of its " + position + " frames (" + outside + " in all)");
        }
    }

    private static void resize(float[][] channels, int length) {
        for (int channel = 0; channel < channels.length; channel++) {
            channels[channel] = Arrays.copyOf(channels[channel], length);
        }
    }
}
