package dev.lapwing.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything in a stream but its audio. Immutable; lists and tags keep the order in which they were added. The
 * {@link Limits} are checked when it is written.
 */
public final class Metadata {
    /** No metadata at all. */
    public static final Metadata EMPTY = builder().build();

    private final Map<String, List<String>> tags;
    private final List<Picture> pictures;
    private final List<Loop> loops;
    private final List<Cue> cues;
    private final List<Chunk> sourceChunks;
    private final List<Chunk> unknownChunks;
    private final @Nullable Pitch pitch;
    private final @Nullable Bytes releaseMap;

    private Metadata(Builder builder) {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> tag : builder.tags.entrySet()) {
            copy.put(tag.getKey(), List.copyOf(tag.getValue()));
        }
        tags = Collections.unmodifiableMap(copy);
        pictures = List.copyOf(builder.pictures);
        loops = List.copyOf(builder.loops);
        cues = List.copyOf(builder.cues);
        sourceChunks = List.copyOf(builder.sourceChunks);
        unknownChunks = List.copyOf(builder.unknownChunks);
        pitch = builder.pitch;
        releaseMap = builder.releaseMap;
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts from this metadata. */
    public Builder toBuilder() {
        return new Builder().addAll(this);
    }

    /** Returns the tags: lower-case keys such as {@code title} and {@code artist}, each with one value or more. */
    public Map<String, List<String>> tags() {
        return tags;
    }

    /** Returns the first value of a tag, whatever the case of the key. */
    public Optional<String> tag(String key) {
        List<String> values = tags.get(key.toLowerCase(Locale.ROOT));
        return values == null ? Optional.empty() : Optional.of(values.get(0));
    }

    /** Returns the pictures. */
    public List<Picture> pictures() {
        return pictures;
    }

    /** Returns the loops, which may overlap, be unsorted or lie past the end of the audio. */
    public List<Loop> loops() {
        return loops;
    }

    /** Returns the cues. */
    public List<Cue> cues() {
        return cues;
    }

    /** Returns the chunks carried over from a WAV file, such as {@code bext} and {@code iXML}. */
    public List<Chunk> sourceChunks() {
        return sourceChunks;
    }

    /** Returns the .lpw chunks that this version does not know: those of applications and of later versions. */
    public List<Chunk> unknownChunks() {
        return unknownChunks;
    }

    /** Returns the pitch of a sampled note. */
    public Optional<Pitch> pitch() {
        return Optional.ofNullable(pitch);
    }

    /** Returns the stored map of where a sample's release fits its sustain, which the sampler reads. */
    public Optional<Bytes> releaseMap() {
        return Optional.ofNullable(releaseMap);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Metadata metadata && parts().equals(metadata.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        String[] names = {"tags", "pictures", "loops", "cues", "sourceChunks", "unknownChunks", "pitch", "releaseMap"};
        StringBuilder text = new StringBuilder();
        List<@Nullable Object> parts = parts();
        for (int i = 0; i < parts.size(); i++) {
            Object part = parts.get(i);
            if (!Objects.equals(part, EMPTY.parts().get(i))) {
                text.append(text.length() == 0 ? "" : ", ")
                        .append(names[i])
                        .append('=')
                        .append(part);
            }
        }
        return "Metadata[" + text + "]";
    }

    private List<@Nullable Object> parts() {
        return Arrays.asList(tags, pictures, loops, cues, sourceChunks, unknownChunks, pitch, releaseMap);
    }

    /** Collects metadata. Not safe for use by several threads. */
    public static final class Builder {
        private final Map<String, List<String>> tags = new LinkedHashMap<>();
        private final List<Picture> pictures = new ArrayList<>();
        private final List<Loop> loops = new ArrayList<>();
        private final List<Cue> cues = new ArrayList<>();
        private final List<Chunk> sourceChunks = new ArrayList<>();
        private final List<Chunk> unknownChunks = new ArrayList<>();
        private @Nullable Pitch pitch;
        private @Nullable Bytes releaseMap;

        private Builder() {}

        /** Adds a value to a tag. The key must not be empty, and is turned to lower case. */
        public Builder addTag(String key, String value) {
            if (key.isEmpty()) {
                throw new IllegalArgumentException("a tag's key cannot be empty");
            }
            Objects.requireNonNull(value, "value");
            String lowerCase = key.toLowerCase(Locale.ROOT);
            List<String> values = tags.get(lowerCase);
            if (values == null) {
                values = new ArrayList<>();
                tags.put(lowerCase, values);
            }
            values.add(value);
            return this;
        }

        /** Replaces all values of a tag with one. */
        public Builder setTag(String key, String value) {
            Objects.requireNonNull(value, "value");
            List<String> values = tags.get(key.toLowerCase(Locale.ROOT));
            if (values != null) {
                values.clear();
            }
            return addTag(key, value);
        }

        /** Removes all values of a tag. */
        public Builder removeTag(String key) {
            tags.remove(key.toLowerCase(Locale.ROOT));
            return this;
        }

        /** Adds a picture. */
        public Builder addPicture(Picture picture) {
            pictures.add(picture);
            return this;
        }

        /** Adds a loop. */
        public Builder addLoop(Loop loop) {
            loops.add(loop);
            return this;
        }

        /** Adds a cue. */
        public Builder addCue(Cue cue) {
            cues.add(cue);
            return this;
        }

        /** Adds a chunk of a WAV file, to be written again on decoding. */
        public Builder addSourceChunk(Chunk chunk) {
            sourceChunks.add(chunk);
            return this;
        }

        /** Adds a .lpw chunk. An application's own id starts with a lower-case letter. */
        public Builder addUnknownChunk(Chunk chunk) {
            unknownChunks.add(chunk);
            return this;
        }

        /** Replaces the pictures. */
        public Builder pictures(List<Picture> replacement) {
            return replace(pictures, replacement);
        }

        /** Replaces the loops. */
        public Builder loops(List<Loop> replacement) {
            return replace(loops, replacement);
        }

        /** Replaces the cues. */
        public Builder cues(List<Cue> replacement) {
            return replace(cues, replacement);
        }

        /** Replaces the source chunks. */
        public Builder sourceChunks(List<Chunk> replacement) {
            return replace(sourceChunks, replacement);
        }

        /** Replaces the unknown chunks. */
        public Builder unknownChunks(List<Chunk> replacement) {
            return replace(unknownChunks, replacement);
        }

        /** Sets the pitch, or removes it if null. */
        public Builder pitch(@Nullable Pitch replacement) {
            pitch = replacement;
            return this;
        }

        /** Sets the release map, or removes it if null. */
        public Builder releaseMap(@Nullable Bytes replacement) {
            releaseMap = replacement;
            return this;
        }

        /** Appends all that {@code other} holds. Its pitch and release map, if it has them, replace these. */
        public Builder addAll(Metadata other) {
            for (Map.Entry<String, List<String>> tag : other.tags.entrySet()) {
                for (String value : tag.getValue()) {
                    addTag(tag.getKey(), value);
                }
            }
            pictures.addAll(other.pictures);
            loops.addAll(other.loops);
            cues.addAll(other.cues);
            sourceChunks.addAll(other.sourceChunks);
            unknownChunks.addAll(other.unknownChunks);
            pitch = other.pitch == null ? pitch : other.pitch;
            releaseMap = other.releaseMap == null ? releaseMap : other.releaseMap;
            return this;
        }

        /** Returns the metadata collected so far. */
        public Metadata build() {
            return new Metadata(this);
        }

        private <T> Builder replace(List<T> list, List<T> replacement) {
            list.clear();
            list.addAll(replacement);
            return this;
        }
    }
}
