package dev.lapwing.vectors.frozen;

import static dev.lapwing.vectors.frozen.Records.join;

import dev.lapwing.coding.Trellis;
import dev.lapwing.history.Links;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The damaged and refused vectors of version 3. A damaged one has three packets, and the second has the fault that
 * it is named for. Where it can be, that is the only fault, so a decoder that lacks the one check takes the stream.
 */
final class PairFaults {
    private static final int RATE = 1000;
    private static final int STEP = 136;
    private static final PlainPayload PLAIN = new PlainPayload(RATE, Trellis.STATES_8, STEP);
    private static final byte[] GOOD = noise(PLAIN, 1);

    private PairFaults() {}

    /** Alters a payload at one of its bytes, or returns the same if that would be in vain. */
    private interface Change {
        byte[] apply(byte[] payload, int at);
    }

    static Map<String, byte[]> damaged() throws IOException {
        Map<String, Change> changes = Map.of(
                "no start marker", (payload, at) -> replaced(payload, payload.length, 0, new byte[1]),
                "first state", PairFaults::flipped,
                "second state", PairFaults::flipped,
                "spare bits", PairFaults::withoutTheFirstPairBit,
                "spare byte", (payload, at) -> replaced(payload, at, 0, new byte[1]),
                "missing byte", PairFaults::withoutADoubledByte,
                "missing bits", (payload, at) -> Arrays.copyOf(payload, at),
                "too many zeros", (payload, at) -> replaced(payload, at, 0, new byte[4]),
                "too large an index", (payload, at) -> PLAIN.of(k -> k == at ? PairVectors.LARGEST_INDEX + 1 : 1),
                "trellis 1", (payload, at) -> noise(new PlainPayload(RATE, Trellis.STATES_64, STEP), 1));
        Map<String, byte[]> streams = new HashMap<>();
        for (Map.Entry<String, Change> change : changes.entrySet()) {
            streams.put("pairs-" + change.getKey().replace(' ', '-'), search(change.getKey(), change.getValue()));
        }
        streams.put(
                "pairs-unstated-links",
                PairVectors.stream(
                        RATE, packet -> packet == 1 ? new Links().set(0, false, 0) : new Links(), GOOD, GOOD, GOOD));
        return streams;
    }

    /** Only their headers are at fault. */
    static Map<String, byte[]> refused() throws IOException {
        List<byte[]> parts = Records.split(around(GOOD));
        byte[] records = join(parts.subList(1, parts.size()).toArray());
        byte[] beforeHistory = join(RATE, 1, 0x4, 1, 0);
        return Map.of(
                "pairs-history-0", join(Records.header(3, join(beforeHistory, 0)), records),
                "version-255", join(Records.header(255, join(beforeHistory, 1)), records));
    }

    /** Tries the change at each byte of one payload after another, until the reference decoder names the fault. */
    private static byte[] search(String fault, Change change) throws IOException {
        for (int seed = 1; seed < 1000; seed++) {
            byte[] payload = noise(PLAIN, seed);
            for (int at = 0; at < payload.length; at++) {
                byte[] changed = change.apply(payload, at);
                if (changed != payload
                        && Decoding.byReference(around(changed)).features().contains(fault)) {
                    return around(changed);
                }
            }
        }
        throw new IllegalStateException("no payload has this fault: " + fault);
    }

    private static byte[] around(byte[] payload) throws IOException {
        return PairVectors.stream(RATE, packet -> new Links(), GOOD, payload, GOOD);
    }

    private static byte[] noise(PlainPayload payloads, int seed) {
        Random random = new Random(seed);
        return payloads.of(k -> k % 128 > 80 ? random.nextInt(-4, 5) : 0);
    }

    private static byte[] replaced(byte[] payload, int at, int count, byte[] others) {
        return join(Arrays.copyOf(payload, at), others, Arrays.copyOfRange(payload, at + count, payload.length));
    }

    private static byte[] flipped(byte[] payload, int at) {
        return replaced(payload, at, 1, new byte[] {(byte) (payload[at] ^ 0x80)});
    }

    /** If the symbols end with the byte that the pair bits end with, both can be read from one. */
    private static byte[] withoutADoubledByte(byte[] payload, int at) {
        return at > 0 && payload[at] == payload[at - 1] ? replaced(payload, at, 1, new byte[0]) : payload;
    }

    /** Takes the pair bits to start at a byte. */
    private static byte[] withoutTheFirstPairBit(byte[] payload, int at) {
        byte[] shifted = payload.clone();
        for (int i = at; i < payload.length; i++) {
            shifted[i] = (byte) ((payload[i] & 0xFF) >> 1 | (i > at ? payload[i - 1] << 7 : 0));
        }
        return shifted;
    }
}
