package dev.lapwing.vectors.frozen;

import static dev.lapwing.vectors.frozen.Records.header;
import static dev.lapwing.vectors.frozen.Records.join;
import static dev.lapwing.vectors.frozen.Records.record;
import static java.util.Map.entry;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Altered copies of one short stream: a header, a loop chunk, five packets and a trailer. */
final class Alterations {
    private static final int RATE = 2000;
    private static final int FRAMES = 4500;
    private static final int CENTRE = 0x4;
    private static final int SIXTEEN_BITS = 1;

    private static final int HEADER = 0;
    private static final int CHUNK = 1;
    private static final int FIRST = 2;
    private static final int MIDDLE = 4;
    private static final int LAST = 6;
    private static final int TRAILER = 7;

    private final List<byte[]> parts;

    Alterations() throws IOException {
        // The loop's patches fall just before and just after the middle packet, where its fades are.
        Metadata loop = Metadata.builder().addLoop(Loop.of(2000, 3100)).build();
        float[] sweep = new Signals(RATE, FRAMES).sweep(50, 800, 0.5);
        parts = Records.split(
                new Source("", StreamFormat.of(RATE, 1), loop, EncoderOptions.DEFAULT.withMaxVersion(1), sweep)
                        .encode());
    }

    Map<String, byte[]> harmless() {
        byte[] packets = join(range(FIRST, MIDDLE), record(Records.CHUNK, "LATE", "r"), range(MIDDLE, TRAILER));
        return Map.of("chunk-between-packets", join(range(HEADER, FIRST), packets, trailer(packets.length)));
    }

    Map<String, byte[]> damaging() {
        byte[] middle = parts.get(MIDDLE);
        byte[] ones = {-1, -1, -1, -1};
        byte[] payload = Records.payload(middle);
        byte[] spareBit = new RandomStream(1, StreamFormat.of(RATE, 1), 1).payloadWithASpareBit();
        int number = MIDDLE - FIRST;
        return Map.ofEntries(
                entry("header", flipped(HEADER)),
                entry("missing-header", replaced(HEADER)),
                entry("chunk", flipped(CHUNK)),
                entry("first-packet", flipped(FIRST)),
                entry("middle-packet", flipped(MIDDLE)),
                entry("two-packets", flipped(MIDDLE, MIDDLE + 1)),
                entry("last-packet", flipped(LAST)),
                entry("trailer", flipped(TRAILER)),
                entry("last-packet-and-trailer", flipped(LAST, TRAILER)),
                entry("cut-in-a-packet", join(range(HEADER, MIDDLE), Arrays.copyOf(middle, middle.length / 2))),
                entry("cut-between-packets", range(HEADER, LAST)),
                entry("cut-before-the-trailer", range(HEADER, TRAILER)),
                entry("missing-packet", replaced(MIDDLE)),
                entry("repeated-packet", replaced(MIDDLE, middle, middle)),
                entry("inserted-bytes", replaced(MIDDLE, "not a record", middle)),
                entry("appended-bytes", replaced(TRAILER, parts.get(TRAILER), "more")),
                entry("malformed-chunk", replaced(CHUNK, record(Records.CHUNK, "NOTE", 128, ones))),
                entry("malformed-payload", withPayload(ones)),
                entry("payload-too-short", withPayload(Arrays.copyOf(payload, payload.length - 1))),
                entry("payload-too-long", withPayload(Arrays.copyOf(payload, payload.length + 1))),
                entry("payload-with-a-spare-bit", withPayload(spareBit)),
                entry(
                        "malformed-patch",
                        replaced(MIDDLE, record(Records.PATCHED_PACKET, number, ones.length, ones, payload))),
                entry(
                        "forged-number",
                        join(header(1, fields(RATE, 1, -1)), range(FIRST, MIDDLE), record(Records.PACKET, 1 << 20))),
                entry("forged-length", join(header(1, fields(RATE, 1, 1 << 30)), range(FIRST, MIDDLE), "no record")));
    }

    Map<String, byte[]> fatal() {
        return Map.of(
                "empty", new byte[0],
                "not-lapwing", Pcm.rounded(RATE, new double[1][100]).toWav(),
                "header-and-trailer", flipped(HEADER, TRAILER),
                "newer-version", replaced(HEADER, header(2, fields(RATE, 1, FRAMES))),
                "rate-too-low", replaced(HEADER, header(1, fields(999, 1, FRAMES))),
                "rate-too-high", replaced(HEADER, header(1, fields(384_001, 1, FRAMES))),
                "too-many-channels", replaced(HEADER, header(1, fields(RATE, 65, FRAMES))),
                "too-many-loops", replaced(CHUNK, record(Records.CHUNK, "LOOP", "\0\1\0\0".repeat(1025))));
    }

    private static byte[] fields(int rate, int channels, int frames) {
        return join(rate, channels, CENTRE, SIXTEEN_BITS, frames + 1);
    }

    /** The stream's own trailer up to its peak, then another size of the packets, and no index. */
    private byte[] trailer(int packetBytes) {
        int afterPeak = 4 + fields(RATE, 1, FRAMES).length + Float.BYTES;
        byte[] body = join(Arrays.copyOfRange(parts.get(TRAILER), 3, afterPeak), packetBytes, 0, 4, 0);
        return record(Records.TRAILER, body, new byte[] {(byte) (body.length + 9), 0});
    }

    private byte[] range(int from, int to) {
        return join(parts.subList(from, to).toArray());
    }

    private byte[] replaced(int part, Object... others) {
        return join(range(HEADER, part), join(others), range(part + 1, parts.size()));
    }

    private byte[] withPayload(byte[] payload) {
        return replaced(MIDDLE, record(Records.PACKET, MIDDLE - FIRST, payload));
    }

    private byte[] flipped(int... damagedParts) {
        List<byte[]> copy = new ArrayList<>(parts);
        for (int part : damagedParts) {
            byte[] bytes = parts.get(part).clone();
            bytes[bytes.length / 2] ^= 1;
            copy.set(part, bytes);
        }
        return join(copy.toArray());
    }
}
