package dev.lapwing.io.tags;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers all that one file says besides its audio, within the {@link Limits}, and passes on warnings. */
public final class MetadataCollector {
    /** Where a tag was found. Programs copy tags into the poorer formats with losses, so for each key the last wins. */
    public enum Origin {
        ID3V1,
        PLAIN_TEXT,
        ID3V2,
        VORBIS
    }

    private record Values(Origin origin, Set<String> texts) {}

    private final Map<String, Values> tags = new LinkedHashMap<>();
    private final Set<Picture> pictures = new LinkedHashSet<>();
    private final Set<Chunk> chunks = new LinkedHashSet<>();
    private final Markers markers = new Markers();
    private final Consumer<String> warnings;
    private final TagText text;
    private final Set<String> warned = new LinkedHashSet<>();
    private long bytesRead;
    private int tagCount;

    public MetadataCollector(@Nullable Charset fallback, Consumer<String> warnings) {
        this.warnings = warnings;
        this.text = new TagText(fallback, warnings);
    }

    public static void checkLimit(String what, long value, long limit) throws LimitExceededException {
        if (value > limit) {
            throw new LimitExceededException(what, value, limit);
        }
    }

    public TagText text() {
        return text;
    }

    public Markers markers() {
        return markers;
    }

    /** Passes on a warning, unless it was given before. */
    public void warn(String message) {
        if (warned.add(message)) {
            warnings.accept(message);
        }
    }

    /** Reads a block of metadata into memory, if the file's allowance covers it. */
    public ByteBuffer load(ByteSource source, long size) throws IOException {
        long present = Math.min(size, source.remaining());
        checkLimit("size of the metadata in bytes", bytesRead + present, Limits.MAX_METADATA_BYTES);
        bytesRead += present;
        return source.take((int) present);
    }

    public void addTag(Origin origin, String key, String value) throws LimitExceededException {
        if (key.isEmpty() || value.isEmpty()) {
            return;
        }
        checkLimit("number of tags", ++tagCount, 2L * Limits.MAX_TAGS); // A WAV file may hold each tag twice.
        String name = key.toLowerCase(Locale.ROOT);
        Values values = tags.get(name);
        if (values == null || values.origin().compareTo(origin) < 0) {
            values = new Values(origin, new LinkedHashSet<>());
            tags.put(name, values);
        }
        if (values.origin() == origin) {
            values.texts().add(value);
        }
    }

    public void addPicture(int type, String mimeType, String description, ByteBuffer image) throws IOException {
        checkChunk("size of a picture in bytes", image);
        pictures.add(new Picture(type, mimeType, description, Fields.toValue(image)));
    }

    public void addChunk(String id, ByteBuffer body) throws IOException {
        checkChunk("size of a chunk in bytes", body);
        chunks.add(new Chunk(id, Fields.toValue(body)));
    }

    /** Returns what has been found so far. */
    public Metadata build() {
        Metadata.Builder builder = Metadata.builder();
        for (Map.Entry<String, Values> tag : tags.entrySet()) {
            for (String value : tag.getValue().texts()) {
                builder.addTag(tag.getKey(), value);
            }
        }
        pictures.forEach(builder::addPicture);
        chunks.forEach(builder::addSourceChunk);
        markers.addTo(builder);
        if (!markers.hasLoops()) {
            addTaggedLoop(builder);
        }
        return builder.build();
    }

    /** Game engines name a loop in tags, as frames. */
    private void addTaggedLoop(Metadata.Builder builder) {
        long start = number("loopstart");
        long length = number("looplength");
        long end = length > 0 ? start + length : number("loopend");
        if (start >= 0 && end > start && end <= Limits.MAX_FRAMES) {
            builder.addLoop(Loop.of(start, end));
        } else if (tags.containsKey("loopstart")) {
            warn("has a LOOPSTART tag that makes no loop: it and LOOPLENGTH or LOOPEND must be counts of frames");
        }
    }

    private long number(String key) {
        Values values = tags.get(key);
        String value = values == null ? "" : values.texts().iterator().next().strip();
        return value.matches("[0-9]{1,15}") ? Long.parseLong(value) : -1;
    }

    private void checkChunk(String what, ByteBuffer body) throws LimitExceededException {
        checkLimit(what, body.remaining(), Limits.MAX_CHUNK_BYTES);
        checkLimit("number of pictures and chunks", pictures.size() + chunks.size() + 1L, Limits.MAX_CHUNKS);
    }
}
