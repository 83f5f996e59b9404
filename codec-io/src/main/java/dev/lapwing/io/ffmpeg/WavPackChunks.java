package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.wav.WavMetadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** WavPack keeps the chunks of the WAV file that it was made from, with its loops. ffmpeg passes them by. */
final class WavPackChunks {
    private static final int BLOCK_HEADER_BYTES = 32;
    private static final int RIFF_HEADER = 0x21;
    private static final int RIFF_TRAILER = 0x22;
    private static final int ODD_SIZE = 0x40;
    private static final int LARGE = 0x80;

    private WavPackChunks() {}

    /** Reads the chunks, if the source is WavPack. */
    static void read(ByteSource source, MetadataCollector out) throws IOException {
        while (source.remaining() > BLOCK_HEADER_BYTES && Fields.matches(source.peek(4), 0, "wvpk")) {
            long start = source.position();
            ByteBuffer header = source.take(BLOCK_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            long end = start + 8 + Fields.takeUnsignedInt(header.position(4));
            while (source.position() < end && source.remaining() >= 4) {
                readPart(source, out);
            }
        }
    }

    private static void readPart(ByteSource source, MetadataCollector out) throws IOException {
        int id = source.read();
        int words = source.read() | ((id & LARGE) == 0 ? 0 : source.read() << 8 | source.read() << 16);
        int type = id & ~(ODD_SIZE | LARGE);
        if (type == RIFF_HEADER || type == RIFF_TRAILER) {
            ByteBuffer chunks = out.load(source, 2L * words).order(ByteOrder.LITTLE_ENDIAN);
            Fields.take(chunks, type == RIFF_HEADER ? "RIFFsizeWAVE".length() : 0);
            WavMetadata.readAll(chunks, out);
        } else {
            source.discard(2L * words);
        }
    }
}
