package dev.lapwing.alignment;

import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a recorded note, in frames. Without a loop, both of its ends are 0.
 *
 * @param loopStart the first frame of the loop that sustains the note
 * @param loopEnd the frame after its last
 * @param release the first frame of the release, or 0 if there is none
 */
public record NoteLayout(int loopStart, int loopEnd, int release) {
    /** Takes the first loop and the last cue that lie within the audio. A cue that precedes the loop is no release. */
    public static NoteLayout of(Metadata metadata, int frames) {
        Loop loop = sustainLoop(metadata, frames);
        int loopStart = loop == null ? 0 : (int) loop.start();
        int loopEnd = loop == null ? 0 : (int) loop.end();
        int release = 0;
        for (Cue cue : metadata.cues()) {
            if (cue.frame() > loopStart && cue.frame() < frames) {
                release = Math.max(release, (int) cue.frame());
            }
        }
        return new NoteLayout(loopStart, loopEnd, release);
    }

    /** Returns the first loop that lies within the audio, or null. */
    public static @Nullable Loop sustainLoop(Metadata metadata, int frames) {
        for (Loop loop : metadata.loops()) {
            if (loop.end() <= frames) {
                return loop;
            }
        }
        return null;
    }

    /** Returns whether the note can be held for ever. */
    public boolean hasLoop() {
        return loopEnd > 0;
    }

    /** Returns whether the recording has a release. */
    public boolean hasRelease() {
        return release > 0;
    }

    /** Returns the frame by which the attack is over at the latest. */
    public int attackEnd() {
        return hasLoop() ? loopStart : release;
    }

    /** Returns the end of the attack and sustain: a note can be released from any frame before it. */
    public int sustainEnd() {
        return Math.max(loopEnd, release);
    }

    /** Returns the frame of the recording that sounds after a note has been held for so many frames. */
    public long position(long held) {
        return !hasLoop() || held < loopEnd ? held : loopStart + (held - loopStart) % (loopEnd - loopStart);
    }
}
