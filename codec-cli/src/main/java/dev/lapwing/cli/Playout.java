package dev.lapwing.cli;

import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Which frames of a stream are delivered, and so where its markers end up.
 *
 * @param start the first frame
 * @param limit the most frames to deliver, or {@link #ENDLESS}
 * @param loop the loop to repeat, which ends after {@code start}
 * @param repeats how often to repeat it in its own direction, or {@code LapwingDecoder.FOREVER}
 */
record Playout(long start, long limit, @Nullable Loop loop, int repeats) {
    static final long ENDLESS = Long.MAX_VALUE;

    /** Returns how many frames a stream of {@code frames} gives, if that is known (not -1) and they ever end. */
    OptionalLong length(long frames) {
        long length = frames < 0 ? ENDLESS : Math.min(limit, positionOf(frames));
        return length == ENDLESS ? OptionalLong.empty() : OptionalLong.of(length);
    }

    /** Moves the markers to where they are in the output, and drops those that are not in it whole. */
    Metadata apply(Metadata metadata, int sampleRate) {
        if (start == 0 && limit == ENDLESS && loop == null) {
            return metadata;
        }
        Metadata.Builder moved = DerivedMetadata.withoutLoops(DerivedMetadata.ofPart(metadata, start, sampleRate))
                .cues(List.of());
        for (Loop kept : metadata.loops()) {
            if (survives(kept.start(), kept.end())) {
                long from = positionOf(kept.start());
                moved.addLoop(new Loop(from, from + kept.length(), kept.direction(), kept.playCount()));
            }
        }
        for (Cue cue : metadata.cues()) {
            if (survives(cue.frame(), cue.frame() + cue.length())) {
                moved.addCue(new Cue(positionOf(cue.frame()), cue.length(), cue.label()));
            }
        }
        return moved.build();
    }

    private boolean survives(long from, long to) {
        boolean splitByTheJump = loop != null && from < loop.end() && to > loop.end();
        return from >= start && !splitByTheJump && positionOf(from) <= Math.min(limit, Limits.MAX_FRAMES) - (to - from);
    }

    /** Where a frame first sounds in the output. */
    private long positionOf(long frame) {
        if (loop == null || frame < loop.end()) {
            return frame - start;
        }
        boolean never = repeats < 0 || repeats > ENDLESS / 4 / loop.length();
        return never ? ENDLESS : frame - start + framesAdded(loop);
    }

    /** A turn repeats no frame, and a backward loop must run forwards once more to reach its end. */
    private long framesAdded(Loop repeated) {
        long length = repeated.length();
        return switch (length > 1 ? repeated.direction() : Loop.Direction.FORWARD) {
            case FORWARD -> repeats * length;
            case ALTERNATING -> repeats * 2L * (length - 1);
            case BACKWARD -> (repeats + 1L) * length - 2;
        };
    }
}
