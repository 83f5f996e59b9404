package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Audio;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Player;
import org.jspecify.annotations.Nullable;

/** How sound gets out on one of libGDX's back ends. */
public abstract class Backend {
    private static volatile @Nullable Backend registered;

    private @Nullable Audio audio;

    /** For the back ends. */
    protected Backend() {}

    /** Returns the back end that was registered for the present {@code Gdx.audio}, or else the portable one. */
    @SuppressWarnings("ReferenceEquality") // A later application in the same process has another.
    public static Backend current() {
        Backend backend = registered;
        return backend != null && backend.audio == Gdx.audio ? backend : new DeviceBackend();
    }

    /** Makes this the back end for as long as {@code Gdx.audio} stays what it is. */
    public final void register() {
        audio = Gdx.audio;
        registered = this;
    }

    /** Returns whether a format plays as it is. Any other is mixed down to stereo. */
    public boolean takes(StreamFormat format) {
        return format.channels() <= 2;
    }

    final int channelsFor(StreamFormat format) {
        return takes(format) ? format.channels() : 2;
    }

    /** Returns the gain at which the engine's own mono music comes out of the louder speaker, at a pan. */
    public float monoGain(float pan) {
        return 1;
    }

    /** Loads music of one stem or more, on any thread. */
    public LapwingMusic newMusic(FileHandle... stems) {
        return new StreamedMusic(stems, this, null);
    }

    /** Loads a sound, on any thread. */
    public abstract Sound newSound(FileHandle file);

    /** Returns an output for a player, or null if there is no sound device or it has no voice to spare. */
    public abstract @Nullable Output newOutput(Player player, Output.Owner owner);
}
