package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.io.tags.Id3Spellings.Spelling;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.util.List;
import java.util.Set;

/** Writes tags and pictures as ID3v2.4, the version that has UTF-8 and several values for one key. */
public final class Id3Writer {
    private static final int UTF_8 = 3;
    private static final Set<String> WITH_LANGUAGE = Set.of("COMM", "USLT");

    private Id3Writer() {}

    public static ByteBuilder write(Metadata metadata) {
        ByteBuilder frames = new ByteBuilder();
        Id3Spellings spellings = Id3Spellings.of(metadata);
        metadata.tags().forEach((key, values) -> writeTag(spellings.forKey(key), values, frames));
        for (Picture picture : metadata.pictures()) {
            ByteBuilder body = new ByteBuilder().int8(UTF_8);
            body.text(withoutTerminators(picture.mimeType())).int8(0).int8(picture.type());
            body.text(withoutTerminators(picture.description())).int8(0).bytes(picture.data());
            writeFrame("APIC", body, frames);
        }
        return size(new ByteBuilder().text("ID3").int16(4).int8(0), frames).append(frames);
    }

    private static void writeTag(Spelling spelling, List<String> values, ByteBuilder frames) {
        String id = spelling.frameId();
        boolean link = id.startsWith("W");
        // A link frame has room for one link.
        for (String text : link ? values : List.of(String.join("\0", values))) {
            ByteBuilder body = new ByteBuilder();
            if (!link || id.equals("WXXX")) {
                body.int8(UTF_8);
            }
            if (WITH_LANGUAGE.contains(id)) {
                body.text("XXX"); // Unknown.
            }
            if (WITH_LANGUAGE.contains(id) || id.endsWith("XXX")) {
                body.text(withoutTerminators(spelling.description())).int8(0);
            }
            writeFrame(id, body.text(text), frames);
        }
    }

    private static void writeFrame(String id, ByteBuilder body, ByteBuilder frames) {
        size(frames.text(id), body).int16(0).append(body);
    }

    private static ByteBuilder size(ByteBuilder out, ByteBuilder body) {
        for (int shift = 21; shift >= 0; shift -= 7) {
            out.int8((body.size() >> shift) & 0x7F);
        }
        return out;
    }

    private static String withoutTerminators(String text) {
        return text.replace('\0', ' ');
    }
}
