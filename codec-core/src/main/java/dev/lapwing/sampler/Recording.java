package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.alignment.ReleaseAnalysis;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Loop.Direction;
import dev.lapwing.model.Metadata;

/** A note's audio while it is analysed, laid out so that its loop runs forwards and its release lies in the same arrays. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Recording(float[][] audio, Shape shape) {
    static Recording of(float[][] audio, int sampleRate, Metadata metadata) {
        int frames = audio[0].length;
        NoteLayout marked = NoteLayout.of(metadata, frames);
        Loop loop = NoteLayout.sustainLoop(metadata, frames);
        return loop == null || loop.direction() == Direction.FORWARD
                ? new Recording(audio, Shape.of(marked, frames))
                : unrolled(audio, sampleRate, marked, loop.direction());
    }

    /** Puts a sample's release, or all of one that has no release cue, after what another plays while it is held. */
    static Recording joined(Sample held, Sample release) {
        Shape shape = held.shape;
        int from = release.shape.layout().release();
        int start = Math.addExact(
                shape.heldEnd(), ReleaseAnalysis.lookAhead(held.format().sampleRate()));
        float[][] audio = new float[held.audio.channels()][Math.addExact(start, release.audio.frames() - from)];
        for (int channel = 0; channel < audio.length; channel++) {
            for (int frame = 0; frame < audio[channel].length; frame++) {
                audio[channel][frame] = frame < start
                        ? held.audio.at(channel, shape.heldFrame(frame))
                        : release.audio.at(channel, (long) from + frame - start);
            }
        }
        NoteLayout layout =
                new NoteLayout(shape.layout().loopStart(), shape.layout().loopEnd(), start);
        int liftEnd = Math.min(shape.liftEnd(), shape.heldEnd());
        int attackEnd = layout.hasLoop() ? shape.attackEnd() : liftEnd;
        return new Recording(audio, new Shape(layout, attackEnd, shape.turns(), shape.heldEnd(), liftEnd));
    }

    /**
     * Writes out a loop that turns. The first pass runs forwards. An alternating loop then turns at both ends without
     * repeating a frame, and a backward one turns once and from then on jumps from its first frame to its last.
     */
    private static Recording unrolled(float[][] recorded, int sampleRate, NoteLayout marked, Direction direction) {
        int last = marked.loopEnd() - 1;
        int turn = last - marked.loopStart();
        boolean alternating = direction == Direction.ALTERNATING;
        int loopStart = alternating ? marked.loopStart() : last;
        int loopEnd = Math.addExact(loopStart, alternating ? Math.max(1, Math.multiplyExact(2, turn)) : turn + 1);
        // The analysis looks past the loop's end, and must find there what a held note goes on with.
        int held = Math.addExact(loopEnd, marked.hasRelease() ? ReleaseAnalysis.lookAhead(sampleRate) : 0);
        int tail = marked.hasRelease() ? recorded[0].length - marked.release() : 0;
        NoteLayout layout = new NoteLayout(loopStart, loopEnd, marked.hasRelease() ? held : 0);
        float[][] audio = new float[recorded.length][Math.addExact(held, tail)];
        for (int channel = 0; channel < audio.length; channel++) {
            for (int frame = 0; frame < held; frame++) {
                int position = (int) layout.position(frame);
                audio[channel][frame] = recorded[channel][last - Math.abs(position - last)];
            }
            System.arraycopy(recorded[channel], marked.release(), audio[channel], held, tail);
        }
        return new Recording(audio, new Shape(layout, marked.attackEnd(), true, loopEnd, loopEnd));
    }
}
