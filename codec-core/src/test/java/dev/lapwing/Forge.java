package dev.lapwing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Builds and takes apart streams by the specification alone, with true checksums around any content. */
final class Forge {
    static final int PACKET = 0xD0;
    static final int LAST_PACKET = 0xD1;
    static final int CHUNK = 0xD8;
    static final int TRAILER = 0xDF;

    private Forge() {}

    /** Joins byte arrays, ASCII strings, and numbers as varints. */
    static byte[] join(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Number number) {
                long rest = number.longValue();
                for (; rest >= 0x80; rest >>= 7) {
                    out.write((int) rest | 0x80);
                }
                out.write((int) rest);
            } else {
                out.writeBytes(part instanceof String text ? text.getBytes(StandardCharsets.US_ASCII) : (byte[]) part);
            }
        }
        return out.toByteArray();
    }

    static byte[] header(int version, int sampleRate, int channels, long frames) {
        byte[] body = join(sampleRate, channels, 3, 1, frames + 1);
        return sealed(join("macL", version, body.length, body));
    }

    static byte[] header(long frames) {
        return header(1, Clip.STEREO.sampleRate(), 2, frames);
    }

    static byte[] record(int kind, Object... fields) {
        byte[] body = join(fields);
        return sealed(join(new byte[] {(byte) 0xA7, (byte) kind}, body.length, body));
    }

    static byte[] trailer(long frames, long packetBytes, long lateBytes) {
        byte[] fields =
                join(1, Clip.STEREO.sampleRate(), 2, 3, 1, frames + 1, new byte[4], packetBytes, lateBytes, 4, 0);
        return record(TRAILER, fields, new byte[] {(byte) (fields.length + 9), 0});
    }

    static byte[] sealed(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return ByteBuffer.allocate(bytes.length + 4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes)
                .putInt((int) crc.getValue())
                .array();
    }

    /** Splits a sound stream into its header and its records. */
    static List<byte[]> split(byte[] stream) {
        List<byte[]> parts = new ArrayList<>(List.of(Arrays.copyOf(stream, 10 + stream[5])));
        for (int start = parts.get(0).length; start < stream.length; ) {
            int at = start + 2;
            int length = 0;
            for (int shift = 0; shift == 0 || stream[at - 1] < 0; shift += 7) {
                length |= (stream[at++] & 0x7F) << shift;
            }
            parts.add(Arrays.copyOfRange(stream, start, at + length + 4));
            start = at + length + 4;
        }
        return parts;
    }

    /** Returns where one of those parts starts. */
    static int offsetOf(byte[] stream, int part) {
        return join(split(stream).subList(0, part).toArray()).length;
    }

    static byte[] withoutTrailer(byte[] stream) {
        return Arrays.copyOf(stream, offsetOf(stream, split(stream).size() - 1));
    }

    static byte[] flip(byte[] stream, int bit) {
        byte[] copy = stream.clone();
        copy[bit / 8] ^= (byte) (1 << bit % 8);
        return copy;
    }
}
