package dev.lapwing.io.tags;

import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Cuts a source's metadata down to the {@link Limits}. Loops and cues have first claim, and pictures the last. */
final class Allowance {
    // The most that the container adds to a text, to a loop or a cue, and to a chunk.
    private static final int TEXT_OVERHEAD = 3;
    private static final int MARKER_BYTES = 18;
    private static final int CHUNK_OVERHEAD = 8;

    /** One chunk each for tags, loops, cues, the pitch and the release map. */
    private static final int OWN_CHUNKS = 5;

    /** The encoder adds a map to a note that has a loop and a cue. */
    private static final int RELEASE_MAP_BYTES = 1 << 18;

    private final Consumer<String> leftOut;
    private long bytes = Limits.MAX_METADATA_BYTES - OWN_CHUNKS * (CHUNK_OVERHEAD + MARKER_BYTES);
    private int chunks = Limits.MAX_CHUNKS - OWN_CHUNKS;
    private long bytesInChunk;

    private Allowance(Consumer<String> leftOut) {
        this.leftOut = leftOut;
    }

    /** Returns what fits, and tells {@code leftOut} the kind of each thing that does not. */
    static Metadata fit(Metadata all, Consumer<String> leftOut) {
        return new Allowance(leftOut).fit(all);
    }

    private Metadata fit(Metadata all) {
        Metadata.Builder kept = Metadata.builder().pitch(all.pitch().orElse(null));
        bytes -= all.loops().isEmpty() || all.cues().isEmpty() ? 0 : RELEASE_MAP_BYTES;
        kept.loops(list("loops", all.loops(), Limits.MAX_LOOPS, loop -> spend(MARKER_BYTES)));
        kept.cues(list("cues", withShortLabels(all.cues()), Limits.MAX_CUES, cue -> spend(MARKER_BYTES, cue.label())));
        list("tags", Tag.of(all), Limits.MAX_TAGS, tag -> spend(0, tag.key(), tag.value()))
                .forEach(tag -> kept.addTag(tag.key(), tag.value()));
        return kept.unknownChunks(list("chunks", all.unknownChunks(), Integer.MAX_VALUE, this::admits))
                .sourceChunks(list("chunks", all.sourceChunks(), Integer.MAX_VALUE, this::admits))
                .pictures(list("pictures", all.pictures(), Integer.MAX_VALUE, this::admits))
                .build();
    }

    private record Tag(String key, String value) {
        /** The first value of every key comes first, so that one key with thousands cannot push out the title. */
        static List<Tag> of(Metadata metadata) {
            List<Tag> tags = new ArrayList<>();
            metadata.tags().forEach((key, values) -> tags.add(new Tag(key, values.get(0))));
            metadata.tags().forEach((key, values) -> values.stream().skip(1).forEach(v -> tags.add(new Tag(key, v))));
            return tags;
        }
    }

    private <T> List<T> list(String kind, List<T> all, int most, Predicate<T> fits) {
        bytesInChunk = 0;
        List<T> kept = new ArrayList<>();
        for (T item : all) {
            if (kept.size() < most && fits.test(item)) {
                kept.add(item);
            } else {
                leftOut.accept(kind);
            }
        }
        return kept;
    }

    private List<Cue> withShortLabels(List<Cue> cues) {
        List<Cue> result = new ArrayList<>();
        for (Cue cue : cues) {
            boolean fits = sizeOf(cue.label()) <= Limits.MAX_TEXT_BYTES;
            if (!fits) {
                leftOut.accept("labels");
            }
            result.add(fits ? cue : new Cue(cue.frame(), cue.length(), ""));
        }
        return result;
    }

    private boolean admits(Chunk chunk) {
        return spendChunk(chunk.data().size());
    }

    private boolean admits(Picture picture) {
        return spendChunk(picture.data().size(), picture.mimeType(), picture.description());
    }

    private boolean spendChunk(long size, String... texts) {
        bytesInChunk = 0;
        boolean fits = chunks > 0 && spend(size + CHUNK_OVERHEAD, texts);
        chunks -= fits ? 1 : 0;
        return fits;
    }

    private boolean spend(long fixed, String... texts) {
        long size = fixed;
        for (String text : texts) {
            int textBytes = sizeOf(text);
            if (textBytes > Limits.MAX_TEXT_BYTES) {
                return false;
            }
            size += textBytes + TEXT_OVERHEAD;
        }
        if (size > bytes || bytesInChunk + size > Limits.MAX_CHUNK_BYTES - CHUNK_OVERHEAD) {
            return false;
        }
        bytes -= size;
        bytesInChunk += size;
        return true;
    }

    private static int sizeOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }
}
