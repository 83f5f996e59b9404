package dev.lapwing.model;

/** Hears how long work advances, and can cancel it. It is called about once a packet, on the caller's own thread. */
@FunctionalInterface
public interface Progress {
    /**
     * Reports progress.
     *
     * @param frames the frames done so far
     * @param totalFrames the frames in all, or -1 if that is not known
     * @return true to go on, false to end the work with a {@code CancelledException}
     */
    boolean proceed(long frames, long totalFrames);
}
