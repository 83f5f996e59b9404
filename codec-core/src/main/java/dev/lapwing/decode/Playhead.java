package dev.lapwing.decode;

import dev.lapwing.model.Loop;

/**
 * Where playback is, and how it goes on through a loop. It is arithmetic alone.
 *
 * <p>The first pass runs forwards. A loop that turns does so without repeating a frame. One repeat of an alternating
 * loop is back and forth; a backward loop jumps from its first frame to its last, and turns again after its last repeat.
 */
public final class Playhead {
    private long position;
    private boolean backwards;
    private Loop loop = Loop.of(0, 1);

    /** Endless if negative. */
    private int repeats;

    /** Where playback that is past the loop comes back to its start, or -1. */
    private long wrapAt = -1;

    /** Returns the frame that is due. */
    public long position() {
        if (!isAtTurn()) {
            return position;
        }
        if (backwards) {
            return repeatsAtTurn() ? loop.end() - 1 : loop.start() + 1;
        }
        return repeatsAtTurn() && turns() ? loop.end() - 2 : loop.start();
    }

    /** Returns whether frames are played in falling order, after a call of {@link #turn}. */
    public boolean isBackwards() {
        return backwards;
    }

    Loop loop() {
        return loop;
    }

    /** Becomes a copy of another. */
    public void set(Playhead other) {
        position = other.position;
        backwards = other.backwards;
        loop = other.loop;
        repeats = other.repeats;
        wrapAt = other.wrapAt;
    }

    /** Goes to a frame, and forwards from there. */
    public void moveTo(long frame) {
        position = frame;
        backwards = false;
    }

    /** Sets the loop. If {@code streamEnd} is not -1, playback also comes back from there. */
    public void setLoop(Loop next, int count, long streamEnd) {
        if (backwards && (next.start() != loop.start() || next.end() != loop.end())) {
            moveTo(position());
        }
        loop = next;
        repeats = count;
        wrapAt = streamEnd;
    }

    /** Makes the jump or turn that is due, if there is one. */
    public void turn() {
        if (!isAtTurn()) {
            return;
        }
        boolean repeat = repeatsAtTurn();
        position = position();
        backwards = repeat && turns();
        repeats -= repeat && repeats > 0 ? 1 : 0;
    }

    /** Returns how many frames can be played before the next jump or turn. */
    public long framesToTurn() {
        if (backwards) {
            return position + 1 - loop.start();
        }
        return repeats != 0 && position < loop.end() ? loop.end() - position : Long.MAX_VALUE;
    }

    /** Moves on by no more than {@link #framesToTurn}. */
    public void advance(long frames) {
        position += backwards ? -frames : frames;
    }

    /** Returns where playing some frames from another would end, in a stream of the given length. */
    long positionAfter(long start, long frames, long length) {
        Playhead trial = new Playhead();
        trial.set(this);
        trial.moveTo(Math.min(start, length));
        return trial.after(frames, length);
    }

    private long after(long frames, long length) {
        for (long left = frames; ; ) {
            boolean circles = isAtTurn() && position <= loop.end();
            turn();
            if (circles) {
                long passes = repeats < 0 ? left / period() : Math.min(repeats, left / period());
                left -= passes * period();
                repeats -= repeats < 0 ? 0 : (int) passes;
            }
            long run = Math.min(left, backwards ? framesToTurn() : Math.min(framesToTurn(), length - position));
            if (run == 0) {
                return position;
            }
            advance(run);
            left -= run;
        }
    }

    private boolean isAtTurn() {
        return backwards ? position < loop.start() : repeats != 0 && (position == loop.end() || position == wrapAt);
    }

    /** Whether the turn that is due begins a repeat, and is not the way forward again. */
    private boolean repeatsAtTurn() {
        return backwards ? loop.direction() == Loop.Direction.BACKWARD && repeats != 0 : position == loop.end();
    }

    private boolean turns() {
        return loop.direction() != Loop.Direction.FORWARD && loop.length() > 1;
    }

    private long period() {
        return turns() && loop.direction() == Loop.Direction.ALTERNATING ? 2 * (loop.length() - 1) : loop.length();
    }
}
