package dev.lapwing.gdx.internal;

/**
 * A moment in a feed at which something happens, and from which the position runs in a straight line.
 *
 * @param at the frames of the feed before it
 * @param frame the position in the music from then on
 * @param step how far each frame of the feed moves that position
 * @param last whether the music that was playing stops here
 * @param action what to do on the render thread once it has been heard
 */
record Mark(long at, long frame, int step, boolean last, Runnable action) {
    static final Runnable NOTHING = () -> {};

    long frameAt(long played) {
        return Math.max(0, frame + step * (played - at));
    }
}
