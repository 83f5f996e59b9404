package dev.lapwing.vectors.frozen;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Takes streams apart, and puts true checksums around any content. Format, section 2. */
final class Records {
    static final int PACKET = 0xD0;
    static final int PATCHED_PACKET = 0xD2;
    static final int CHUNK = 0xD8;
    static final int TRAILER = 0xDF;

    private Records() {}

    /** Joins byte arrays, ASCII strings, and integers as varints. */
    static byte[] join(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Integer number) {
                int rest = number;
                for (; rest >= 0x80; rest >>= 7) {
                    out.write(rest | 0x80);
                }
                out.write(rest);
            } else {
                out.writeBytes(part instanceof String text ? text.getBytes(StandardCharsets.US_ASCII) : (byte[]) part);
            }
        }
        return out.toByteArray();
    }

    static byte[] header(int version, byte[] fields) {
        return sealed(join("macL", version, fields.length, fields));
    }

    static byte[] record(int kind, Object... fields) {
        byte[] body = join(fields);
        return sealed(join(new byte[] {(byte) 0xA7, (byte) kind}, body.length, body));
    }

    /** Splits an intact stream into its header and its records. */
    static List<byte[]> split(byte[] stream) {
        List<byte[]> parts = new ArrayList<>(List.of(Arrays.copyOf(stream, 10 + stream[5])));
        int start = parts.get(0).length;
        while (start < stream.length) {
            int at = start + 2;
            int size = 0;
            for (int shift = 0; shift == 0 || stream[at - 1] < 0; shift += 7) {
                size |= (stream[at++] & 0x7F) << shift;
            }
            parts.add(Arrays.copyOfRange(stream, start, at + size + 4));
            start = at + size + 4;
        }
        return parts;
    }

    private static byte[] sealed(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return ByteBuffer.allocate(bytes.length + 4).order(ByteOrder.LITTLE_ENDIAN).put(bytes)
                .putInt((int) crc.getValue()).array();
    }
}
