package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALSound;
import com.badlogic.gdx.backends.lwjgl3.audio.Wav;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.internal.Backend;
import dev.lapwing.gdx.internal.Output;
import dev.lapwing.gdx.internal.WavView;
import dev.lapwing.model.StreamFormat;
import org.jspecify.annotations.Nullable;

/** Plays on the engine's own OpenAL sources. */
final class OpenAlBackend extends Backend {
    private final OpenALLwjgl3Audio audio;

    OpenAlBackend(OpenALLwjgl3Audio audio) {
        this.audio = audio;
    }

    @Override
    public boolean takes(StreamFormat format) {
        return super.takes(format) || Layouts.isSurround(format);
    }

    @Override
    public OpenAlMusic newMusic(FileHandle file) {
        return new OpenAlMusic(audio, file, this);
    }

    @Override
    public OpenALSound newSound(FileHandle file) {
        return new Wav.Sound(audio, new WavView(file, this));
    }

    @Override
    public @Nullable Output newOutput(int sampleRate, int channels) {
        return OpenAlOutput.open(audio, sampleRate, channels);
    }
}
