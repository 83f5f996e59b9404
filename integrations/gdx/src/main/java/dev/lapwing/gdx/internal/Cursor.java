package dev.lapwing.gdx.internal;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Loop;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a track in runs of neighbouring frames. A run stops at each cue and at the loop's edges. */
final class Cursor {
    private final Track track;
    private @Nullable LapwingDecoder decoder;
    private boolean placed;
    private boolean looping;
    private boolean moved;
    /** Where the last run would have gone on. */
    private long arrival;

    private long frame;
    private int step = 1;

    /** Does no work yet, so that a feed's own thread can do it. */
    Cursor(Track track, long start) {
        this.track = track;
        arrival = start;
        frame = start;
    }

    /**
     * Returns a cursor that takes this one's place, and its decoder if the track is the same. In a file with repeats, a
     * new decoder would have to go through much of what lies before the start.
     */
    Cursor replace(Track next, long start) {
        Cursor successor = new Cursor(next, start);
        if (next.equals(track)) {
            successor.decoder = decoder;
        } else {
            close();
        }
        decoder = null;
        return successor;
    }

    /** Finds where the next run starts, and which way it goes. */
    void prepare(boolean loop) throws IOException {
        LapwingDecoder decoder = decoder();
        if (loop != looping) {
            decoder.setLooping(loop);
            looping = loop;
        }
        frame = decoder.position();
        if (hasJumped()) {
            step = goesOnBackwards() ? -1 : 1;
        }
    }

    /** Reads the run, or its first frames, and returns how many. */
    int read(short[] samples, int offset, int most) throws IOException {
        int count = decoder().read(samples, offset, (int) Math.min(most, runLength()));
        if (count < 0) {
            throw new IOException("the audio ends at frame " + frame + " of " + track.frames);
        }
        arrival = frame + (long) step * count;
        moved = true;
        return count;
    }

    void close() {
        try {
            if (decoder != null) {
                decoder.close();
            }
        } catch (IOException e) {
            throw track.file.failure(e);
        }
    }

    long frame() {
        return frame;
    }

    long arrival() {
        return arrival;
    }

    /** Returns 1, or -1 in the backward pass of a loop. */
    int step() {
        return step;
    }

    /** Returns whether any frame has been read. */
    boolean hasMoved() {
        return moved;
    }

    boolean hasJumped() {
        return frame != arrival;
    }

    boolean isAtLoopEnd() {
        return hasJumped() || arrival == track.loopEnd();
    }

    boolean isAtEnd() {
        return frame == track.frames;
    }

    /** After a jump. An alternating loop turns at both ends, and a backward one at its start only when it is left. */
    private boolean goesOnBackwards() {
        Loop loop = track.loop;
        if (loop == null || loop.direction() == Loop.Direction.FORWARD || loop.length() == 1) {
            return false;
        }
        return step > 0 ? arrival == loop.end() : looping && loop.direction() == Loop.Direction.BACKWARD;
    }

    private long runLength() {
        if (step < 0) {
            int cue = track.firstCueFrom(frame) - 1;
            long stop = cue < 0 ? -1 : track.cues.get(cue).getFrame();
            return frame - Math.max(stop, track.loopStart() - 1);
        }
        int cue = track.firstCueFrom(frame + 1);
        long stop =
                cue == track.cues.size() ? track.frames : track.cues.get(cue).getFrame();
        long edge = frame < track.loopEnd() ? track.loopEnd() : track.frames;
        return Math.min(stop, edge) - frame;
    }

    private LapwingDecoder decoder() throws IOException {
        if (decoder == null) {
            decoder = track.file.open();
        }
        if (!placed) {
            decoder.setLooping(false);
            decoder.seek(frame);
            placed = true;
        }
        return decoder;
    }
}
