package dev.lapwing.io.ogg;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import dev.lapwing.io.tags.VorbisComments;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Goes through an Ogg file that ffmpeg will decode, for what ffmpeg passes over: Opus's tags, gaps, joins and a cut. */
public final class ForeignOgg {
    private static final String OPUS_TAGS = "OpusTags";

    /** Far more than any file plays at once. */
    private static final int MOST_STREAMS = 256;

    private ForeignOgg() {}

    /** Reads the comments of an Opus stream, if that is what the source begins with. */
    public static void readOpusTags(ByteSource source, MetadataCollector metadata) throws IOException {
        Page first = Page.next(source);
        if (first != null && Fields.matches(first.body(), 0, "OpusHead")) {
            ByteSource packet = new ByteSource(new CommentPacket(() -> Page.next(source)));
            if (Fields.matches(packet.take(OPUS_TAGS.length()), 0, OPUS_TAGS)) {
                VorbisComments.read(packet, Long.MAX_VALUE, metadata);
            }
        }
    }

    /** Refuses a damaged page, warns of gaps and joins, and tells whether the file is cut short. */
    public static boolean isCutShort(ByteSource source, MetadataCollector metadata) throws IOException {
        Map<Integer, Page> open = new HashMap<>();
        boolean begun = false;
        for (Page page = Page.next(source); page != null && open.size() < MOST_STREAMS; page = Page.next(source)) {
            Page before = page.isLast() ? open.remove(page.serial()) : open.put(page.serial(), page);
            if (page.isFirst() && begun) {
                metadata.warn("is a chain of streams, which ffmpeg joins at the rate and channels of the first, perhaps"
                        + " with a gap");
            } else if (before != null && before.granule() > 0 && page.sequence() != before.sequence() + 1) {
                metadata.warn(VorbisStream.LOST_PAGES);
            }
            begun |= !page.isFirst();
        }
        // ffmpeg finds the pages after a hole by itself.
        if (!open.isEmpty() && source.remaining() > TrailingTags.LOOK_AHEAD) {
            metadata.warn(VorbisStream.LOST_PAGES);
            return false;
        }
        return !open.isEmpty();
    }
}
