package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The 128 bytes that old taggers append to any file, and their numbered genres. */
final class Id3v1 {
    static final int BYTES = 128;

    private static final String[] GENRES = """
            Blues,Classic Rock,Country,Dance,Disco,Funk,Grunge,Hip-Hop,Jazz,Metal,New Age,Oldies,Other,Pop,R&B,Rap,\
            Reggae,Rock,Techno,Industrial,Alternative,Ska,Death Metal,Pranks,Soundtrack,Euro-Techno,Ambient,Trip-Hop,\
            Vocal,Jazz+Funk,Fusion,Trance,Classical,Instrumental,Acid,House,Game,Sound Clip,Gospel,Noise,\
            Alternative Rock,Bass,Soul,Punk,Space,Meditative,Instrumental Pop,Instrumental Rock,Ethnic,Gothic,\
            Darkwave,Techno-Industrial,Electronic,Pop-Folk,Eurodance,Dream,Southern Rock,Comedy,Cult,Gangsta,Top 40,\
            Christian Rap,Pop/Funk,Jungle,Native American,Cabaret,New Wave,Psychedelic,Rave,Showtunes,Trailer,Lo-Fi,\
            Tribal,Acid Punk,Acid Jazz,Polka,Retro,Musical,Rock & Roll,Hard Rock""".split(",", -1);

    private Id3v1() {}

    static void read(ByteBuffer tag, MetadataCollector out) throws IOException {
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
        if (genre > 0 && genre < GENRES.length) {
            out.addTag(Origin.ID3V1, "genre", GENRES[genre]);
        }
    }

    /** Spells out a genre that ID3v2 gives as a number in brackets. */
    static String genre(String text) {
        if (!text.matches("\\([0-9]{1,2}\\)")) {
            return text;
        }
        int number = Integer.parseInt(text.substring(1, text.length() - 1));
        return number < GENRES.length ? GENRES[number] : text;
    }

    private static void field(ByteBuffer tag, int size, String key, MetadataCollector out) throws IOException {
        out.addTag(Origin.ID3V1, key, out.text().take(Fields.take(tag, size)).strip());
    }
}
