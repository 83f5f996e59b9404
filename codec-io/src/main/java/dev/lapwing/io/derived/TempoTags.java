package dev.lapwing.io.derived;

import dev.lapwing.model.Chunk;
import dev.lapwing.model.Metadata;
import dev.lapwing.playback.Tempo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the tags of a {@link Tempo} true, and in step with an {@code acid} chunk. */
public final class TempoTags {
    public static final Set<String> KEYS = Set.copyOf(
            new Tempo(1, 1, 0).addTo(Metadata.builder()).build().tags().keySet());

    private static final int ONE_SHOT = 1;
    private static final int BEATS_PER_BAR = 18;
    private static final int BPM = 20;
    private static final int COMMON_TIME = 4;

    /** A part starts on a frame, which may be a hair after the beat that was meant. */
    private static final double ON_THE_BEAT_SECONDS = 0.001;

    private static final double MICROSECONDS = 1e6;

    private TempoTags() {}

    /** Returns the metadata with the tempo of its {@code acid} chunk, unless its tags have one. */
    public static Metadata completed(Metadata source) {
        return source.sourceChunks().stream()
                .flatMap(chunk -> tempoIn(chunk).stream())
                .findFirst()
                .filter(tempo -> Tempo.of(source) == null)
                .map(tempo -> tempo.addTo(source.toBuilder()).build())
                .orElse(source);
    }

    /** Returns the metadata with another tempo, or none. An {@code acid} chunk that says otherwise leaves its pitch. */
    public static Metadata replaced(Metadata source, @Nullable Tempo tempo) {
        Metadata.Builder result = source.toBuilder();
        KEYS.forEach(result::removeTag);
        List<Chunk> agreeing = source.sourceChunks().stream()
                .filter(chunk -> tempoIn(chunk)
                        .map(stated -> Objects.equals(stated, tempo))
                        .orElse(true))
                .toList();
        if (!agreeing.equals(source.sourceChunks())) {
            result.sourceChunks(agreeing)
                    .pitch(source.pitch()
                            .or(() -> CarriedChunks.pitchIn(source))
                            .orElse(null));
        }
        return (tempo == null ? result : tempo.addTo(result)).build();
    }

    /** Returns the metadata of a part that begins after so many seconds, with its first whole bar as the downbeat. */
    static Metadata ofPart(Metadata source, double seconds) {
        Tempo tempo = Tempo.of(source);
        if (tempo == null || seconds == 0) {
            return source;
        }
        double bar = 60 / tempo.bpm() * tempo.beatsPerBar();
        double barsGone = Math.max(0, Math.ceil((seconds - tempo.downbeat() - ON_THE_BEAT_SECONDS) / bar));
        double downbeat = Math.max(0, tempo.downbeat() + barsGone * bar - seconds);
        return new Tempo(tempo.bpm(), tempo.beatsPerBar(), Math.rint(downbeat * MICROSECONDS) / MICROSECONDS)
                .addTo(source.toBuilder())
                .build();
    }

    private static Optional<Tempo> tempoIn(Chunk chunk) {
        ByteBuffer body = chunk.data().asBuffer().order(ByteOrder.LITTLE_ENDIAN);
        if (!chunk.id().equals("acid") || body.limit() < BPM + Float.BYTES || (body.get(0) & ONE_SHOT) != 0) {
            return Optional.empty();
        }
        int beats = body.getShort(BEATS_PER_BAR);
        // By way of its text, a float of 133.33 does not become 133.3300018.
        double bpm = Double.parseDouble(Float.toString(body.getFloat(BPM)));
        try {
            return Optional.of(new Tempo(bpm, beats == 0 ? COMMON_TIME : beats, 0));
        } catch (IllegalArgumentException nonsense) {
            return Optional.empty();
        }
    }
}
