package dev.lapwing.gdx;

import com.badlogic.gdx.assets.AssetManager;
import com.badlogic.gdx.assets.loaders.FileHandleResolver;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.gdx.internal.Backend;

/**
 * Loads .lpw files as libGDX {@link Music} and {@link Sound}, on any back end. More channels than the back end takes are
 * mixed down to stereo.
 *
 * <pre>{@code
 * LapwingMusic music = LapwingAudio.newMusic(Gdx.files.internal("theme.lpw"));
 * music.setLooping(true);
 * music.play();
 * }</pre>
 */
public final class LapwingAudio {
    private LapwingAudio() {}

    /**
     * Loads music, which stays coded in memory and is decoded as it plays.
     *
     * @throws GdxRuntimeException if the file is missing, is not .lpw or cannot be opened for damage
     */
    public static LapwingMusic newMusic(FileHandle file) {
        return backend().newMusic(file);
    }

    /**
     * Decodes a whole file into one of the back end's own sounds.
     *
     * @throws GdxRuntimeException if the file is missing, is not .lpw, is damaged or decodes to more than 256 MiB
     */
    public static Sound newSound(FileHandle file) {
        return backend().newSound(file);
    }

    /**
     * Lets a manager load names that end in {@code .lpw} as {@link Sound}, {@link Music} or {@link LapwingMusic}, on its
     * loading thread. Other files keep their loaders.
     */
    public static void addLoaders(AssetManager assets) {
        FileHandleResolver resolver = assets.getFileHandleResolver();
        assets.setLoader(Sound.class, ".lpw", new AudioLoader<>(resolver, LapwingAudio::newSound));
        assets.setLoader(Music.class, ".lpw", new AudioLoader<Music>(resolver, LapwingAudio::newMusic));
        assets.setLoader(LapwingMusic.class, ".lpw", new AudioLoader<>(resolver, LapwingAudio::newMusic));
    }

    private static Backend backend() {
        Backend registered = Backend.registered();
        return registered == null ? new DeviceBackend() : registered;
    }
}
