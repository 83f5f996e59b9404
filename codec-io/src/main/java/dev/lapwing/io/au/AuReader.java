package dev.lapwing.io.au;

import dev.lapwing.internal.Pcm.Kind;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.chunks.ChunkedReader;
import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.PcmCoding;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;

/** Reads AU in either byte order. It has no chunks, but its sizes go wrong and gain ID3 tags as a WAV file's do. */
public final class AuReader extends ChunkedReader {
    private static final int HEADER_BYTES = 24;

    private int encoding;
    private int sampleRate;
    private int channels;

    public AuReader(ByteSource source, MetadataCollector metadata, ChunkStyle style) {
        super(source, metadata, style);
    }

    @Override
    protected long findAudio() throws IOException {
        ByteBuffer header = source.take(HEADER_BYTES).order(style.order());
        if (header.remaining() < HEADER_BYTES) {
            throw malformed("is cut short in its header");
        }
        long offset = Fields.takeUnsignedInt(header.position(4));
        long size = Fields.takeUnsignedInt(header);
        encoding = header.getInt();
        sampleRate = header.getInt();
        channels = header.getInt();
        // QuickTime 5 extended the sign of a 16-bit rate.
        sampleRate = sampleRate >> 16 == -1 ? sampleRate & 0xFFFF : sampleRate;
        OpenAudio.checkShape(sampleRate, channels, source.position());
        if (offset < HEADER_BYTES || offset - HEADER_BYTES > source.remaining()) {
            throw malformed("claims that its audio starts at byte " + offset);
        }
        readAnnotation(metadata.text().take(metadata.load(source, offset - HEADER_BYTES)));
        return size;
    }

    /** Reads free text, in which ffmpeg and sox write tags as lines of key=value. */
    private void readAnnotation(String text) {
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            String[] tag = line.split("=", 2);
            if (tag.length == 2 && tag[0].matches("\\w+")) {
                metadata.addTag(Origin.PLAIN_TEXT, tag[0].equalsIgnoreCase("track") ? "tracknumber" : tag[0], tag[1]);
            } else {
                metadata.addTag(Origin.PLAIN_TEXT, "comment", line.strip());
            }
        }
    }

    @Override
    protected boolean hasLayout() {
        return true;
    }

    @Override
    protected Layout layout(long size) throws IOException {
        Coding coding =
                switch (encoding) {
                    case 1 -> new PcmCoding(Kind.MU_LAW, 1, style.order(), channels);
                    case 2, 3, 4, 5 -> new PcmCoding(Kind.SIGNED, encoding - 1, style.order(), channels);
                    case 6 -> new PcmCoding(Kind.FLOAT, Float.BYTES, style.order(), channels);
                    case 7 -> new PcmCoding(Kind.FLOAT, Double.BYTES, style.order(), channels);
                    case 27 -> new PcmCoding(Kind.A_LAW, 1, style.order(), channels);
                    case 23, 25, 26 -> throw new UnsupportedAudioException("G.726 ADPCM");
                    case 24 -> throw new UnsupportedAudioException("G.722");
                    default -> throw new UnsupportedAudioException("audio with the AU encoding " + encoding);
                };
        return new Layout(sampleRate, ChannelOrder.ofMask(OpenAudio.impliedMask(channels)), coding);
    }

    @Override
    protected long realFrames(long stored, Coding coding) {
        return stored;
    }

    @Override
    protected boolean reads(String id) {
        return false;
    }

    @Override
    protected void read(String id, ByteBuffer body) {
        throw new IllegalStateException("an AU file has no chunks");
    }
}
