package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;

/** Adds .lpw to the formats of libGDX's LWJGL 3 back end. */
public final class LapwingLwjgl3 {
    private LapwingLwjgl3() {}

    /**
     * Makes {@code Gdx.audio.newMusic} and {@code newSound}, and so an {@code AssetManager}, take .lpw files. Such music
     * is a {@link dev.lapwing.gdx.LapwingMusic}, and {@link dev.lapwing.gdx.LapwingAudio} plays through OpenAL too. Call
     * it in {@code create()}, when the application exists. If audio is mocked or disabled, it does nothing.
     */
    public static void register() {
        if (Gdx.audio instanceof OpenALLwjgl3Audio audio) {
            OpenAlBackend backend = new OpenAlBackend(audio);
            audio.registerMusic("lpw", (owner, file) -> backend.newMusic(file));
            audio.registerSound("lpw", (owner, file) -> backend.newSound(file));
            backend.register();
        } else if (Gdx.audio == null && Gdx.app == null) {
            System.err.println(
                    "LapwingLwjgl3.register() did nothing, as no application runs yet. Call it in create().");
        }
    }
}
