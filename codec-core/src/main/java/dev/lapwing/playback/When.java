package dev.lapwing.playback;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The point in the music at which something is to happen: the next of its kind, after the frame that the music is on.
 * Whatever still waits when the music ends happens then, and without music it happens at once. Immutable.
 */
public final class When {
    private static final int AT_ONCE = 1;
    private static final int ON_BEAT = 2;
    private static final int ON_BAR = 4;
    private static final int ON_CUE = 8;
    private static final int AT_LOOP_END = 16;
    private static final int AT_END = 32;

    /** At once. */
    public static final When NOW = new When(AT_ONCE);

    /** On a beat of the music's {@link Tempo}. */
    public static final When BEAT = new When(ON_BEAT);

    /** On the first beat of a bar. */
    public static final When BAR = new When(ON_BAR);

    /** At any cue. */
    public static final When CUE = new When(ON_CUE);

    /** At the loop's end, whether the music is looping or not, and wherever else it jumps back or turns round. */
    public static final When LOOP_END = new When(AT_LOOP_END);

    /** After the music's last frame, which does not come while it loops. */
    public static final When END = new When(AT_END);

    private final int kinds;
    private final String[] labels;

    private When(int kinds, String... labels) {
        this.kinds = kinds;
        this.labels = labels;
    }

    /** Returns the point of a cue with a label. */
    public static When cue(String label) {
        return new When(0, label);
    }

    /** Returns the earlier of this point and another. */
    public When or(When other) {
        String[] both = Arrays.copyOf(labels, labels.length + other.labels.length);
        System.arraycopy(other.labels, 0, both, labels.length, other.labels.length);
        return new When(kinds | other.kinds, both);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof When when && kinds == when.kinds && Arrays.equals(labels, when.labels);
    }

    @Override
    public int hashCode() {
        return 31 * kinds + Arrays.hashCode(labels);
    }

    boolean isNow() {
        return includes(AT_ONCE);
    }

    boolean isAtLoopEnd() {
        return includes(AT_LOOP_END);
    }

    /** Returns whether a frame has a beat or a cue that will do. */
    boolean isAt(Marks marks, long frame) {
        int beat = marks.beatAt(frame);
        return (beat != Marks.NO_BEAT && (includes(ON_BEAT) || (includes(ON_BAR) && marks.beatInBar(beat) == 0)))
                || includesCue(marks, marks.firstCueFrom(frame), marks.firstCueFrom(frame + 1));
    }

    /**
     * Checks this point as a player would if the track were its music, since the wait for a missing one might never end.
     *
     * @throws IllegalArgumentException if the track has no tempo, or no such cue
     */
    public void checkAgainst(Track track) {
        Marks marks = track.marks;
        boolean rhythmic = includes(ON_BEAT | ON_BAR);
        if (!includes(AT_ONCE | AT_LOOP_END | AT_END)
                && !(rhythmic && marks.tempo != null)
                && !includesCue(marks, 0, marks.cues.size())) {
            String cue = labels.length == 0 ? "cues" : "cue '" + labels[0] + "'";
            throw new IllegalArgumentException("the music has no " + (rhythmic ? "tempo; give it the tag bpm" : cue));
        }
    }

    private boolean includes(int kind) {
        return (kinds & kind) != 0;
    }

    private boolean includesCue(Marks marks, int from, int to) {
        for (int cue = from; cue < to; cue++) {
            for (String label : labels) {
                if (label.equals(marks.cues.get(cue).label())) {
                    return true;
                }
            }
        }
        return from < to && includes(ON_CUE);
    }
}
