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
        return sealed(join("macL", new byte[] {(byte) version}, fields.length, fields));
    }

    static byte[] record(int kind, Object... fields) {
        byte[] body = join(fields);
        return sealed(join(new byte[] {(byte) 0xA7, (byte) kind}, body.length, body));
    }

    /** Splits an intact stream into its header and its records. */
    static List<byte[]> split(byte[] stream) {
        List<byte[]> parts = new ArrayList<>(List.of(Arrays.copyOf(stream, 10 + stream[5])));
        ByteBuffer in = ByteBuffer.wrap(stream).position(parts.get(0).length);
        while (in.hasRemaining()) {
            int start = in.position();
            int size = varint(in.position(start + 2));
            in.position(in.position() + size + 4);
            parts.add(Arrays.copyOfRange(stream, start, in.position()));
        }
        return parts;
    }

    /** The payload in the record of any packet but the last. */
    static byte[] payload(byte[] packet) {
        ByteBuffer in = ByteBuffer.wrap(packet).position(2);
        varint(in);
        varint(in);
        int patchSize = packet[1] == (byte) PATCHED_PACKET ? varint(in) : 0;
        return Arrays.copyOfRange(packet, in.position() + patchSize, packet.length - 4);
    }

    private static int varint(ByteBuffer in) {
        int first = in.get();
        return first >= 0 ? first : (first & 0x7F) | (varint(in) << 7);
    }

    private static byte[] sealed(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return ByteBuffer.allocate(bytes.length + 4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes)
                .putInt((int) crc.getValue())
                .array();
    }
}
