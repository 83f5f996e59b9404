package dev.lapwing.container;

import org.jspecify.annotations.Nullable;

/** The chunks of section 3. Each constant's name is its id. */
enum ChunkType {
    TAGS,
    PICT,
    LOOP,
    CUES,
    NOTE,
    RMAP,
    RIFF;

    static @Nullable ChunkType withId(String id) {
        for (ChunkType type : values()) {
            if (type.name().equals(id)) {
                return type;
            }
        }
        return null;
    }

    FieldWriter newBody() {
        return new FieldWriter().id(name());
    }
}
