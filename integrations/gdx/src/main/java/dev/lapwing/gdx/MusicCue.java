package dev.lapwing.gdx;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A marked point or region in a piece of music. Immutable. */
public final class MusicCue {
    private final long frame;
    private final long length;
    private final String label;

    /** Makes a cue, which is a point if its length is 0. */
    public MusicCue(long frame, long length, String label) {
        this.frame = frame;
        this.length = length;
        this.label = Objects.requireNonNull(label, "label");
    }

    /** Returns where it is. */
    public long getFrame() {
        return frame;
    }

    /** Returns the frames in a region, or 0 for a point. */
    public long getLength() {
        return length;
    }

    /** Returns its name, or an empty string. */
    public String getLabel() {
        return label;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MusicCue cue && frame == cue.frame && length == cue.length && label.equals(cue.label);
    }

    @Override
    public int hashCode() {
        return Objects.hash(frame, length, label);
    }

    @Override
    public String toString() {
        return "cue '" + label + "' at frame " + frame;
    }
}
