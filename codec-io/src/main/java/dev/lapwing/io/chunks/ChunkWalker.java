package dev.lapwing.io.chunks;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds chunk after chunk to the end of the input, with or without pad bytes, past junk and appended ID3 tags. */
final class ChunkWalker {
    private static final int SEARCH_BYTES = 4096;
    private static final int MORE_THAN_A_HEADER = 256;

    record Header(String id, long size) {}

    private final ByteSource source;
    private final ChunkStyle style;
    private final MetadataCollector metadata;
    private long junk;

    ChunkWalker(ByteSource source, ChunkStyle style, MetadataCollector metadata) {
        this.source = source;
        this.style = style;
        this.metadata = metadata;
    }

    /** Consumes the header that follows a body of {@code previousSize} bytes, or returns null at the end. */
    @Nullable
    Header next(long previousSize) throws IOException {
        skipPadding(style.padding(previousSize));
        while (true) {
            TrailingTags.read(source, metadata);
            ByteBuffer ahead = source.peek(style.headerBytes());
            if (ahead.remaining() < style.headerBytes()) {
                return null;
            }
            if (style.repeatsHeader(ahead, 0)) {
                if (source.peek(MORE_THAN_A_HEADER).limit() == MORE_THAN_A_HEADER) {
                    metadata.warn(TrailingTags.SECOND_AUDIO);
                }
                return null;
            }
            if (style.startsAt(ahead, 0, source.remaining())) {
                long size = style.sizeAt(ahead, 0);
                Header header = new Header(Fields.takeCode(ahead), size);
                source.discard(style.headerBytes());
                return header;
            }
            skipJunk();
        }
    }

    /** Returns how many bytes so far were neither in a chunk nor zero. */
    long junk() {
        return junk;
    }

    private void skipPadding(int padding) throws IOException {
        ByteBuffer ahead = source.peek(padding + TrailingTags.LOOK_AHEAD);
        boolean missing = TrailingTags.startAt(ahead, 0)
                || (!style.isWellKnown(ahead, padding) && style.startsAt(ahead, 0, source.remaining()));
        source.discard(missing ? 0 : padding);
    }

    private void skipJunk() throws IOException {
        ByteBuffer ahead = source.peek(SEARCH_BYTES + TrailingTags.LOOK_AHEAD);
        int index = 1;
        while (index < Math.min(SEARCH_BYTES, ahead.limit())
                && !(style.isWellKnown(ahead, index) || TrailingTags.startAt(ahead, index))) {
            index++;
        }
        for (int i = 0; i < index; i++) {
            junk += ahead.get(i) == 0 ? 0 : 1;
        }
        source.discard(index);
    }
}
