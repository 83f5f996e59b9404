package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Application;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.LifecycleListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Pauses, resumes and stops all music with the application. There is one listener for all, because some back ends
 * cannot lose a listener while they call them.
 */
final class Lifecycle implements LifecycleListener {
    private static @Nullable Lifecycle current;

    private final Application application = Gdx.app;
    private final List<Voice> voices = new CopyOnWriteArrayList<>();

    @SuppressWarnings("ReferenceEquality") // On Android, statics outlive an application.
    static void add(Voice voice) {
        if (current == null || current.application != Gdx.app) {
            current = new Lifecycle();
            Gdx.app.addLifecycleListener(current);
        }
        current.voices.add(voice);
    }

    static void remove(Voice voice) {
        if (current != null) {
            current.voices.remove(voice);
        }
    }

    @Override
    public void pause() {
        for (Voice voice : voices) {
            voice.halt();
        }
    }

    @Override
    public void resume() {
        for (Voice voice : voices) {
            voice.resume();
        }
    }

    @Override
    public void dispose() {
        for (Voice voice : voices) {
            voice.close();
        }
    }
}
