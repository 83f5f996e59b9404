package dev.lapwing.example;

import com.badlogic.gdx.assets.AssetManager;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.utils.Disposable;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.playback.When;

/** Two loops that take over from each other at the next bar, and the effects. The calm one has drums as a stem. */
final class Soundtrack implements LapwingMusic.Listener, Disposable {
    private static final String CALM = "calm.lpw|drums.lpw";
    private static final int DRUMS = 1;

    private final AssetManager assets = new AssetManager();
    private final LapwingMusic calm;
    private final LapwingMusic chase;
    private LapwingMusic current;
    private int beats;

    Soundtrack() {
        LapwingAudio.addLoaders(assets);
        assets.load(CALM, LapwingMusic.class);
        assets.load("chase.lpw", LapwingMusic.class);
        for (Meadow.Event event : Meadow.Event.values()) {
            assets.load(event.file, Sound.class);
        }
        assets.finishLoading();

        calm = loop(CALM);
        chase = loop("chase.lpw");
        current = calm;
        calm.setStemVolume(DRUMS, 0, 0);
        calm.play();
    }

    /** Called in each frame. To ask for the same again changes nothing. */
    void follow(Meadow meadow) {
        if (!meadow.hunting) {
            calm.setStemVolume(DRUMS, meadow.isRestless() ? 1 : 0, 1);
        }
        LapwingMusic wanted = meadow.hunting ? chase : calm;
        if (wanted.equals(current)) {
            current.cancelContinuation();
        } else {
            current.continueAt(wanted, When.BAR, 0);
        }
    }

    void play(Meadow.Event event, float pan) {
        assets.get(event.file, Sound.class).play(1, 1, pan);
    }

    LapwingMusic current() {
        return current;
    }

    int beats() {
        return beats;
    }

    @Override
    public void onBeat(LapwingMusic music, int bar, int beat) {
        beats++;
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
