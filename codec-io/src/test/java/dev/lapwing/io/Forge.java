package dev.lapwing.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Puts files together by hand. A part is bytes, Latin-1 text, or a number as wide as its type. */
final class Forge {
    private Forge() {}

    static byte[] le(Object... parts) {
        return join(ByteOrder.LITTLE_ENDIAN, parts);
    }

    static byte[] be(Object... parts) {
        return join(ByteOrder.BIG_ENDIAN, parts);
    }

    static byte[] chunk(String id, Object... parts) {
        byte[] body = le(parts);
        return le(id, body.length, body, new byte[body.length % 2]);
    }

    static byte[] iffChunk(String id, Object... parts) {
        byte[] body = be(parts);
        return be(id, body.length, body, new byte[body.length % 2]);
    }

    static byte[] wav(Object... chunks) {
        return le("RIFF", le(chunks).length + 4, "WAVE", le(chunks));
    }

    static byte[] fmt(int tag, int channels, int rate, int blockBytes, int bits) {
        return chunk("fmt ", (short) tag, (short) channels, rate, 0, (short) blockBytes, (short) bits);
    }

    static byte[] fmt() {
        return fmt(1, 2, Tone.RATE, 4, 16);
    }

    static byte[] tone(int frames) {
        return Tone.pcm16(frames, ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns 200 frames of the tone, with these chunks after them. */
    static byte[] wavWith(Object... chunks) {
        return wav(fmt(), chunk("data", tone(200)), le(chunks));
    }

    static byte[] aiffWith(Object... chunks) {
        byte[] body = be(
                iffChunk("SSND", 2, 0, "xx", Tone.pcm16(203, ByteOrder.BIG_ENDIAN)),
                be(chunks),
                iffChunk("COMM", (short) 2, 200, (short) 16, (short) 0x400B, 0xFAL << 56));
        return iffChunk("FORM", "AIFF", body);
    }

    static byte[] info(String code, Object text) {
        return chunk("LIST", "INFO", chunk(code, text, "\0"));
    }

    static byte[] id3(int version, int flags, Object... frames) {
        int size = be(frames).length;
        int syncSafe = size & 0x7F | (size >> 7 & 0x7F) << 8 | (size >> 14 & 0x7F) << 16 | size >> 21 << 24;
        return be("ID3", (byte) version, (byte) 0, (byte) flags, syncSafe, be(frames));
    }

    /** Returns a frame with a plain size, which below 128 bytes is right for ID3v2.4 too. */
    static byte[] frame(String id, int flags, Object... parts) {
        return be(id, be(parts).length, (short) flags, be(parts));
    }

    static byte[] id3v1(String title) {
        return Arrays.copyOf(be("TAG", title), 128);
    }

    static byte[] peer(String name) throws IOException {
        return resource("peers/" + name);
    }

    /** Returns 200 frames of the tone as FLAC, with one more block of metadata. */
    static byte[] flacWith(int type, byte[] block) throws IOException {
        byte[] flac = peer("s16-fixed.flac");
        int afterInfo = 42;
        return be(
                Arrays.copyOf(flac, afterInfo),
                type << 24 | block.length,
                block,
                Arrays.copyOfRange(flac, afterInfo, flac.length));
    }

    static byte[] flacWithComments(String... comments) throws IOException {
        Object[] counted =
                Arrays.stream(comments).map(text -> le(text.length(), text)).toArray();
        return flacWith(4, le(0, comments.length, le(counted)));
    }

    static byte[] resource(String path) throws IOException {
        try (InputStream in = Forge.class.getResourceAsStream("/" + path)) {
            return in.readAllBytes();
        }
    }

    private static byte[] join(ByteOrder order, Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            ByteBuffer number = ByteBuffer.allocate(8).order(order);
            if (part instanceof byte[] bytes) {
                out.writeBytes(bytes);
            } else if (part instanceof String text) {
                out.writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
            } else if (part instanceof Byte value) {
                number.put(value);
            } else if (part instanceof Short value) {
                number.putShort(value);
            } else if (part instanceof Integer value) {
                number.putInt(value);
            } else if (part instanceof Float value) {
                number.putFloat(value);
            } else {
                number.putLong((Long) part);
            }
            out.write(number.array(), 0, number.position());
        }
        return out.toByteArray();
    }
}
