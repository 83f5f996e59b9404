package dev.lapwing.gdx;

import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.playback.When;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Music with an intro and a gapless loop, stems, fades, cues, and changes of track that are exact to the sample. A
 * frame is one sample of each channel. Call it on the render thread, where its listeners are called too. Only Lapwing
 * implements this interface, and may add to it.
 *
 * <p>A call is heard within 100 ms, so a change that is asked for just before its point may wait for the next. A volume,
 * pan or pitch beyond its range plays as the nearer end of it. To repeat a setting or a continuation does nothing, so a
 * game may do that in every frame.
 */
public interface LapwingMusic extends Music {
    /** Is told of each event in the first frame of the game after it has been played. */
    interface Listener {
        /** The frame of a cue has been played. */
        default void onCue(LapwingMusic music, MusicCue cue) {}

        /** A beat of music with the tag {@code bpm} has been played. Both numbers count from 0. */
        default void onBeat(LapwingMusic music, int bar, int beat) {}

        /** The music has jumped back, or has turned round in an alternating loop. */
        default void onLoop(LapwingMusic music) {}

        /** The music has stopped without completing, or is fading out, and its continuation is playing. */
        default void onContinue(LapwingMusic music, LapwingMusic next) {}

        /**
         * The music has stopped at damage in its file, or at a fault of the device. Unless overridden this throws the
         * error on the render thread, as libGDX does for its own formats.
         */
        default void onError(LapwingMusic music, GdxRuntimeException error) {
            throw error;
        }
    }

    /**
     * Sets whether to repeat the file's loop, or the whole file if it has none. What lies before the loop plays once.
     * When looping is turned off, the music runs on past the loop's end. When it is turned on after that, the music
     * jumps into the loop from the end of the file.
     */
    @Override
    void setLooping(boolean looping);

    /** Moves the volume in a straight line, to a value from 0 to 1. {@link #getVolume} returns that value at once. */
    void setVolume(float volume, float seconds);

    /** Returns the number of stems, which is 1 for a single file. */
    int getStemCount();

    /** Moves the volume of a stem, counted from 0, like {@link #setVolume(float, float)}. The two multiply. */
    void setStemVolume(int stem, float volume, float seconds);

    /** Returns the volume that was last set for a stem. */
    float getStemVolume(int stem);

    /** Sets the pitch, and with it the speed, from 0.5 to 2. */
    void setPitch(float pitch);

    /** Returns the pitch, which is 1 at first. */
    float getPitch();

    /** Returns the length in seconds, with one pass of the loop. */
    float getDuration();

    /** Returns the length in frames. */
    long getFrameCount();

    /** Returns the frames per second. */
    int getSampleRate();

    /** Returns the frame that is being heard. It moves back when the loop does. */
    long getFramePosition();

    /** Moves to a frame, or to the nearer end if there is no such frame, whether playing, paused or stopped. */
    void setFramePosition(long frame);

    /** Returns the first frame that looping repeats. */
    long getLoopStart();

    /** Returns the frame after the last that looping repeats. */
    long getLoopEnd();

    /** Returns the tags: lower-case keys such as {@code title}, each with one value or more. */
    Map<String, List<String>> getTags();

    /** Returns the first value of a tag, whatever the case of the key, or null. */
    @Nullable
    String getTag(String key);

    /** Returns the cues in the order of their frames. */
    List<MusicCue> getCues();

    /** Sets the listener, or none. */
    void setListener(@Nullable Listener listener);

    /**
     * Goes on with other music at the next point of a kind, or at this music's end. The other starts at that very sample,
     * at its own position, with its own settings and listeners. If it is paused or playing, it stops where it is until
     * then. From the point on, this music counts as stopped.
     *
     * <p>A continuation is used once, replaces an earlier one, and is dropped by {@link #stop}. It may be set before
     * playing, to make a chain. If it comes too late to replace an earlier one, it follows on from that.
     *
     * @param fadeSeconds the length of a crossfade that begins at the point and keeps its power, or 0 for a cut
     * @throws IllegalArgumentException if the other music is this one, or this one lacks the tempo or the cue
     */
    void continueAt(LapwingMusic next, When when, float fadeSeconds);

    /** Cuts to other music at the loop's end, or at the file's end if that is behind. See {@link #continueAt}. */
    default void continueAtLoopEnd(LapwingMusic next) {
        continueAt(next, When.LOOP_END, 0);
    }

    /** Goes on like {@link #continueAtLoopEnd}, or at the next cue if that comes first. */
    default void continueAtCue(LapwingMusic next) {
        continueAt(next, When.CUE.or(When.LOOP_END), 0);
    }

    /** Cuts to other music at the next cue with a label. See {@link #continueAt}. */
    default void continueAtCue(LapwingMusic next, String label) {
        continueAt(next, When.cue(label), 0);
    }

    /** Goes on with silence, like {@link #continueAt}. The music is playing until it has faded out, and does not complete. */
    void stopAt(When when, float fadeSeconds);

    /** Drops the continuation or the stop that waits, unless it is too late for that. */
    void cancelContinuation();

    /**
     * Plays a stinger over this music from the next point of a kind, or at once if this is neither playing nor paused. What
     * plays is a copy, once from the beginning, with the settings and listeners that the stinger has now. It pauses and
     * stops with this music and its continuations, and outlasts their end.
     *
     * @throws IllegalArgumentException if this music lacks the tempo or the cue
     */
    void playOver(LapwingMusic stinger, When when);
}
