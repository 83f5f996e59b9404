package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Turns the text, links and pictures of one ID3v2 tag into tags and pictures. */
final class Id3Frames {
    private static final int LATIN_1 = 0;

    private final MetadataCollector out;

    /** Before version 2.4, a date is spread over three frames. */
    private final Map<String, String> dateParts = new HashMap<>();

    Id3Frames(MetadataCollector out) {
        this.out = out;
    }

    void read(String id, ByteBuffer body) {
        switch (id) {
            case "APIC", "PIC" -> readPicture(id, body.get(), body);
            case "TXXX", "TXX" -> readDescribed("TXXX", "txxx", body.get(), body);
            case "WXXX", "WXX" -> readDescribed("WXXX", "url", body.get(), body);
            case "COMM", "COM" -> readDescribed("COMM", "comment", takeEncodingAndLanguage(body), body);
            case "USLT", "ULT" -> readLyrics(takeEncodingAndLanguage(body), body);
            case "TIPL", "TMCL", "IPLS", "IPL" -> readPairs(TagNames.ID3.key(id), body.get(), body);
            case "TYER", "TYE" -> dateParts.put("date", text(body.get(), body));
            case "TDAT", "TDA" -> dateParts.put("tdat", text(body.get(), body));
            case "TIME", "TIM" -> dateParts.put("time", text(body.get(), body));
            default -> {
                if (id.startsWith("T") || id.startsWith("W")) {
                    readValues(TagNames.ID3.key(id), id.startsWith("T") ? body.get() : LATIN_1, body);
                }
            }
        }
    }

    /** Adds what had to wait for the end of the tag. */
    void finish() {
        String date = dateParts.getOrDefault("date", "");
        String day = dateParts.getOrDefault("tdat", "");
        String time = dateParts.getOrDefault("time", "");
        if (date.matches("[0-9]{4}") && day.matches("(0[1-9]|[12][0-9]|3[01])(0[1-9]|1[0-2])")) {
            date += "-" + day.substring(2) + "-" + day.substring(0, 2);
            day = "";
            if (time.matches("([01][0-9]|2[0-3])[0-5][0-9]")) {
                date += "T" + time.substring(0, 2) + ":" + time.substring(2);
                time = "";
            }
        }
        out.addTag(Origin.ID3V2, "date", date);
        out.addTag(Origin.ID3V2, "tdat", day);
        out.addTag(Origin.ID3V2, "time", time);
    }

    private static int takeEncodingAndLanguage(ByteBuffer body) {
        int encoding = body.get();
        Fields.take(body, 3);
        return encoding;
    }

    private void readDescribed(String frameId, String unnamed, int encoding, ByteBuffer body) {
        String description = text(encoding, body);
        readValues(description.isEmpty() ? unnamed : description, frameId.equals("WXXX") ? LATIN_1 : encoding, body);
        out.spell(frameId, description);
    }

    private void readLyrics(int encoding, ByteBuffer body) {
        text(encoding, body); // A description.
        readValues("lyrics", encoding, body);
    }

    private void readValues(String key, int encoding, ByteBuffer body) {
        while (body.hasRemaining()) {
            String value = text(encoding, body);
            if (key.equals("genre")) {
                Genres.spellOut(value).forEach(genre -> out.addTag(Origin.ID3V2, key, genre));
            } else {
                out.addTag(Origin.ID3V2, key, value);
            }
        }
    }

    /** Roles and names alternate, so that none may be dropped for being empty or a repeat. */
    private void readPairs(String key, int encoding, ByteBuffer body) {
        while (body.hasRemaining()) {
            String role = text(encoding, body);
            String name = text(encoding, body);
            if (!role.isEmpty() || !name.isEmpty()) {
                out.addListItem(Origin.ID3V2, key, role);
                out.addListItem(Origin.ID3V2, key, name);
            }
        }
    }

    private void readPicture(String id, int encoding, ByteBuffer body) {
        String stated = out.text().take(id.equals("PIC") ? Fields.take(body, 3) : body);
        int type = body.get() & 0xFF;
        String description = text(encoding, body);
        String mimeType = stated.contains("/") ? stated : ImageTypes.of(body).orElse(stated);
        out.addPicture(type, mimeType, description, body);
    }

    private String text(int encoding, ByteBuffer body) {
        return switch (encoding) {
            case LATIN_1 -> out.text().takeLatin1(body);
            case 1 -> out.text().takeUtf16(body, StandardCharsets.UTF_16LE);
            case 2 -> out.text().takeUtf16(body, StandardCharsets.UTF_16BE);
            default -> out.text().take(body);
        };
    }
}
