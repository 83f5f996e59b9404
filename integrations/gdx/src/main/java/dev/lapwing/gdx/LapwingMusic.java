package dev.lapwing.gdx;

import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.utils.GdxRuntimeException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Music with an intro and a gapless loop, a true position, cues, and changes of track that are exact to the sample. A
 * frame is one sample of each channel. Call it on the render thread, where its listeners are called too. Only Lapwing
 * implements this interface, and may add to it.
 *
 * <p>Up to half a second of audio is queued ahead. A change of looping, or a continuation, applies from the end of that
 * queue, so one that comes just before a cue or the loop's end waits for the next. Volume, pan, pausing and seeking do
 * not wait.
 */
public interface LapwingMusic extends Music {
    /** Is told of each event in the first frame of the game after it has been played. */
    interface Listener {
        /** The frame of a cue has been played. */
        default void onCue(LapwingMusic music, MusicCue cue) {}

        /** The music has jumped back, or has turned round in an alternating loop. */
        default void onLoop(LapwingMusic music) {}

        /** The music has stopped without completing, and its continuation is playing. */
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
     * Goes on with other music at the loop's end, or at the file's end if that is behind. It is as if this music were
     * stopped and the other played at that very sample: the other starts at its own position, with its own looping,
     * volume and listeners. A continuation is used once, replaces an earlier one, and is dropped by {@link #stop}. It may
     * be set before playing, to make a chain. If an earlier one is queued already, this one follows on from that.
     *
     * @throws IllegalArgumentException if the other music is this one, or has another sample rate or channel count
     */
    void continueAtLoopEnd(LapwingMusic next);

    /** Goes on like {@link #continueAtLoopEnd}, or at the next cue if that comes first. */
    void continueAtCue(LapwingMusic next);

    /**
     * Goes on like {@link #continueAtLoopEnd}, but at the next cue with a label, or when the music ends.
     *
     * @throws IllegalArgumentException also if no cue has the label
     */
    void continueAtCue(LapwingMusic next, String label);

    /** Drops the continuation, unless it is queued already. */
    void cancelContinuation();
}
