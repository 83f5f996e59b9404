package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;

/**
 * The course of a note through a sample's audio, in frames.
 *
 * @param layout its loop, which runs forwards, and its release
 * @param attackEnd where the attack is over at the latest
 * @param turns whether the loop is one that turns, written out
 * @param heldEnd where a held note goes back to the loop's start or, without a loop, ends
 * @param liftEnd from where lifting the key changes nothing, as the note is in its recorded release
 */
record Shape(NoteLayout layout, int attackEnd, boolean turns, int heldEnd, int liftEnd) {
    /** Returns the shape of a recording as it is marked. */
    static Shape of(NoteLayout layout, int frames) {
        return new Shape(
                layout,
                layout.attackEnd(),
                false,
                layout.hasLoop() ? layout.loopEnd() : frames,
                layout.hasRelease() ? layout.sustainEnd() : frames);
    }

    /** Returns the frame that sounds after a note has been held for so many. Once it has ended, that is past all audio. */
    long heldFrame(long held) {
        return layout.hasLoop() || held < heldEnd ? layout.position(held) : Integer.MAX_VALUE;
    }
}
