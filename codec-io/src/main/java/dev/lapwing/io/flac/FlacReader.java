package dev.lapwing.io.flac;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.aiff.AiffMetadata;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.VorbisComments;
import dev.lapwing.io.wav.WavMetadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the metadata blocks of a FLAC stream (RFC 9639, 8), and hands over to its frames. */
public final class FlacReader {
    private static final int APPLICATION = 2;
    private static final int VORBIS_COMMENT = 4;
    private static final int PICTURE = 6;
    private static final int[] MASKS = {0x4, 0x3, 0x7, 0x33, 0x607, 0x60F, 0x70F, 0x63F};

    private final ByteSource source;
    private final MetadataCollector metadata;
    private int channelMask;

    public FlacReader(ByteSource source, MetadataCollector metadata) {
        this.source = source;
        this.metadata = metadata;
    }

    public OpenAudio open() throws IOException {
        source.discard("fLaC".length());
        int header = blockHeader();
        ByteBuffer first = source.peek(StreamInfo.BYTES);
        if (type(header) != 0 || Math.min(size(header), first.remaining()) < StreamInfo.BYTES) {
            throw new MalformedAudioException("has no STREAMINFO block", source.position());
        }
        StreamInfo info = StreamInfo.parse(first);
        OpenAudio.checkShape(info.sampleRate(), info.channels(), source.position());
        channelMask = MASKS[info.channels() - 1];
        readBlock(header);
        while (header >= 0) {
            header = blockHeader();
            readBlock(header);
        }
        return new OpenAudio(
                "FLAC",
                new StreamFormat(
                        info.sampleRate(), info.channels(), channelMask, SampleType.ofIntegerBits(info.depth())),
                info.frames() > 0 ? info.frames() : OpenAudio.UNKNOWN,
                false,
                false,
                new FrameReader(source, info, metadata));
    }

    /** Returns a header: the sign marks the last block, then come seven bits of type and 24 of size. */
    private int blockHeader() throws IOException {
        ByteBuffer header = source.take(Integer.BYTES);
        if (header.remaining() < Integer.BYTES) {
            throw new MalformedAudioException("is cut short before its audio", source.position());
        }
        return header.getInt();
    }

    private void readBlock(int header) throws IOException {
        try {
            switch (type(header)) {
                case VORBIS_COMMENT ->
                    channelMask =
                            VorbisComments.read(source, size(header), metadata).orElse(channelMask);
                case PICTURE -> VorbisComments.readPicture(metadata.load(source, size(header)), metadata);
                case APPLICATION -> readForeignChunk(metadata.load(source, size(header)));
                default -> source.discard(size(header));
            }
        } catch (BufferUnderflowException e) {
            metadata.warn("has a metadata block that is cut short");
        }
    }

    /** Reads a chunk of the original WAV or AIFF file, as {@code flac --keep-foreign-metadata} stores it. */
    private void readForeignChunk(ByteBuffer block) {
        String application = Fields.takeCode(block);
        String id = Fields.takeCode(block);
        if (application.equals("riff") && WavMetadata.reads(id)) {
            WavMetadata.read(id, Fields.takeCounted(block.order(ByteOrder.LITTLE_ENDIAN)), metadata);
        } else if (application.equals("aiff") && AiffMetadata.reads(id)) {
            AiffMetadata.read(id, Fields.takeCounted(block), metadata);
        }
    }

    private static int type(int header) {
        return (header >> 24) & 0x7F;
    }

    private static int size(int header) {
        return header & 0xFFFFFF;
    }
}
