package dev.lapwing.io.chunks;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The bytes of the audio. The size in the header is taken as a hint: it may be a placeholder from a program that wrote
 * to a pipe, too large in a file that was cut short, or too small where a recorder died or 32 bits overflowed.
 */
final class Payload extends InputStream {
    /** In audio that runs to the end of the input, this much of the end is searched for chunks and tags. */
    private static final int TAIL_BYTES = ByteSource.LOOK_AHEAD / 2;

    /** Fewer stray bytes than this are junk, even if the size of the whole file counts them. */
    private static final int STRAY_BYTES = 1024;

    private final ByteSource source;
    private final ChunkStyle style;
    private final MetadataCollector metadata;
    private final long start;
    private final long containerEnd;
    private long length;
    private boolean settled;

    Payload(ByteSource source, ChunkStyle style, MetadataCollector metadata, long declared, long containerEnd) {
        this.source = source;
        this.style = style;
        this.metadata = metadata;
        this.start = source.position();
        this.containerEnd = containerEnd;
        this.length = declared;
    }

    /** Tells whether a size is one that programs write when they cannot know it: near 2 or 4 GB, or absurd. */
    static boolean isPlaceholder(long size) {
        return size < 0
                || size >= 1L << 60
                || Math.abs(size - 0x7F000000L) <= 1024
                || (size >= 0x7FFF0000L - 1024 && size <= 0x80000000L)
                || (size >= 0xFFFFFF00L && size <= 0xFFFFFFFFL);
    }

    /** Returns the length as far as it is known, or {@code UNKNOWN}. */
    long length() {
        return length;
    }

    /** Settles the length in a file, and leaves the source at the end of the audio. */
    void measure() throws IOException {
        long available = source.remaining();
        if (length > available) {
            warnCutShort(available);
        } else if (length != UNKNOWN) {
            source.seek(start + length);
            checkDeclaredEnd();
        }
        if (!settled) {
            long end = length == UNKNOWN ? findId3(available) : available;
            source.seek(start + Math.max(0, end - TAIL_BYTES));
            endBeforeTail(source.peek((int) Math.min(end, TAIL_BYTES)));
        }
        source.seek(start + length);
    }

    /** A tag with a cover is longer than the tail. Returns where one starts, or else the end. */
    private long findId3(long available) throws IOException {
        for (long at = Math.max(0, available - MetadataCollector.LARGEST_BLOCK); at < available; at += TAIL_BYTES) {
            source.seek(start + at);
            int index = indexOfId3(source.peek(2 * TAIL_BYTES));
            if (index >= 0) {
                return at + index;
            }
        }
        return available;
    }

    /** Returns where an ID3 tag or its chunk starts, or -1. */
    private int indexOfId3(ByteBuffer bytes) {
        int index = Id3Reader.find(bytes);
        int header = index - style.headerBytes();
        return header >= 0 && style.isWellKnown(bytes, header) ? header : index;
    }

    @Override
    public int read() throws IOException {
        return readable(1) == 0 ? -1 : source.read();
    }

    @Override
    public int read(byte[] target, int offset, int count) throws IOException {
        if (count == 0) {
            return 0;
        }
        int readable = readable(count);
        return readable == 0 ? -1 : source.read(target, offset, readable);
    }

    private int readable(int count) throws IOException {
        long done = source.position() - start;
        if (!settled && done == length) {
            checkDeclaredEnd();
        }
        if (!settled) {
            ByteBuffer ahead = source.peek(2 * TAIL_BYTES);
            long visible = done + ahead.remaining();
            int tag = length == UNKNOWN ? indexOfId3(ahead) : -1;
            if (tag >= 0) {
                endBeforeTail(ahead.limit(tag));
            } else if (length == UNKNOWN || length > visible) {
                if (ahead.remaining() == 2 * TAIL_BYTES) {
                    return Math.min(count, TAIL_BYTES);
                }
                if (length != UNKNOWN) {
                    warnCutShort(visible);
                }
                endBeforeTail(ahead);
            }
        }
        return (int) Math.min(count, length - done);
    }

    /** At the end that the header gave, decides whether the audio goes on. */
    private void checkDeclaredEnd() throws IOException {
        ByteBuffer ahead = source.peek(ByteSource.LOOK_AHEAD);
        int enough = containerEnd - source.position() >= STRAY_BYTES ? STRAY_BYTES : ByteSource.LOOK_AHEAD;
        settled = ahead.remaining() < (length == 0 ? 1 : enough) || metadataFollows(ahead);
        if (!settled) {
            metadata.warn("has more audio than its header says; all of it was read");
            length = UNKNOWN;
        }
    }

    private boolean metadataFollows(ByteBuffer ahead) {
        int index = 0;
        while (index < ahead.limit() - 1 && ahead.get(index) == 0) {
            index++;
        }
        boolean onlyPadding = length > 0 && ahead.get(index) == 0 && ahead.limit() < ByteSource.LOOK_AHEAD;
        return onlyPadding
                || style.isWellKnown(ahead, index)
                || TrailingTags.startAt(ahead, index)
                || style.startsAt(ahead, 0, source.remaining())
                || style.startsAt(ahead, style.padding(length), source.remaining());
    }

    /** Ends the audio where the last bytes of the input turn into chunks and tags that reach exactly to its end. */
    private void endBeforeTail(ByteBuffer tail) {
        int end = tail.limit();
        boolean[] reachesEnd = new boolean[tail.limit() + 1];
        reachesEnd[end] = true;
        for (int index = end - style.headerBytes(); index >= 0; index--) {
            boolean known = style.isWellKnown(tail, index) || isAppendix(tail, index);
            long next = endOfItem(tail, index);
            long padded = next + style.padding(next - index);
            reachesEnd[index] = next > index
                    && next <= tail.limit()
                    && (reachesEnd[(int) next] || (padded <= tail.limit() && reachesEnd[(int) padded]));
            end = known && reachesEnd[index] ? index : end;
        }
        length = source.position() - start + end;
        settled = true;
    }

    /** Returns the end of the chunk or tag at {@code index}, or {@code index} if there is none. */
    private long endOfItem(ByteBuffer tail, int index) {
        if (isAppendix(tail, index)) {
            int size = Id3Reader.sizeAt(tail, index);
            return size > 0 ? index + size : tail.limit();
        }
        boolean chunk = style.startsAt(tail, index, tail.limit() - index);
        return chunk ? index + style.headerBytes() + style.sizeAt(tail, index) : index;
    }

    private boolean isAppendix(ByteBuffer tail, int index) {
        return TrailingTags.startAt(tail, index) || style.repeatsHeader(tail, index);
    }

    private void warnCutShort(long present) {
        metadata.warn("is cut short: " + present + " of its " + length + " bytes of audio are there, and were read");
    }
}
