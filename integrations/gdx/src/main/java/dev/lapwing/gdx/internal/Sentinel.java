package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Audio;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.Music;
import org.jspecify.annotations.Nullable;

/**
 * Silent music of the engine's own, which shows when Android's back end holds its audio. No listener is told of that: a
 * live wallpaper pauses only its audio, and an activity resumes its audio only once its window has the focus.
 */
final class Sentinel {
    private static @Nullable Sentinel current;

    private final Audio audio = Gdx.audio;
    private volatile @Nullable Music music;
    private int users;

    private Sentinel() {
        try {
            Music silence = DeviceBackend.throughFile(WavView.silence(), audio::newMusic);
            silence.setLooping(true);
            // Music that loops completes only if its MediaPlayer has failed.
            silence.setOnCompletionListener(failed -> music = null);
            music = silence;
        } catch (RuntimeException e) {
            // A full disk, for one, is no reason to have no music.
            Gdx.app.error("Lapwing", "Music will pause only with the application's listeners", e);
        }
    }

    /** Returns the application's sentinel, which plays until each user has released it. The engine disposes of it. */
    @SuppressWarnings("ReferenceEquality") // Statics outlive an application.
    static Sentinel acquire() {
        if (current == null || current.audio != Gdx.audio) {
            current = new Sentinel();
        }
        Music silence = current.music;
        if (current.users++ == 0 && silence != null) {
            silence.play();
        }
        return current;
    }

    void release() {
        Music silence = music;
        if (--users == 0 && silence != null) {
            silence.pause();
        }
    }

    /** Returns whether the engine has paused its music. Any thread may ask. */
    boolean isHeld() {
        Music silence = music;
        return silence != null && !silence.isPlaying();
    }
}
