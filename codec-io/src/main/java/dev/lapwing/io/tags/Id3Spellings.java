package dev.lapwing.io.tags;

import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Metadata;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Which ID3 frame holds a tag. Programs look for "MusicBrainz Album Id" in TXXX and "iTunNORM" in COMM exactly so, while
 * keys are in lower case. Any spelling but the usual one is therefore kept in a chunk of its own: for each tag, the
 * frame's id, its description in UTF-8, and a zero byte.
 */
public final class Id3Spellings {
    public static final String CHUNK_ID = "id3n";

    /** A frame, and its description if it has one. */
    record Spelling(String frameId, String description) {}

    private final Map<String, Spelling> unusual = new LinkedHashMap<>();

    public static Id3Spellings of(Metadata metadata) {
        Id3Spellings spellings = new Id3Spellings();
        for (Chunk chunk : metadata.unknownChunks()) {
            if (chunk.id().equals(CHUNK_ID)) {
                for (String entry : new String(chunk.data().toArray(), StandardCharsets.UTF_8).split("\0", -1)) {
                    if (entry.matches("(?s)(TXXX|WXXX|COMM).+")) {
                        spellings.note(entry.substring(0, 4), entry.substring(4));
                    }
                }
            }
        }
        return spellings;
    }

    void note(String frameId, String description) {
        String key = description.toLowerCase(Locale.ROOT);
        Spelling spelling = new Spelling(frameId, description);
        if (!spelling.equals(usual(key))) {
            unusual.putIfAbsent(key, spelling);
        }
    }

    Spelling forKey(String key) {
        return unusual.getOrDefault(key, usual(key));
    }

    public void addTo(Metadata.Builder builder, Predicate<String> isKey) {
        String entries = unusual.entrySet().stream()
                .filter(entry -> isKey.test(entry.getKey()))
                .map(entry -> entry.getValue().frameId() + entry.getValue().description() + "\0")
                .collect(Collectors.joining());
        if (!entries.isEmpty()) {
            builder.addUnknownChunk(new Chunk(CHUNK_ID, Bytes.of(entries.getBytes(StandardCharsets.UTF_8))));
        }
    }

    private static Spelling usual(String key) {
        String code = TagNames.ID3.code(key);
        if (code != null) {
            return new Spelling(code, "");
        }
        // Upper case is the custom, but it does not come back from every alphabet.
        String upper = key.toUpperCase(Locale.ROOT);
        return new Spelling("TXXX", upper.toLowerCase(Locale.ROOT).equals(key) ? upper : key);
    }
}
