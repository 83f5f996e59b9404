package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALSound;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.internal.Backend;
import dev.lapwing.gdx.internal.Output;
import dev.lapwing.gdx.internal.WavView;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Player;
import org.jspecify.annotations.Nullable;

/** Plays on the engine's own OpenAL sources. */
final class OpenAlBackend extends Backend {
    /** What OpenAL Soft takes from each speaker for a source that is straight behind. */
    private static final double BEHIND = 0.0956;

    private final OpenALLwjgl3Audio audio;

    OpenAlBackend(OpenALLwjgl3Audio audio) {
        this.audio = audio;
    }

    @Override
    public boolean takes(StreamFormat format) {
        return super.takes(format) || Layouts.isSurround(format);
    }

    /** The engine pans a mono source along a half circle behind the listener. */
    @Override
    public float monoGain(float pan) {
        double angle = Math.abs(pan) * Math.PI / 2;
        return (float) (0.5 + 0.5 * Math.sin(angle) - BEHIND * Math.cos(angle));
    }

    @Override
    public OpenAlMusic newMusic(FileHandle... stems) {
        return new OpenAlMusic(audio, stems, this);
    }

    @Override
    public OpenALSound newSound(FileHandle file) {
        return new LoopingSound(audio, new WavView(file, this));
    }

    @Override
    public @Nullable Output newOutput(Player player, Output.Owner owner) {
        return OpenAlOutput.open(audio, player, owner);
    }
}
