package dev.lapwing.io.aiff;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.chunks.ChunkedReader;
import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.PcmCoding;
import dev.lapwing.io.tags.MetadataCollector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads AIFF and AIFC. */
public final class AiffReader extends ChunkedReader {
    private static final int SOUND_HEADER_BYTES = 8;
    private static final int USUAL_PADDING = 16;

    private boolean compressed;
    private @Nullable CommonChunk common;
    private @Nullable ByteBuffer channelLayout;
    private long alignment;

    public AiffReader(ByteSource source, MetadataCollector metadata) {
        super(source, metadata, ChunkStyle.BIG_ENDIAN);
    }

    @Override
    protected long findAudio() throws IOException {
        long start = source.position();
        ByteBuffer form = source.take(12).position(4);
        containerEnd = start + 8 + Fields.takeUnsignedInt(form);
        compressed = Fields.takeCode(form).equals("AIFC");
        Long size = readChunksUntil("SSND");
        ByteBuffer header = source.take(SOUND_HEADER_BYTES);
        if (size == null || header.remaining() < SOUND_HEADER_BYTES) {
            if (common != null && common.frames() == 0) {
                return 0;
            }
            throw malformed("ends before its audio: there is no SSND chunk");
        }
        long offset = Fields.takeUnsignedInt(header);
        alignment = Fields.takeUnsignedInt(header);
        source.discard(offset);
        return size < SOUND_HEADER_BYTES + offset ? OpenAudio.UNKNOWN : size - SOUND_HEADER_BYTES - offset;
    }

    /** The layout of surround sound may follow the audio, unless a placeholder shows that the file was never rewound. */
    @Override
    protected boolean mustSearchAudio(long size) {
        return channelLayout == null && Objects.requireNonNull(common).channels() > 2 && size < Long.MAX_VALUE;
    }

    @Override
    protected boolean hasLayout() {
        return common != null;
    }

    @Override
    protected Layout layout(long size) throws IOException {
        CommonChunk chunk = Objects.requireNonNull(common);
        OpenAudio.checkShape(chunk.sampleRate(), chunk.channels(), chunk.position());
        if (Math.abs(chunk.exactRate() - chunk.sampleRate()) > 0.01) {
            metadata.warn(String.format(
                    Locale.ROOT, "has a rate of %.2f Hz, which was rounded to a whole number", chunk.exactRate()));
        }
        ChannelOrder speakers = CoreAudioLayouts.read(channelLayout, chunk.channels(), metadata::warn);
        return new Layout((int) chunk.sampleRate(), speakers, chunk.coding());
    }

    /** The count in COMM rules, but for ADPCM, where programs disagree on what it counts. */
    @Override
    protected long realFrames(long stored, Coding coding) {
        long counted = Objects.requireNonNull(common).frames();
        if (!(coding instanceof PcmCoding) || counted == 0 || stored == 0) {
            return stored;
        }
        if (counted > stored) {
            metadata.warn("counts " + counted + " frames, but its sound chunk has room for " + stored);
        } else if ((stored - counted) * coding.blockBytes() > Math.max(alignment, USUAL_PADDING)) {
            metadata.warn(
                    "counts " + counted + " of the " + stored + " frames in its sound chunk; the rest was left out");
        }
        return counted;
    }

    @Override
    protected boolean reads(String id) {
        return (id.equals("COMM") && common == null) || id.equals("CHAN") || AiffMetadata.reads(id);
    }

    @Override
    protected void read(String id, ByteBuffer body) throws IOException {
        switch (id) {
            case "COMM" -> common = CommonChunk.parse(body, compressed, source.position() - body.limit());
            case "CHAN" -> channelLayout = body;
            default -> AiffMetadata.read(id, body, metadata);
        }
    }
}
