package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.alignment.ReleaseAnalysis;
import dev.lapwing.model.Loop.Direction;

/**
 * A note whose loop turns, written out as it sounds. That is a note with a forward loop, which plays and is aligned like
 * any other. The first pass runs forwards. An alternating loop then turns at both ends without repeating a frame, and a
 * backward one turns once and from then on jumps from its first frame to its last.
 */
final class Unrolled {
    final float[][] audio;
    final NoteLayout layout;

    Unrolled(float[][] recorded, int sampleRate, NoteLayout marked, Direction direction) {
        int last = marked.loopEnd() - 1;
        int turn = last - marked.loopStart();
        boolean alternating = direction == Direction.ALTERNATING;
        int loopStart = alternating ? marked.loopStart() : last;
        int loopEnd = Math.addExact(loopStart, alternating ? Math.max(1, Math.multiplyExact(2, turn)) : turn + 1);
        // The analysis looks past the loop's end, and must find there what a held note goes on with.
        int held = Math.addExact(loopEnd, marked.hasRelease() ? ReleaseAnalysis.lookAhead(sampleRate) : 0);
        int tail = marked.hasRelease() ? recorded[0].length - marked.release() : 0;
        layout = new NoteLayout(loopStart, loopEnd, marked.hasRelease() ? held : 0);
        audio = new float[recorded.length][Math.addExact(held, tail)];
        for (int channel = 0; channel < audio.length; channel++) {
            for (int frame = 0; frame < held; frame++) {
                int position = (int) layout.position(frame);
                audio[channel][frame] = recorded[channel][last - Math.abs(position - last)];
            }
            System.arraycopy(recorded[channel], marked.release(), audio[channel], held, tail);
        }
    }
}
