package dev.lapwing.io.flac;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.MetadataCollector.Origin;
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
                case VORBIS_COMMENT -> readComments(metadata.load(source, size(header)));
                case PICTURE -> readPicture(metadata.load(source, size(header)));
                case APPLICATION -> readForeignChunk(metadata.load(source, size(header)));
                default -> source.discard(size(header));
            }
        } catch (BufferUnderflowException e) {
            metadata.warn("has a metadata block that is cut short");
        }
    }

    private void readComments(ByteBuffer block) throws IOException {
        block.order(ByteOrder.LITTLE_ENDIAN);
        counted(block); // The name of the library that wrote the file.
        for (long count = Fields.takeUnsignedInt(block); count > 0; count--) {
            String[] comment = metadata.text().take(counted(block)).split("=", 2);
            if (comment.length < 2) {
                metadata.addTag(Origin.VORBIS, "comment", comment[0]);
            } else if (comment[0].equalsIgnoreCase("WAVEFORMATEXTENSIBLE_CHANNEL_MASK")
                    && comment[1].matches("0[xX]\\p{XDigit}{1,8}")) {
                channelMask = Integer.parseUnsignedInt(comment[1].substring(2), 16);
            } else {
                metadata.addTag(Origin.VORBIS, comment[0], comment[1]);
            }
        }
    }

    private void readPicture(ByteBuffer block) throws IOException {
        long type = Fields.takeUnsignedInt(block);
        String mimeType = metadata.text().take(counted(block));
        String description = metadata.text().take(counted(block));
        Fields.take(block, 4L * Integer.BYTES); // Width, height, depth and colours, which the image repeats.
        metadata.addPicture(type > 0xFF ? 0 : (int) type, mimeType, description, counted(block));
    }

    /** Reads a chunk of the original WAV file, as {@code flac --keep-foreign-metadata} stores it. */
    private void readForeignChunk(ByteBuffer block) throws IOException {
        if (Fields.takeCode(block).equals("riff")) {
            String id = Fields.takeCode(block.order(ByteOrder.LITTLE_ENDIAN));
            if (WavMetadata.reads(id)) {
                WavMetadata.read(id, counted(block), metadata);
            }
        }
    }

    private static ByteBuffer counted(ByteBuffer block) {
        long length = Fields.takeUnsignedInt(block);
        if (length > block.remaining()) {
            throw new BufferUnderflowException();
        }
        return Fields.take(block, length);
    }

    private static int type(int header) {
        return (header >> 24) & 0x7F;
    }

    private static int size(int header) {
        return header & 0xFFFFFF;
    }
}
