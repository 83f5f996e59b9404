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
        return Backend.current().newMusic(file);
    }

    /**
     * Loads several files as one piece of music, whose stems stay in step to the sample. It is as long as the longest,
     * has the tags of the first, and takes its loop, its cues and its tempo each from the first that has them.
     *
     * @throws GdxRuntimeException as {@link #newMusic} does
     */
    public static LapwingMusic newStems(FileHandle... files) {
        return Backend.current().newMusic(files);
    }

    /**
     * Decodes a whole file into one of the back end's own sounds. On LWJGL 3, looping it plays its attack once and
     * then the file's loop.
     *
     * @throws GdxRuntimeException if the file is missing, is not .lpw, is damaged or decodes to more than 256 MiB
     */
    public static Sound newSound(FileHandle file) {
        return Backend.current().newSound(file);
    }

    /**
     * Lets a manager load names that end in {@code .lpw} as {@link Sound}, {@link Music} or {@link LapwingMusic}, on its
     * loading thread. Other files keep their loaders. Stems are one asset, whose name is theirs with bars between them:
     * {@code "strings.lpw|drums.lpw"}.
     */
    public static void addLoaders(AssetManager assets) {
        FileHandleResolver resolver = assets.getFileHandleResolver();
        assets.setLoader(Sound.class, ".lpw", new AudioLoader<>(resolver, LapwingAudio::onlySound));
        assets.setLoader(Music.class, ".lpw", new AudioLoader<Music>(resolver, LapwingAudio::newStems));
        assets.setLoader(LapwingMusic.class, ".lpw", new AudioLoader<>(resolver, LapwingAudio::newStems));
    }

    private static Sound onlySound(FileHandle[] files) {
        if (files.length > 1) {
            throw new GdxRuntimeException("A Sound cannot have stems; load them as LapwingMusic");
        }
        return newSound(files[0]);
    }
}
