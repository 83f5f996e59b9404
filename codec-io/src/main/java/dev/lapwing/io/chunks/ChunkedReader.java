package dev.lapwing.io.chunks;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkWalker.Header;
import dev.lapwing.io.pcm.BlockReader;
import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.SampleSource;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file that is one run of audio among chunks. In a file, all chunks are read before the audio; in a pipe, those
 * behind the audio are read when it ends.
 */
public abstract class ChunkedReader {
    private static final int ODD_PADDING = 3;

    protected final ByteSource source;
    protected final MetadataCollector metadata;
    protected final ChunkStyle style;

    /** Where the header says that the whole file ends. */
    protected long containerEnd;

    private final ChunkWalker chunks;

    /** What a format chunk says. */
    public record Layout(int sampleRate, ChannelOrder speakers, Coding coding) {}

    protected ChunkedReader(ByteSource source, MetadataCollector metadata, ChunkStyle style) {
        this.source = source;
        this.metadata = metadata;
        this.style = style;
        this.chunks = new ChunkWalker(source, style, metadata);
    }

    /** Reads up to the first byte of audio, and returns the size that the file gives it. */
    protected abstract long findAudio() throws IOException;

    /** Tells whether the chunks read so far say how the audio is coded. */
    protected abstract boolean hasLayout();

    /**
     * Returns how the audio is coded. The source stands at its first byte, and {@code size} bytes of it may be seen.
     */
    protected abstract Layout layout(long size) throws IOException;

    /** Tells whether the layout depends on more than the start of the audio, which has {@code size} bytes at most. */
    protected boolean mustSearchAudio(long size) throws IOException {
        return false;
    }

    /** Opens the audio if it is a whole file of another kind. The source can seek, and stands at its first byte. */
    protected @Nullable OpenAudio openWrapped(InputStream audio) throws IOException {
        return null;
    }

    /** Returns how many of the frames that the audio's bytes hold are real, if the file says so. */
    protected abstract long realFrames(long stored, Coding coding);

    protected abstract boolean reads(String id);

    protected abstract void read(String id, ByteBuffer body) throws IOException;

    public final OpenAudio open(String kind) throws IOException {
        long size = findAudio();
        if (!hasLayout() || mustSearchAudio(size > 0 && !Payload.isPlaceholder(size) ? size : Long.MAX_VALUE)) {
            source.makeSeekable();
        }
        long declared = Payload.isPlaceholder(size) && !fitsFile(size) ? UNKNOWN : size;
        Payload payload = new Payload(source, style, metadata, declared, containerEnd);
        if (source.canSeek()) {
            long start = source.position();
            payload.measure();
            readChunksAfter(payload);
            source.seek(start);
        }
        if (!hasLayout()) {
            throw malformed("has no chunk that gives its format");
        }
        OpenAudio wrapped = source.canSeek() ? openWrapped(payload) : null;
        if (wrapped != null) {
            return wrapped;
        }
        Layout layout = layout(payload.length() > 0 ? payload.length() : Long.MAX_VALUE);
        Coding coding = layout.coding();
        long limit = frameLimit(declared, coding);
        boolean known = source.canSeek() || payload.length() > 0;
        SampleSource samples = layout.speakers().sort(new BlockReader(payload, coding, limit));
        return new OpenAudio(
                kind,
                new StreamFormat(
                        layout.sampleRate(),
                        coding.channels(),
                        layout.speakers().mask(),
                        coding.sampleType()),
                known ? Math.min(limit, coding.framesIn(payload.length())) : UNKNOWN,
                source.canSeek(),
                false,
                source.canSeek() ? samples : () -> nextFromPipe(samples, payload));
    }

    /** Reads chunks up to the body of the one named {@code id}, and returns its size, or null if there is none. */
    protected final @Nullable Long readChunksUntil(String id) throws IOException {
        Header header = chunks.next(0);
        while (header != null && !header.id().equals(id)) {
            readChunk(header);
            header = chunks.next(header.size());
        }
        return header == null ? null : header.size();
    }

    protected final MalformedAudioException malformed(String problem) {
        return new MalformedAudioException(problem, source.position());
    }

    private boolean fitsFile(long size) {
        return source.canSeek() && size >= 0 && size <= source.remaining();
    }

    private long frameLimit(long declared, Coding coding) {
        long stored = declared > 0 ? coding.framesIn(declared) : 0;
        long real = realFrames(stored, coding);
        return real > 0 && real < stored ? real : Long.MAX_VALUE;
    }

    private FloatBuffer nextFromPipe(SampleSource samples, Payload payload) throws IOException {
        FloatBuffer next = samples.next();
        if (!next.hasRemaining()) {
            readChunksAfter(payload);
        }
        return next;
    }

    private void readChunksAfter(Payload payload) throws IOException {
        long junkBefore = chunks.junk();
        for (Header header = chunks.next(payload.length()); header != null; header = chunks.next(header.size())) {
            if (header.size() > 0 && isAudio(header.id())) {
                metadata.warn(TrailingTags.SECOND_AUDIO);
            }
            long end = source.position() + header.size();
            readChunk(header);
            // In a pipe, audio can pass for the header of a chunk until the end shows that it is none.
            if (source.position() < end && !reads(header.id()) && !isAudio(header.id())) {
                metadata.warn(TrailingTags.STRAY_BYTES);
            }
        }
        if (chunks.junk() - junkBefore > ODD_PADDING) {
            metadata.warn(TrailingTags.STRAY_BYTES);
        }
    }

    private static boolean isAudio(String id) {
        return id.equals("data") || id.equals("SSND") || id.equals("RIFF") || id.equals("FORM");
    }

    private void readChunk(Header header) throws IOException {
        if (header.size() < 0 || !reads(header.id())) {
            source.discard(header.size());
            return;
        }
        ByteBuffer body = metadata.load(source, header.size()).order(style.order());
        try {
            read(header.id(), body);
        } catch (BufferUnderflowException e) {
            metadata.warn("has a chunk, '" + Fields.printable(header.id()) + "', that is cut short");
        }
    }
}
