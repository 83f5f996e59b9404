package dev.lapwing.gdx.internal;

/** Takes a player's frames to the sound device, and tells the player what has been heard. Called on the render thread. */
public interface Output {
    /** No output is further ahead of the ear than this. */
    int MOST_SECONDS_QUEUED = 3;

    /** Is called on the render thread, and never from within a method of the output. */
    interface Owner {
        /** The player may have events. */
        void update();

        /** The device has failed for good. */
        void fail(Throwable cause);
    }

    /** Plays on from the frame that was last heard. Silence follows the player's end. */
    void start();

    /** Tells the player now how far it has been heard. */
    void hear();

    /** The player has had a command, which should not wait behind a long queue. */
    void hurry();

    /** Falls silent, and drops what is queued. It can be started again. */
    void halt();

    /** Halts for good, and frees the device. */
    void close();
}
