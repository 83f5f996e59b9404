package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Tags as ffmpeg lists them: lines of key=value, in which a backslash makes any character plain. */
final class FfmpegTags {
    /** What describes the container or the coded stream, and would be false of a .lpw file. */
    private static final Pattern TECHNICAL = Pattern.compile("major_brand|minor_version|compatible_brands|handler_name"
            + "|vendor_id|encoder|id3v2_priv\\..*|(duration|bps|number_of_.*|_statistics_.*)(-\\w+)?");

    private static final Map<String, String> KEYS = Map.of(
            "album_artist", "albumartist",
            "track", "tracknumber",
            "disc", "discnumber",
            "year", "date",
            "encoded_by", "encodedby",
            "sort_name", "titlesort",
            "sort_artist", "artistsort",
            "sort_album", "albumsort");

    private FfmpegTags() {}

    /** Returns the tags of the whole file, with their keys in lower case. */
    static Map<String, String> parse(String listing) {
        Map<String, String> tags = new LinkedHashMap<>();
        StringBuilder text = new StringBuilder();
        String key = "";
        for (int i = listing.indexOf('\n') + 1; i < listing.length(); i++) {
            char letter = listing.charAt(i);
            if (letter == '=' || letter == '\n') {
                if (letter == '\n' && !key.isEmpty()) {
                    tags.put(key, text.toString());
                }
                key = letter == '=' ? text.toString().toLowerCase(Locale.ROOT) : "";
                text.setLength(0);
            } else {
                text.append(letter == '\\' && i + 1 < listing.length() ? listing.charAt(++i) : letter);
            }
        }
        return tags;
    }

    static void addTo(MetadataCollector out, Map<String, String> tags) {
        tags.forEach((key, value) -> {
            if (!TECHNICAL.matcher(key).matches() && !(key.equals("language") && value.equals("und"))) {
                out.addTag(Origin.PLAIN_TEXT, KEYS.getOrDefault(key, key), value);
            }
        });
    }
}
