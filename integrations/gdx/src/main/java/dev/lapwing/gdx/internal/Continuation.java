package dev.lapwing.gdx.internal;

import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request to go on with other music. */
final class Continuation {
    final StreamedMusic next;
    private final boolean atCue;
    private final @Nullable String label;

    private Continuation(StreamedMusic next, boolean atCue, @Nullable String label) {
        this.next = next;
        this.atCue = atCue;
        this.label = label;
    }

    /** Checks a game's request. Without a label the loop's end will do, and so will any cue if {@code atCue}. */
    @SuppressWarnings("ReferenceEquality")
    static Continuation of(StreamedMusic music, LapwingMusic wanted, boolean atCue, @Nullable String label) {
        Objects.requireNonNull(wanted, "next");
        StreamedMusic next = wanted instanceof StreamedMusic.Face face ? face.streamed() : (StreamedMusic) wanted;
        Track from = music.track;
        if (next == music) {
            throw new IllegalArgumentException(from.file + " cannot go on with itself; set it to loop");
        }
        if (next.track.sampleRate != from.sampleRate || next.track.channels != from.channels) {
            throw new IllegalArgumentException(describe(from) + " cannot go on with " + describe(next.track));
        }
        Continuation continuation = new Continuation(next, atCue, label);
        if (label != null && !continuation.matches(from.cues)) {
            throw new IllegalArgumentException(from.file + " has no cue '" + label + "'");
        }
        return continuation;
    }

    boolean isDue(Track track, Cursor cursor) {
        if (cursor.isAtEnd() || (label == null && cursor.isAtLoopEnd())) {
            return true;
        }
        // The cue that the music starts on is not the next one. A jump has a frame on either side.
        return atCue
                && cursor.hasMoved()
                && (matches(track.cuesAt(cursor.arrival())) || matches(track.cuesAt(cursor.frame())));
    }

    private boolean matches(List<MusicCue> cues) {
        for (MusicCue cue : cues) {
            if (label == null || label.equals(cue.getLabel())) {
                return true;
            }
        }
        return false;
    }

    private static String describe(Track track) {
        return track.file + " (" + track.sampleRate + " Hz, " + track.channels + " ch)";
    }
}
