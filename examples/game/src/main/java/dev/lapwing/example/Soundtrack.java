package dev.lapwing.example;

import com.badlogic.gdx.assets.AssetManager;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.utils.Disposable;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;

/** Two loops that take over from each other at the next bar, and the effects. */
final class Soundtrack implements LapwingMusic.Listener, Disposable {
    private final AssetManager assets = new AssetManager();
    private final LapwingMusic calm;
    private final LapwingMusic chase;
    private LapwingMusic current;
    private int bars;

    Soundtrack() {
        LapwingAudio.addLoaders(assets);
        assets.load("calm.lpw", LapwingMusic.class);
        assets.load("chase.lpw", LapwingMusic.class);
        for (Meadow.Event event : Meadow.Event.values()) {
            assets.load(event.file, Sound.class);
        }
        assets.finishLoading();

        calm = loop("calm.lpw");
        chase = loop("chase.lpw");
        current = calm;
        calm.play();
    }

    /** Called in each frame. The change waits for a cue, and each file has one at every bar. */
    void follow(boolean danger) {
        LapwingMusic wanted = danger ? chase : calm;
        if (wanted.equals(current)) {
            current.cancelContinuation();
        } else {
            current.continueAtCue(wanted);
        }
    }

    void play(Meadow.Event event, float pan) {
        assets.get(event.file, Sound.class).play(1, 1, pan);
    }

    LapwingMusic current() {
        return current;
    }

    int bars() {
        return bars;
    }

    @Override
    public void onCue(LapwingMusic music, MusicCue cue) {
        bars++;
    }

    @Override
    public void onContinue(LapwingMusic music, LapwingMusic next) {
        current = next;
        // The intro is for the start of the game only.
        music.setFramePosition(music.getLoopStart());
    }

    @Override
    public void dispose() {
        assets.dispose();
    }

    private LapwingMusic loop(String file) {
        LapwingMusic music = assets.get(file, LapwingMusic.class);
        music.setLooping(true);
        music.setListener(this);
        return music;
    }
}
