package dev.lapwing.io.aiff;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.chunks.ChunkedReader;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.PcmCoding;
import dev.lapwing.io.tags.MetadataCollector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads AIFF and AIFC. */
public final class AiffReader extends ChunkedReader {
    private static final int SOUND_HEADER_BYTES = 8;

    private boolean compressed;
    private @Nullable CommonChunk common;
    private int channelMask;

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
        source.discard(offset);
        return size < SOUND_HEADER_BYTES + offset ? OpenAudio.UNKNOWN : size - SOUND_HEADER_BYTES - offset;
    }

    @Override
    protected boolean hasLayout() {
        return common != null;
    }

    @Override
    protected Layout layout(long size) throws IOException {
        CommonChunk chunk = Objects.requireNonNull(common);
        OpenAudio.checkShape(chunk.sampleRate(), chunk.channels(), chunk.position());
        boolean stated = Integer.bitCount(channelMask) == chunk.channels();
        int mask = stated ? channelMask : OpenAudio.impliedMask(chunk.channels());
        return new Layout((int) chunk.sampleRate(), mask, chunk.coding());
    }

    /** For ADPCM, programs disagree on what the count in COMM counts. */
    @Override
    protected long realFrames(long stored, Coding coding) {
        return coding instanceof PcmCoding ? Objects.requireNonNull(common).frames() : stored;
    }

    @Override
    protected boolean reads(String id) {
        return (id.equals("COMM") && common == null) || id.equals("CHAN") || AiffMetadata.reads(id);
    }

    @Override
    protected void read(String id, ByteBuffer body) throws IOException {
        switch (id) {
            case "COMM" -> common = CommonChunk.parse(body, compressed, source.position() - body.limit());
            case "CHAN" -> channelMask = maskOf(body.getInt(), body.getInt());
            default -> AiffMetadata.read(id, body, metadata);
        }
    }

    /** Translates those Core Audio layouts that have their channels in the order of a WAV file. */
    private static int maskOf(int layout, int bitmap) {
        return switch (layout >>> 16) {
            case 1 -> bitmap;
            case 108 -> 0x33;
            case 113 -> 0x7;
            case 115 -> 0x107;
            case 117 -> 0x37;
            case 121 -> 0x3F;
            case 125 -> 0x13F;
            case 126 -> 0xFF;
            case 131 -> 0x103;
            case 132 -> 0x603;
            case 133 -> 0xB;
            default -> 0;
        };
    }
}
