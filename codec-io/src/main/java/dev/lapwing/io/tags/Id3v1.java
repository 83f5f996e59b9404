package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import java.nio.ByteBuffer;

/** The 128 bytes that old taggers append to any file. */
final class Id3v1 {
    static final int BYTES = 128;

    private Id3v1() {}

    static void read(ByteBuffer tag, MetadataCollector out) {
        tag.position("TAG".length());
        field(tag, 30, "title", out);
        field(tag, 30, "artist", out);
        field(tag, 30, "album", out);
        field(tag, 4, "date", out);
        field(tag, 30, "comment", out);
        if (tag.get(125) == 0 && tag.get(126) != 0) {
            out.addTag(Origin.ID3V1, "tracknumber", Integer.toString(tag.get(126) & 0xFF));
        }
        int genre = tag.get(127) & 0xFF;
        // Many taggers leave the byte at zero, which would make everything Blues.
        if (genre > 0) {
            Genres.named(genre).ifPresent(name -> out.addTag(Origin.ID3V1, "genre", name));
        }
    }

    private static void field(ByteBuffer tag, int size, String key, MetadataCollector out) {
        out.addTag(
                Origin.ID3V1, key, out.text().takeLatin1(Fields.take(tag, size)).strip());
    }
}
