package dev.lapwing.io.derived;

import dev.lapwing.io.tags.Markers;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/** The fields of carried WAV chunks that describe the samples. All else in them stays byte for byte. */
public final class CarriedChunks {
    // Broadcast WAV (EBU Tech 3285).
    private static final int TIME_REFERENCE = 338;
    private static final int VERSION = 346;
    private static final int LOUDNESS = 412;
    private static final int LOUDNESS_END = 422;
    private static final short NOT_MEASURED = 0x7FFF;

    // The cart chunk (AES46): eight timers, each a code and a count of frames.
    private static final int TIMERS = 684;
    private static final int TIMERS_END = 748;

    private static final int HAS_ROOT = 2;

    // Where each chunk has numbers of more than a byte.
    private static final Map<String, List<Integer>> INTS = Map.of(
            "bext", List.of(338, 342),
            "acid", List.of(0, 8, 12, 20),
            "cart", List.of(680, 688, 696, 704, 712, 720, 728, 736, 744));
    private static final Map<String, List<Integer>> SHORTS =
            Map.of("bext", List.of(346, 412, 414, 416, 418, 420), "acid", List.of(4, 6, 16, 18));

    private static final List<String> IXML_LOUDNESS = List.of(
            "LOUDNESS",
            "BWF_LOUDNESS_VALUE",
            "BWF_LOUDNESS_RANGE",
            "BWF_MAX_TRUE_PEAK_LEVEL",
            "BWF_MAX_MOMENTARY_LOUDNESS",
            "BWF_MAX_SHORT_TERM_LOUDNESS");

    private CarriedChunks() {}

    /** Returns the chunk for samples that are stored in so many bits. */
    public static Chunk atDepth(Chunk chunk, int bits) {
        return chunk.id().equals("iXML")
                ? new Xml(chunk).set("AUDIO_BIT_DEPTH", bits).toChunk()
                : chunk;
    }

    /** Returns the pitch that an {@code inst} or {@code acid} chunk states, which {@code smpl} must not contradict. */
    public static Optional<Pitch> pitchIn(Metadata metadata) {
        int cents = -1;
        for (Chunk chunk : metadata.sourceChunks()) {
            ByteBuffer body = chunk.data().asBuffer();
            if (chunk.id().equals("inst") && body.limit() >= 2) {
                // The fine tuning is the correction to make in playing, so the recording lies to the other side.
                cents = 100 * body.get(0) - body.get(1);
            } else if (chunk.id().equals("acid") && cents < 0 && body.limit() > 4 && (body.get(0) & HAS_ROOT) != 0) {
                cents = 100 * body.get(4);
            }
        }
        return Markers.pitchOf(cents);
    }

    /** Returns the body of a chunk of a big-endian file with its numbers as a little-endian file has them. */
    public static ByteBuffer toLittleEndian(String id, ByteBuffer body) {
        if (body.order().equals(ByteOrder.BIG_ENDIAN)) {
            ByteBuffer little = body.duplicate().order(ByteOrder.LITTLE_ENDIAN);
            INTS.getOrDefault(id, List.of()).stream()
                    .filter(at -> at + Integer.BYTES <= body.limit())
                    .forEach(at -> little.putInt(at, body.getInt(at)));
            SHORTS.getOrDefault(id, List.of()).stream()
                    .filter(at -> at + Short.BYTES <= body.limit())
                    .forEach(at -> little.putShort(at, body.getShort(at)));
        }
        return body;
    }

    static Chunk withoutLoudness(Chunk chunk) {
        return switch (chunk.id()) {
            case "bext" -> edited(chunk, CarriedChunks::forgetLoudness);
            case "iXML" -> new Xml(chunk).remove(IXML_LOUDNESS).toChunk();
            default -> chunk;
        };
    }

    static Optional<Chunk> ofMix(Chunk chunk) {
        Chunk mixed = chunk.id().equals("iXML")
                ? new Xml(chunk).remove(List.of("TRACK_LIST")).toChunk()
                : chunk;
        return describesObjects(chunk) ? Optional.empty() : Optional.of(withoutLoudness(mixed));
    }

    static Optional<Chunk> ofPart(Chunk chunk, long start) {
        // An acid chunk counts the beats of the whole.
        return describesObjects(chunk) || chunk.id().equals("acid")
                ? Optional.empty()
                : Optional.of(withoutLoudness(retimed(chunk, frames -> frames + start)));
    }

    static Chunk atRate(Chunk chunk, int rate, LongUnaryOperator scale) {
        Chunk moved = retimed(chunk, scale);
        return chunk.id().equals("iXML")
                ? new Xml(moved)
                        .set("FILE_SAMPLE_RATE", rate)
                        .set("TIMESTAMP_SAMPLE_RATE", rate)
                        .toChunk()
                : moved;
    }

    static Chunk detuned(Chunk chunk, double cents) {
        return chunk.id().equals("inst") && chunk.data().size() >= 2
                ? edited(chunk, inst -> {
                    int pitch = 100 * inst.get(0) - inst.get(1) + (int) Math.round(cents);
                    int note = Math.max(0, Math.min(Byte.MAX_VALUE, (pitch + 50) / 100));
                    inst.put(0, (byte) note).put(1, (byte) (100 * note - pitch));
                })
                : chunk;
    }

    /** Moves the time stamps, and drops the points that are counted in frames from the start. */
    private static Chunk retimed(Chunk chunk, LongUnaryOperator move) {
        return switch (chunk.id()) {
            case "bext" -> edited(chunk, bext -> restamp(bext, move));
            case "cart" -> edited(chunk, CarriedChunks::clearTimers);
            case "iXML" ->
                new Xml(chunk)
                        .remove(List.of("SYNC_POINT_LIST"))
                        .change("TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI", "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO", move)
                        .change("BWF_TIME_REFERENCE_HIGH", "BWF_TIME_REFERENCE_LOW", move)
                        .toChunk();
            default -> chunk;
        };
    }

    /** The Audio Definition Model gives each track a place and a time. Other XML in axml, such as an ISRC, does not. */
    private static boolean describesObjects(Chunk chunk) {
        return chunk.id().equals("chna") || (chunk.id().equals("axml") && new Xml(chunk).has("audioFormatExtended"));
    }

    private static void restamp(ByteBuffer bext, LongUnaryOperator move) {
        if (bext.limit() >= TIME_REFERENCE + Long.BYTES) {
            bext.putLong(TIME_REFERENCE, move.applyAsLong(bext.getLong(TIME_REFERENCE)));
        }
    }

    private static void forgetLoudness(ByteBuffer bext) {
        if (bext.limit() >= LOUDNESS_END && bext.getShort(VERSION) >= 2) {
            for (int at = LOUDNESS; at < LOUDNESS_END; at += Short.BYTES) {
                bext.putShort(at, NOT_MEASURED);
            }
        }
    }

    private static void clearTimers(ByteBuffer cart) {
        if (cart.limit() >= TIMERS_END) {
            cart.put(TIMERS, new byte[TIMERS_END - TIMERS]);
        }
    }

    private static Chunk edited(Chunk chunk, Consumer<ByteBuffer> edit) {
        byte[] bytes = chunk.data().toArray();
        edit.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        return new Chunk(chunk.id(), Bytes.of(bytes));
    }
}
