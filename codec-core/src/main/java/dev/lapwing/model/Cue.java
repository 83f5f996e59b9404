package dev.lapwing.model;

/**
 * A marked point or region.
 *
 * @param frame where it is
 * @param length the frames in a region, or 0 for a point
 * @param label its name, or an empty string
 */
public record Cue(long frame, long length, String label) {
    /** Refuses a position or a length out of range with an {@link IllegalArgumentException}. */
    public Cue {
        if (frame < 0 || frame > Limits.MAX_FRAMES || length < 0 || length > Limits.MAX_FRAMES) {
            throw new IllegalArgumentException("a cue cannot be at frame " + frame + " with length " + length);
        }
    }

    /** Returns a point. */
    public static Cue of(long frame, String label) {
        return new Cue(frame, 0, label);
    }
}
