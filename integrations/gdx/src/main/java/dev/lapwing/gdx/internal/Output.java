package dev.lapwing.gdx.internal;

/** One voice of the sound device. Called on the render thread. */
public interface Output {
    /** Returns the left channel's gain at a pan, by the law of libGDX on Android. The right's is its mirror image. */
    static float leftGain(float pan) {
        return Math.max(0, Math.min(1, 1 - pan));
    }

    /**
     * Plays a feed, which never runs out, until halted.
     *
     * @param update to be run on the render thread after this call: in each frame, or whenever a mark has been passed
     */
    void start(Feed feed, Runnable update);

    /** Returns the frames that have been heard since the start. */
    long played();

    /** Sets the pan and the volume, at once. */
    void setPan(float pan, float volume);

    /** Falls silent, drops what is queued, and returns the frames that were heard. It can be started again. */
    long halt();

    /** Halts for good, and frees the voice. */
    void close();
}
