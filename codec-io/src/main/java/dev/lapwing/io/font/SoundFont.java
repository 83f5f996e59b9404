package dev.lapwing.io.font;

import static dev.lapwing.font.RiffChunk.HEAD_BYTES;
import static dev.lapwing.font.RiffChunk.ID_BYTES;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.font.MalformedFontException;
import dev.lapwing.font.RiffChunk;
import dev.lapwing.font.Tables;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An SF2 or SF3 file: its tables, and where its audio lies. Any number of threads may read the audio. */
final class SoundFont {
    private static final int FIRST_WITH_24_BITS = 204;

    /** The body of a chunk in the file. */
    private record Span(String id, long start, long size) {}

    private final FileChannel file;
    private final Tables tables;
    private final Span high;
    private final @Nullable Span low;

    SoundFont(FileChannel file) throws IOException {
        this.file = file;
        if (file.size() < HEAD_BYTES + ID_BYTES
                || !id(0).equals("RIFF")
                || !id(HEAD_BYTES).equals("sfbk")) {
            throw new IOException("is not an SF2 or SF3 SoundFont");
        }
        List<RiffChunk> chunks = new ArrayList<>();
        List<Span> audio = new ArrayList<>();
        long tableBytes = 0;
        for (Span span : spans(new Span("RIFF", HEAD_BYTES, Math.min(sizeAt(0), file.size() - HEAD_BYTES)))) {
            if (audio.isEmpty()
                    && span.id.equals("LIST")
                    && span.size >= ID_BYTES
                    && id(span.start).equals("sdta")) {
                audio.addAll(spans(span));
            } else {
                tableBytes += HEAD_BYTES + span.size;
                if (tableBytes > Tables.MOST_BYTES) {
                    throw new LimitExceededException(
                            "size of the font's tables in bytes", tableBytes, Tables.MOST_BYTES);
                }
                chunks.add(new RiffChunk(span.id, read(span.start, (int) span.size)));
            }
        }
        tables = Tables.of(chunks);
        // A font that plays only a synthesizer's ROM has no audio.
        high = find(audio, "smpl", 0, new Span("smpl", 0, 0));
        Span extra = find(audio, "sm24", frames(), high);
        low = tables.version() >= FIRST_WITH_24_BITS && extra.id.equals("sm24") ? extra : null;
    }

    Tables tables() {
        return tables;
    }

    int bits() {
        return low == null ? 16 : 24;
    }

    /** Returns the size of the audio, in which an SF3's compressed samples are placed by bytes. */
    long bytes() {
        return high.size;
    }

    long frames() {
        return high.size / Short.BYTES;
    }

    byte[] compressed(long start, int size) throws IOException {
        return read(high.start + start, size);
    }

    /** Reads plain audio, with full scale at 1. */
    void read(long start, float[] out, int frames) throws IOException {
        ByteBuffer words = RiffChunk.fields(read(high.start + Short.BYTES * start, Short.BYTES * frames));
        byte[] below = low == null ? new byte[frames] : read(low.start + start, frames);
        for (int i = 0; i < frames; i++) {
            out[i] = ((words.getShort() << Byte.SIZE) | (below[i] & 0xFF)) * 0x1p-23f;
        }
    }

    private static Span find(List<Span> spans, String id, long leastSize, Span otherwise) {
        return spans.stream()
                .filter(span -> span.id.equals(id) && span.size >= leastSize)
                .findFirst()
                .orElse(otherwise);
    }

    /** Returns the chunks of a list. */
    private List<Span> spans(Span list) throws IOException {
        List<Span> spans = new ArrayList<>();
        long end = list.start + list.size;
        for (long at = list.start + ID_BYTES; end - at >= HEAD_BYTES; ) {
            Span span = new Span(id(at), at + HEAD_BYTES, sizeAt(at));
            at = span.start + span.size;
            if (at > end) {
                throw new MalformedFontException(
                        at > file.size() ? "it is cut off" : "a chunk runs past the end of its list");
            }
            spans.add(span);
            RiffChunk.checkCount(spans.size());
            // MuseScore's SF3 files lack the byte that pads an odd size.
            at += span.size % 2 == 1 && at < end && read(at, 1)[0] == 0 ? 1 : 0;
        }
        return spans;
    }

    private String id(long position) throws IOException {
        return new String(read(position, ID_BYTES), StandardCharsets.ISO_8859_1);
    }

    private long sizeAt(long chunk) throws IOException {
        return Integer.toUnsignedLong(
                RiffChunk.fields(read(chunk + ID_BYTES, Integer.BYTES)).getInt());
    }

    private byte[] read(long position, int size) throws IOException {
        byte[] bytes = new byte[size];
        for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
            if (file.read(buffer, position + buffer.position()) < 0) {
                throw new MalformedFontException("it is cut off");
            }
        }
        return bytes;
    }
}
