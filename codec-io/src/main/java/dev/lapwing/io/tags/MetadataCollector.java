package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers all that one file says besides its audio, and passes on warnings. What is beyond the {@link Limits} is left
 * out: roughly as it arrives, to bound the memory, and exactly by the {@link Allowance} when all is known.
 */
public final class MetadataCollector {
    /** The most that is read of one block of tags: room for all that a .lpw file can hold, twice over. */
    public static final int LARGEST_BLOCK = 2 * Limits.MAX_METADATA_BYTES;

    /** The key under which Apple's encoders note their delay and padding, which would be false of a .lpw file. */
    private static final String GAPLESS_NOTE = "itunsmpb";

    /** Where a tag was found. Programs copy tags into the poorer formats with losses, so for each key the last wins. */
    public enum Origin {
        ID3V1,
        PLAIN_TEXT,
        ID3V2,
        VORBIS
    }

    /** How many bytes a perceptual codec took for the audio alone, which may take some time to find. */
    public interface CodedSize {
        long bytes() throws IOException;
    }

    private record Values(Origin origin, List<String> texts) {}

    private final Map<String, Values> tags = new LinkedHashMap<>();
    private final Set<Picture> pictures = new LinkedHashSet<>();
    private final Set<Chunk> chunks = new LinkedHashSet<>();
    private final Markers markers = new Markers(this);
    private final LoopTags loopTags = new LoopTags();
    private final Id3Spellings spellings = new Id3Spellings();
    private final Consumer<String> warnings;
    private final TagText text;
    private final Set<String> warned = new LinkedHashSet<>();
    private long textRoom = Limits.MAX_METADATA_BYTES;
    private long dataRoom = LARGEST_BLOCK;
    private String gaplessNote = "";
    private @Nullable CodedSize codedSize;
    private int sampleRate;
    private long frames = OpenAudio.UNKNOWN;

    public MetadataCollector(@Nullable Charset fallback, Consumer<String> warnings) {
        this.warnings = warnings;
        this.text = new TagText(fallback, warnings);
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

    /** Reads a block of metadata into memory, or the start of one that is too large. */
    public ByteBuffer load(ByteSource source, long size) throws IOException {
        ByteBuffer block = source.take((int) Math.min(size, LARGEST_BLOCK));
        if (block.limit() == LARGEST_BLOCK && size > LARGEST_BLOCK) {
            leaveOut("metadata");
            source.discard(size - LARGEST_BLOCK);
        }
        return block;
    }

    /** Adds a value to a tag, unless the tag has it already. */
    public void addTag(Origin origin, String key, String value) {
        addTag(origin, key, value, false);
    }

    /** Adds a value to a tag whose values may repeat. */
    void addListItem(Origin origin, String key, String value) {
        addTag(origin, key, value, true);
    }

    public void addPicture(int type, String mimeType, String description, ByteBuffer image) {
        if (admitsData("pictures", image) && admitsText("pictures", mimeType + description)) {
            pictures.add(new Picture(type, mimeType, description, Fields.toValue(image)));
        }
    }

    public void addChunk(String id, ByteBuffer body) {
        if (admitsData("chunks", body)) {
            chunks.add(new Chunk(id, Fields.toValue(body)));
        }
    }

    /** Tells whether there are tags from a format that can hold all that a tagger writes. */
    public boolean hasRichTags() {
        return tags.values().stream().anyMatch(values -> values.origin().compareTo(Origin.ID3V2) >= 0);
    }

    public String gaplessNote() {
        return gaplessNote;
    }

    public boolean hasPictures() {
        return !pictures.isEmpty();
    }

    /** Tells whether there may be a loop, whose end depends on the length of the audio. */
    public boolean namesLoop() {
        return markers.hasLoops() || !loopTags.isEmpty();
    }

    /** Says what is known of the audio by now. */
    public void describe(int rate, long length) {
        sampleRate = rate;
        frames = length;
    }

    public void setCodedSize(CodedSize size) {
        codedSize = size;
    }

    public Optional<CodedSize> codedSize() {
        return Optional.ofNullable(codedSize);
    }

    /** Returns what has been found so far. */
    public Metadata build() {
        Metadata.Builder builder = Metadata.builder();
        tags.forEach((key, values) -> values.texts().forEach(value -> builder.addTag(key, value)));
        pictures.forEach(builder::addPicture);
        chunks.forEach(builder::addSourceChunk);
        spellings.addTo(builder, tags::containsKey);
        if (markers.addTo(builder, frames) == 0) {
            loopTags.loop(sampleRate, frames, this::warn).ifPresent(builder::addLoop);
        }
        return Allowance.fit(builder.build(), this::leaveOut);
    }

    /** Notes the frame that a tag came from, after the tag itself. */
    void spell(String frameId, String description) {
        if (tags.containsKey(description.toLowerCase(Locale.ROOT))) {
            spellings.note(frameId, description);
        }
    }

    void leaveOut(String kind) {
        warn("has " + kind + " beyond the limits of a .lpw file, in size or in number; what is over was left out");
    }

    boolean admitsText(String kind, String content) {
        boolean fits = content.length() <= Math.min(textRoom, 2L * Limits.MAX_TEXT_BYTES);
        textRoom -= fits ? content.length() : 0;
        return fitsOrLeftOut(fits, kind);
    }

    private boolean admitsData(String kind, ByteBuffer data) {
        boolean fits = data.remaining() <= Math.min(dataRoom, Limits.MAX_CHUNK_BYTES)
                && (kind.equals("pictures") ? pictures : chunks).size() < Limits.MAX_CHUNKS;
        dataRoom -= fits ? data.remaining() : 0;
        return fitsOrLeftOut(fits, kind);
    }

    private void addTag(Origin origin, String key, String value, boolean mayRepeat) {
        if (key.isEmpty() || (value.isEmpty() && !mayRepeat)) {
            return;
        }
        String name = key.toLowerCase(Locale.ROOT);
        if (name.equals(GAPLESS_NOTE)) {
            gaplessNote = value;
            return;
        }
        Values values = tags.get(name);
        int precedence = values == null ? 0 : origin.compareTo(values.origin());
        loopTags.offer(name, value, precedence > 0);
        List<String> texts = values == null || precedence > 0 ? new ArrayList<>() : values.texts();
        if (precedence < 0 || (!mayRepeat && texts.size() < Limits.MAX_TAGS && texts.contains(value))) {
            return;
        }
        boolean counted = texts.size() < Limits.MAX_TAGS && (values != null || tags.size() < Limits.MAX_TAGS);
        // Each value also costs an object, so that many tiny ones are bounded too.
        if (fitsOrLeftOut(counted, "tags") && admitsText("tags", name + value + " ".repeat(Long.SIZE))) {
            texts.add(value);
            tags.put(name, new Values(origin, texts));
        }
    }

    private boolean fitsOrLeftOut(boolean fits, String kind) {
        if (!fits) {
            leaveOut(kind);
        }
        return fits;
    }
}
