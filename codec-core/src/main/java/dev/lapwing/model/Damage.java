package dev.lapwing.model;

import java.io.Serializable;

/**
 * One damaged spot in a stream. Both ranges exclude their ends.
 *
 * @param startByte the first byte that could not be used
 * @param endByte where usable bytes resume; equal to {@code startByte} when bytes are missing instead
 * @param startFrame the first frame that differs from the undamaged stream's
 * @param endFrame the frame from which they agree again; equal to {@code startFrame} when no audio is lost
 * @param cause what was wrong, in words
 */
public record Damage(long startByte, long endByte, long startFrame, long endFrame, String cause)
        implements Serializable {
    /** Returns the number of frames that are silent or faded. */
    public long lostFrames() {
        return endFrame - startFrame;
    }
}
