package dev.lapwing.io.privacy;

import dev.lapwing.io.MetadataScope;
import dev.lapwing.io.derived.TempoTags;
import dev.lapwing.io.tags.Id3Spellings;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Parts a file's metadata into what a scope keeps, and the names of the rest. */
public final class Screening {
    /** The chunks that hold only numbers: a sample's key, tuning and tempo. */
    private static final Set<String> MUSICAL_CHUNKS = Set.of("acid", "inst");

    private final Set<String> leftOut = new LinkedHashSet<>();
    private final Metadata source;
    private final Metadata kept;

    public Screening(Metadata source, MetadataScope scope) {
        this.source = source;
        kept = scope == MetadataScope.ALL ? source : screen(source, scope == MetadataScope.PUBLIC);
    }

    public Metadata source() {
        return source;
    }

    public Metadata kept() {
        return kept;
    }

    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    private Metadata screen(Metadata source, boolean keepsPublic) {
        Metadata.Builder out = Metadata.builder()
                .loops(source.loops())
                .pitch(source.pitch().orElse(null))
                .releaseMap(source.releaseMap().orElse(null));
        source.tags().forEach((key, values) -> {
            boolean allowed = TempoTags.KEYS.contains(key)
                    || (keepsPublic && !PrivateText.isKey(key, source.tags().keySet()));
            values.stream()
                    .filter(value -> keeps(allowed && !PrivateText.isIn(value), key))
                    .forEach(value -> out.addTag(key, value));
        });
        for (Chunk chunk : source.sourceChunks()) {
            if (keeps(MUSICAL_CHUNKS.contains(chunk.id()), chunk.id().strip())) {
                out.addSourceChunk(chunk);
            }
        }
        source.unknownChunks().stream()
                .map(Chunk::id)
                .filter(id -> !id.equals(Id3Spellings.CHUNK_ID))
                .forEach(leftOut::add);
        Id3Spellings.of(source).addTo(out, out.build().tags()::containsKey);
        for (Cue cue : source.cues()) {
            out.addCue(new Cue(cue.frame(), cue.length(), text(cue.label(), "a cue's label")));
        }
        for (Picture picture : source.pictures()) {
            Bytes image = keepsPublic ? CameraData.strip(picture.data()).orElse(null) : null;
            if (image == null) {
                leftOut.add("a picture");
            } else {
                keeps(image.equals(picture.data()), "a picture's EXIF or XMP");
                String caption = text(picture.description(), "a picture's caption");
                out.addPicture(new Picture(picture.type(), picture.mimeType(), caption, image));
            }
        }
        return out.build();
    }

    private String text(String text, String name) {
        return keeps(!PrivateText.isIn(text), name) ? text : "";
    }

    private boolean keeps(boolean allowed, String name) {
        if (!allowed) {
            leftOut.add(name);
        }
        return allowed;
    }
}
