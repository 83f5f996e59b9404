package dev.lapwing.container;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers one stream's chunks into metadata (section 3). */
final class ChunkReader {
    static final List<Loop.Direction> DIRECTIONS =
            List.of(Loop.Direction.FORWARD, Loop.Direction.ALTERNATING, Loop.Direction.BACKWARD);

    private final MetadataBudget budget = new MetadataBudget();
    private final Metadata.Builder gathered = Metadata.builder();
    // Seeking passes the same chunk again, and it must count once.
    private final Map<Long, Boolean> verdictsByPosition = new HashMap<>();
    private @Nullable Metadata built;
    private long bytes;

    Metadata metadata() {
        if (built == null) {
            built = gathered.build();
        }
        return built;
    }

    /** Returns the size of all the chunks read. */
    long bytes() {
        return bytes;
    }

    /** Takes in the chunk that has just been read. Returns false, and takes nothing, if it is malformed. */
    boolean read(RecordReader record) throws LimitExceededException {
        Boolean verdict = verdictsByPosition.get(record.start());
        if (verdict != null) {
            return verdict;
        }
        FieldReader fields = record.body();
        budget.addChunk(fields.remaining());
        Metadata.Builder content = Metadata.builder();
        parse(fields, content);
        if (fields.isComplete()) {
            gathered.addAll(content.build());
            built = null;
            bytes += record.end() - record.start();
        }
        verdictsByPosition.put(record.start(), fields.isComplete());
        return fields.isComplete();
    }

    private void parse(FieldReader fields, Metadata.Builder into) throws LimitExceededException {
        String id = fields.id();
        ChunkType type = ChunkType.withId(id);
        if (type == null) {
            if (fields.isValid()) {
                into.addUnknownChunk(new Chunk(id, fields.rest()));
            }
            return;
        }
        switch (type) {
            case TAGS -> parseTags(fields, into);
            case PICT -> into.addPicture(new Picture(fields.u8(), fields.text(), fields.text(), fields.rest()));
            case LOOP -> parseLoops(fields, into);
            case CUES -> parseCues(fields, into);
            case NOTE -> into.pitch(new Pitch((int) fields.varint(127), fields.u32()));
            case RMAP -> into.releaseMap(fields.rest());
            case RIFF -> parseSourceChunk(fields, into);
        }
    }

    private void parseTags(FieldReader fields, Metadata.Builder into) throws LimitExceededException {
        while (fields.remaining() > 0) {
            budget.addTags(1);
            String key = fields.text();
            String value = fields.text();
            fields.require(!key.isEmpty());
            if (fields.isValid()) {
                into.addTag(key, value);
            }
        }
    }

    private void parseLoops(FieldReader fields, Metadata.Builder into) throws LimitExceededException {
        while (fields.remaining() > 0) {
            budget.addLoops(1);
            long start = fields.varint(Limits.MAX_FRAMES);
            long length = fields.varint(Limits.MAX_FRAMES - start);
            int direction = fields.u8();
            int playCount = (int) fields.varint(Integer.MAX_VALUE);
            fields.require(length > 0 && direction < DIRECTIONS.size());
            if (fields.isValid()) {
                into.addLoop(new Loop(start, start + length, DIRECTIONS.get(direction), playCount));
            }
        }
    }

    private void parseCues(FieldReader fields, Metadata.Builder into) throws LimitExceededException {
        while (fields.remaining() > 0) {
            budget.addCues(1);
            into.addCue(new Cue(fields.varint(Limits.MAX_FRAMES), fields.varint(Limits.MAX_FRAMES), fields.text()));
        }
    }

    private static void parseSourceChunk(FieldReader fields, Metadata.Builder into) {
        String id = fields.id();
        if (fields.isValid()) {
            into.addSourceChunk(new Chunk(id, fields.rest()));
        }
    }
}
