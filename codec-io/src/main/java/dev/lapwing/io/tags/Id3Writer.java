package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes tags and pictures as ID3v2.4, the version that has UTF-8 and several values for one key. */
public final class Id3Writer {
    private static final int UTF_8 = 3;

    private Id3Writer() {}

    public static ByteBuilder write(Metadata metadata) {
        ByteBuilder frames = new ByteBuilder();
        for (Map.Entry<String, List<String>> tag : metadata.tags().entrySet()) {
            writeText(tag.getKey(), tag.getValue(), frames);
        }
        for (Picture picture : metadata.pictures()) {
            ByteBuilder body = new ByteBuilder().int8(UTF_8);
            body.text(withoutTerminators(picture.mimeType())).int8(0).int8(picture.type());
            body.text(withoutTerminators(picture.description())).int8(0).bytes(picture.data());
            writeFrame("APIC", body, frames);
        }
        return size(new ByteBuilder().text("ID3").int16(4).int8(0), frames).append(frames);
    }

    private static void writeText(String key, List<String> values, ByteBuilder frames) {
        String code = TagNames.ID3.code(key);
        ByteBuilder body = new ByteBuilder().int8(UTF_8);
        if (code == null) {
            // Upper case is the custom, but it does not come back from every alphabet.
            String upper = key.toUpperCase(Locale.ROOT);
            String name = upper.toLowerCase(Locale.ROOT).equals(key) ? upper : key;
            body.text(withoutTerminators(name)).int8(0);
        } else if (!code.startsWith("T")) {
            body.text("XXX").int8(0); // No language and no description.
        }
        writeFrame(code == null ? "TXXX" : code, body.text(String.join("\0", values)), frames);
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
