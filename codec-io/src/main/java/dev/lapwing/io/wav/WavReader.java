package dev.lapwing.io.wav;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.chunks.ChunkedReader;
import dev.lapwing.io.ogg.OggReader;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads WAV in its four framings: RIFF, RIFX, RF64 (or BW64) and Wave64. */
public final class WavReader extends ChunkedReader {
    /** The name under which MP3 is refused when a WAV file holds it. */
    public static final String WRAPPED_MP3 = "MP3 inside WAV";

    private static final long SIZE_IS_IN_DS64 = 0xFFFFFFFFL;
    private static final int WAVE64_HEAD_BYTES = 40;

    private @Nullable FormatChunk format;
    private long longDataSize = OpenAudio.UNKNOWN;
    private long factFrames;

    public WavReader(ByteSource source, MetadataCollector metadata, ChunkStyle style) {
        super(source, metadata, style);
    }

    @Override
    protected long findAudio() throws IOException {
        long start = source.position();
        if (style == ChunkStyle.WAVE64) {
            containerEnd =
                    start + source.take(WAVE64_HEAD_BYTES).order(style.order()).getLong(16);
        } else {
            containerEnd = start
                    + 8
                    + Fields.takeUnsignedInt(
                            source.take(12).order(style.order()).position(4));
        }
        Long size = readChunksUntil("data");
        if (size != null && style.repeatsHeader(source.peek(WAVE64_HEAD_BYTES), 0)) {
            source.discard(WAVE64_HEAD_BYTES);
            size = readChunksUntil("data") == null ? null : Long.valueOf(OpenAudio.UNKNOWN);
        }
        if (size == null) {
            throw malformed("ends before its audio: there is no data chunk");
        }
        if (longDataSize == OpenAudio.UNKNOWN) {
            return size;
        }
        containerEnd = 0;
        // A program that writes RF64 to a pipe leaves the long size at zero.
        long resolved = size == SIZE_IS_IN_DS64 || longDataSize > SIZE_IS_IN_DS64 ? longDataSize : size;
        return resolved == 0 && size != 0 ? OpenAudio.UNKNOWN : resolved;
    }

    @Override
    protected boolean hasLayout() {
        return format != null;
    }

    @Override
    protected Layout layout(long size) throws IOException {
        return Objects.requireNonNull(format).layout(source, size, metadata::warn);
    }

    @Override
    protected boolean mustSearchAudio(long size) throws IOException {
        return holdsOgg() || Objects.requireNonNull(format).isUndecided(source, size);
    }

    /** Sample packs wrap Ogg Vorbis so, and keep their loops in the chunks around it. */
    @Override
    protected @Nullable OpenAudio openWrapped(InputStream audio) throws IOException {
        if (!holdsOgg()) {
            return null;
        }
        long start = source.position();
        long frames = new OggReader(new ByteSource(audio), metadata).measure();
        source.seek(start);
        return new OggReader(new ByteSource(audio), metadata).open(frames);
    }

    /** The fact chunk is often stale or counts something else, so it may only trim the last block. */
    @Override
    protected long realFrames(long stored, Coding coding) {
        return stored - factFrames < coding.framesInBlock(coding.blockBytes()) ? factFrames : stored;
    }

    @Override
    protected boolean reads(String id) {
        return (id.equals("fmt ") && format == null) || id.equals("ds64") || id.equals("fact") || WavMetadata.reads(id);
    }

    @Override
    protected void read(String id, ByteBuffer body) throws IOException {
        switch (id) {
            case "fmt " -> format = FormatChunk.parse(body, source.position() - body.limit());
            case "ds64" -> {
                body.getLong(); // The size of the whole file.
                longDataSize = body.getLong();
            }
            case "fact" -> factFrames = Fields.takeUnsignedInt(body);
            default -> WavMetadata.read(id, body, metadata);
        }
    }

    private boolean holdsOgg() throws IOException {
        return Objects.requireNonNull(format).isVorbis() && Fields.matches(source.peek(Integer.BYTES), 0, "OggS");
    }
}
