package dev.lapwing.vectors.font;

import dev.lapwing.EncoderOptions;
import dev.lapwing.font.FontFile;
import dev.lapwing.io.font.FontEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Encodes and decodes fonts in memory, and takes an SF2 apart without the library's help. */
public final class Fonts {
    private Fonts() {}

    public static byte[] encode(byte[] font, EncoderOptions options) throws IOException {
        Path file = Files.write(Files.createTempFile("lapwing-font", ".sf2"), font);
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            FontEncoder.encode(file, out, options);
            return out.toByteArray();
        } finally {
            Files.delete(file);
        }
    }

    public static FontFile open(byte[] lpsf) throws IOException {
        return new FontFile(new ByteArrayInputStream(lpsf));
    }

    public static byte[] decode(byte[] lpsf) throws IOException {
        return open(lpsf).decode().readAllBytes();
    }

    /** Returns views of the chunks in a font's lists. */
    static Map<String, ByteBuffer> chunks(byte[] sf2) {
        ByteBuffer font = ByteBuffer.wrap(sf2).order(ByteOrder.LITTLE_ENDIAN);
        Map<String, ByteBuffer> chunks = new LinkedHashMap<>();
        for (int at = 12; at < sf2.length; ) {
            String id = new String(sf2, at, 4, StandardCharsets.ISO_8859_1);
            int size = id.equals("LIST") ? 4 : font.getInt(at + 4);
            chunks.put(id, font.slice(at + 8, size).order(ByteOrder.LITTLE_ENDIAN));
            at += 8 + size;
        }
        return chunks;
    }

    /** Returns a sample's start, end, loop start or loop end. */
    static int point(byte[] sf2, int sample, int which) {
        return chunks(sf2).get("shdr").getInt(46 * sample + 20 + 4 * which);
    }

    static float[] audio(byte[] sf2, int sample) {
        ByteBuffer high = chunks(sf2).get("smpl");
        ByteBuffer low = chunks(sf2).get("sm24");
        int start = point(sf2, sample, 0);
        float[] audio = new float[point(sf2, sample, 1) - start];
        for (int i = 0; i < audio.length; i++) {
            audio[i] =
                    (256 * high.getShort(2 * (start + i)) + (low == null ? 0 : low.get(start + i) & 0xFF)) * 0x1p-23f;
        }
        return audio;
    }
}
