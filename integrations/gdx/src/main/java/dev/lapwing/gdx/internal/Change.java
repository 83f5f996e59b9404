package dev.lapwing.gdx.internal;

import dev.lapwing.playback.Player;
import dev.lapwing.playback.When;
import org.jspecify.annotations.Nullable;

/** A game's request to go on with other music, or with silence. */
final class Change {
    final @Nullable StreamedMusic next;
    private final When when;
    private final float seconds;

    Change(@Nullable StreamedMusic next, When when, float seconds) {
        this.next = next;
        this.when = when;
        this.seconds = seconds;
    }

    /**
     * Returns the same point in a form that a player never refuses. The player would check it against the music that it
     * is reading, which may be later than the one that the game has heard of.
     */
    static When unchecked(When when) {
        return when.or(When.END);
    }

    boolean isNow() {
        return when.or(When.NOW).equals(when);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean repeats(@Nullable Change other) {
        return other != null && next == other.next && when.equals(other.when) && seconds == other.seconds;
    }

    void queueIn(Player player) {
        player.queue(next == null ? null : next.track, unchecked(when), seconds);
    }
}
