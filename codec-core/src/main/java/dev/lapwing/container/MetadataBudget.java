package dev.lapwing.container;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Limits;

/** Counts one stream's metadata against the limits (section 1.3), alike for writing and for reading. */
final class MetadataBudget {
    private long chunks;
    private long bytes;
    private long tags;
    private long loops;
    private long cues;

    void addChunk(long bodyBytes) throws LimitExceededException {
        check("number of chunks", ++chunks, Limits.MAX_CHUNKS);
        bytes += bodyBytes;
        check("size of the metadata in bytes", bytes, Limits.MAX_METADATA_BYTES);
    }

    void addTags(long count) throws LimitExceededException {
        tags += count;
        check("number of tags", tags, Limits.MAX_TAGS);
    }

    void addLoops(long count) throws LimitExceededException {
        loops += count;
        check("number of loops", loops, Limits.MAX_LOOPS);
    }

    void addCues(long count) throws LimitExceededException {
        cues += count;
        check("number of cues", cues, Limits.MAX_CUES);
    }

    static void checkText(int utf8Bytes) throws LimitExceededException {
        check("size of a text in bytes", utf8Bytes, Limits.MAX_TEXT_BYTES);
    }

    static LimitExceededException oversized(int kind, long bodyBytes) {
        return new LimitExceededException(
                "size of " + Framing.nameOf(kind) + " in bytes", bodyBytes, Framing.longestBody(kind));
    }

    static void check(String what, long value, long limit) throws LimitExceededException {
        if (value > limit) {
            throw new LimitExceededException(what, value, limit);
        }
    }
}
