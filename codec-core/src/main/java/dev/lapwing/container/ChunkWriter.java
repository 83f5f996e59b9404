package dev.lapwing.container;

import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Turns one stream's metadata into chunks (section 3). */
final class ChunkWriter {
    private final MetadataBudget budget = new MetadataBudget();
    private final OutputStream out;
    private long bytes;

    ChunkWriter(OutputStream out) {
        this.out = out;
    }

    /** Returns the size of all the chunks written. */
    long bytes() {
        return bytes;
    }

    void write(Metadata metadata) throws IOException {
        writeTags(metadata.tags());
        writeLoops(metadata.loops());
        writeCues(metadata.cues());
        Pitch pitch = metadata.pitch().orElse(null);
        if (pitch != null) {
            emit(ChunkType.NOTE.newBody().varint(pitch.rootNote()).u32(pitch.fraction()));
        }
        Bytes releaseMap = metadata.releaseMap().orElse(null);
        if (releaseMap != null) {
            emit(ChunkType.RMAP.newBody().rest(releaseMap));
        }
        for (Picture picture : metadata.pictures()) {
            FieldWriter body = ChunkType.PICT.newBody().u8(picture.type());
            emit(body.text(picture.mimeType()).text(picture.description()).rest(picture.data()));
        }
        for (Chunk chunk : metadata.sourceChunks()) {
            emit(ChunkType.RIFF.newBody().id(chunk.id()).rest(chunk.data()));
        }
        for (Chunk chunk : metadata.unknownChunks()) {
            if (ChunkType.withId(chunk.id()) != null) {
                throw new IllegalArgumentException("the chunk id " + chunk.id() + " belongs to the format");
            }
            emit(new FieldWriter().id(chunk.id()).rest(chunk.data()));
        }
    }

    private void writeTags(Map<String, List<String>> tags) throws IOException {
        FieldWriter body = ChunkType.TAGS.newBody();
        for (Map.Entry<String, List<String>> tag : tags.entrySet()) {
            budget.addTags(tag.getValue().size());
            for (String value : tag.getValue()) {
                body.text(tag.getKey()).text(value);
            }
        }
        if (!tags.isEmpty()) {
            emit(body);
        }
    }

    private void writeLoops(List<Loop> loops) throws IOException {
        budget.addLoops(loops.size());
        FieldWriter body = ChunkType.LOOP.newBody();
        for (Loop loop : loops) {
            body.varint(loop.start()).varint(loop.length());
            body.u8(ChunkReader.DIRECTIONS.indexOf(loop.direction())).varint(loop.playCount());
        }
        if (!loops.isEmpty()) {
            emit(body);
        }
    }

    private void writeCues(List<Cue> cues) throws IOException {
        budget.addCues(cues.size());
        FieldWriter body = ChunkType.CUES.newBody();
        for (Cue cue : cues) {
            body.varint(cue.frame()).varint(cue.length()).text(cue.label());
        }
        if (!cues.isEmpty()) {
            emit(body);
        }
    }

    private void emit(FieldWriter body) throws IOException {
        bytes += Framing.write(Framing.CHUNK, body, out);
        budget.addChunk(body.size());
    }
}
