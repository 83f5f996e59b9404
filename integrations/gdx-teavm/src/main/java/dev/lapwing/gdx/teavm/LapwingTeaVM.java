package dev.lapwing.gdx.teavm;

import com.badlogic.gdx.Gdx;

/** Adds .lpw to the formats of libGDX's TeaVM back end. */
public final class LapwingTeaVM {
    private LapwingTeaVM() {}

    /**
     * Makes {@link dev.lapwing.gdx.LapwingAudio}, {@code Gdx.audio.newMusic} and {@code newSound} take .lpw files. Call
     * it in {@code create()}. It wraps {@code Gdx.audio}, which keeps all other formats. A browser holds music back until
     * the page gets its first click or key.
     *
     * @throws IllegalStateException if the back end has not loaded its audio yet
     */
    public static void register() {
        if (Gdx.audio == null) {
            throw new IllegalStateException("there is no Gdx.audio yet: call LapwingTeaVM.register() in create()");
        }
        if (!(Gdx.audio instanceof WebBackend.WithLapwing)) {
            WebBackend backend = new WebBackend(Gdx.audio);
            Gdx.audio = backend.new WithLapwing();
            backend.register();
        }
    }
}
