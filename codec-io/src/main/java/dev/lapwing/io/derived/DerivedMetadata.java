package dev.lapwing.io.derived;

import dev.lapwing.io.tags.LoopTags;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Metadata;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Corrects or drops what a source says about itself when only a mix or a part of it is delivered. */
public final class DerivedMetadata {
    /** Tags that were measured on the whole of the audio, in all its channels. */
    private static final Pattern MEASURED = Pattern.compile("replaygain_.*|r128_.*|itunnorm|mp3gain_.*");

    private static final Pattern LAYOUT = Pattern.compile("waveformatextensible_channel_mask|channel_?layout");

    /** Tags that state the length, or times counted from the start. */
    private static final Pattern TIMED = Pattern.compile(
            "tlen?|length|duration|itunsmpb|timecode|cuesheet|chapter[0-9]{3}.*|acoustid[ _]fingerprint");

    private DerivedMetadata() {}

    /** Returns the metadata of a mix of the channels. */
    public static Metadata ofMix(Metadata source) {
        Metadata.Builder mix = withoutTags(source, MEASURED, LAYOUT).releaseMap(null);
        return restate(source, mix, CarriedChunks::ofMix);
    }

    /** Returns the metadata of a part that begins at frame {@code start}. Loops and cues are the caller's to move. */
    public static Metadata ofPart(Metadata source, long start) {
        Metadata unlooped = withoutLoops(source).loops(source.loops()).build();
        Metadata.Builder part = withoutTags(unlooped, MEASURED, TIMED);
        source.tag("time_reference")
                .filter(frames -> frames.matches("[0-9]{1,18}"))
                .ifPresent(frames -> part.setTag("time_reference", Long.toString(Long.parseLong(frames) + start)));
        return restate(source, part, chunk -> CarriedChunks.ofPart(chunk, start));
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

    private static Metadata.Builder withoutTags(Metadata source, Pattern some, Pattern others) {
        Metadata.Builder builder = source.toBuilder();
        source.tags().keySet().stream()
                .filter(some.asMatchPredicate().or(others.asMatchPredicate()))
                .forEach(builder::removeTag);
        return builder;
    }

    private static Metadata restate(Metadata source, Metadata.Builder result, Function<Chunk, Optional<Chunk>> change) {
        return result.sourceChunks(source.sourceChunks().stream()
                        .flatMap(chunk -> change.apply(chunk).stream())
                        .toList())
                .build();
    }
}
