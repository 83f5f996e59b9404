package dev.lapwing.io.derived;

import dev.lapwing.io.tags.LoopTags;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;

/** Corrects or drops what a source says about itself when it is mixed, cut, resampled or made louder. */
public final class DerivedMetadata {
    /** Tags that were measured on the whole of the audio, in all its channels. */
    private static final Pattern MEASURED = Pattern.compile("replaygain_.*|r128_.*|itunnorm|mp3gain_.*");

    private static final Pattern LAYOUT = Pattern.compile("waveformatextensible_channel_mask|channel_?layout");

    /** Tags that state the length, or times counted from the start. */
    private static final Pattern TIMED = Pattern.compile(
            "tlen?|length|duration|itunsmpb|timecode|cuesheet|chapter[0-9]{3}.*|acoustid[ _]fingerprint");

    /** Tags that count frames at the source's rate. */
    private static final Pattern COUNTED = Pattern.compile("itunsmpb|sample_?rate|total_?samples");

    private static final long STEPS_PER_SEMITONE = 1L << 32;
    private static final int NOTES = 128;

    private DerivedMetadata() {}

    /** Returns the metadata of a mix of the channels. */
    public static Metadata ofMix(Metadata source) {
        Metadata.Builder mix = withoutTags(source, MEASURED, LAYOUT).releaseMap(null);
        return restate(source, mix, CarriedChunks::ofMix);
    }

    /** Returns the metadata of a part that begins at frame {@code start}. Loops and cues are the caller's to move. */
    public static Metadata ofPart(Metadata source, long start, int sampleRate) {
        Metadata timed = TempoTags.ofPart(TempoTags.completed(source), (double) start / sampleRate);
        Metadata.Builder part = withoutTags(restamped(timed, frames -> frames + start), MEASURED, TIMED);
        return restate(source, part, chunk -> CarriedChunks.ofPart(chunk, start));
    }

    /** Returns the metadata of the same audio at another rate. Loops and cues are the caller's to move. */
    public static Metadata atRate(Metadata source, int from, int to) {
        LongUnaryOperator scale = frames -> Math.round((double) frames * to / from);
        Metadata.Builder resampled = withoutTags(restamped(source, scale), COUNTED);
        return restate(source, resampled, chunk -> Optional.of(CarriedChunks.atRate(chunk, to, scale)));
    }

    /** Returns the metadata of the same audio after a gain. */
    public static Metadata atAnotherLevel(Metadata source) {
        return restate(
                source, withoutTags(source, MEASURED), chunk -> Optional.of(CarriedChunks.withoutLoudness(chunk)));
    }

    /** Returns the metadata of a sample that has become so many cents higher. */
    public static Metadata detuned(Metadata source, double cents) {
        Pitch old = source.pitch().or(() -> CarriedChunks.pitchIn(source)).orElse(null);
        if (old == null) {
            return source;
        }
        long steps = Math.round((old.rootNote() + (old.cents() + cents) / 100) * STEPS_PER_SEMITONE);
        long held = Math.max(0, Math.min(NOTES * STEPS_PER_SEMITONE - 1, steps));
        Metadata.Builder tuned = source.toBuilder().pitch(new Pitch((int) (held / STEPS_PER_SEMITONE), (int) held));
        return restate(source, tuned, chunk -> Optional.of(CarriedChunks.detuned(chunk, cents)));
    }

    /** Returns the metadata without loops, and without what restates them or was worked out from them. */
    public static Metadata.Builder withoutLoops(Metadata source) {
        Metadata.Builder builder = source.toBuilder().loops(List.of()).releaseMap(null);
        source.tags().forEach((key, values) -> {
            if (values.stream().anyMatch(value -> LoopTags.statesLoop(key, value))) {
                builder.removeTag(key);
                values.stream()
                        .filter(value -> !LoopTags.statesLoop(key, value))
                        .forEach(value -> builder.addTag(key, value));
            }
        });
        return builder;
    }

    /** Moves the time stamp, and drops the tags that restate the loops, which will move too. */
    private static Metadata restamped(Metadata source, LongUnaryOperator move) {
        Metadata.Builder moved = withoutLoops(source).loops(source.loops());
        source.tag("time_reference")
                .filter(frames -> frames.matches("[0-9]{1,18}"))
                .ifPresent(frames ->
                        moved.setTag("time_reference", Long.toString(move.applyAsLong(Long.parseLong(frames)))));
        return moved.build();
    }

    private static Metadata.Builder withoutTags(Metadata source, Pattern... keys) {
        Metadata.Builder builder = source.toBuilder();
        for (Pattern pattern : keys) {
            source.tags().keySet().stream().filter(pattern.asMatchPredicate()).forEach(builder::removeTag);
        }
        return builder;
    }

    private static Metadata restate(Metadata source, Metadata.Builder result, Function<Chunk, Optional<Chunk>> change) {
        return result.sourceChunks(source.sourceChunks().stream()
                        .flatMap(chunk -> change.apply(chunk).stream())
                        .toList())
                .build();
    }
}
