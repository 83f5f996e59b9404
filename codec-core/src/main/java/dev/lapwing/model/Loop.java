package dev.lapwing.model;

/**
 * A stretch of audio that a player repeats.
 *
 * @param start the first frame
 * @param end the frame after the last; a WAV {@code smpl} chunk stores one less
 * @param direction which way the source asks for it to be played
 * @param playCount how often the source asks for it to be played, or 0 for no limit
 */
public record Loop(long start, long end, Direction direction, int playCount) {
    /** Which way a loop is played. */
    public enum Direction {
        /** From start to end. */
        FORWARD,
        /** Forward and backward in turn. */
        ALTERNATING,
        /** From end to start. */
        BACKWARD
    }

    /** Refuses an empty loop, or one out of range, with an {@link IllegalArgumentException}. */
    public Loop {
        if (start < 0 || end <= start || end > Limits.MAX_FRAMES) {
            throw new IllegalArgumentException("a loop cannot run from frame " + start + " to frame " + end);
        }
        if (playCount < 0) {
            throw new IllegalArgumentException("a loop cannot be played " + playCount + " times");
        }
    }

    /** Returns an endless forward loop; {@code end} is exclusive. */
    public static Loop of(long start, long end) {
        return new Loop(start, end, Direction.FORWARD, 0);
    }

    /** Returns the number of frames in one pass. */
    public long length() {
        return end - start;
    }
}
