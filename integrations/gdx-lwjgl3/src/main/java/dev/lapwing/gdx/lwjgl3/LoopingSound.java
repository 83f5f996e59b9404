package dev.lapwing.gdx.lwjgl3;

import static org.lwjgl.openal.AL10.AL_BUFFER;
import static org.lwjgl.openal.AL10.alGetSourcei;
import static org.lwjgl.openal.AL10.alSourceStop;
import static org.lwjgl.openal.AL10.alSourcei;
import static org.lwjgl.openal.AL11.alBufferiv;
import static org.lwjgl.openal.SOFTLoopPoints.AL_LOOP_POINTS_SOFT;

import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import com.badlogic.gdx.backends.lwjgl3.audio.Wav;
import dev.lapwing.gdx.internal.WavView;
import dev.lapwing.model.Loop;
import org.jspecify.annotations.Nullable;

/** The engine's own sound, with the file's loop marked in its buffer. OpenAL loops only forwards. */
final class LoopingSound extends Wav.Sound {
    private final OpenALLwjgl3Audio audio;
    private @Nullable Loop unmarked;

    LoopingSound(OpenALLwjgl3Audio audio, WavView wav) {
        super(audio, wav);
        this.audio = audio;
        Loop loop = wav.loop();
        // Without a device, the engine has loaded nothing.
        unmarked = getRate() > 0 && loop != null && loop.direction() == Loop.Direction.FORWARD ? loop : null;
    }

    @Override
    public long play(float volume) {
        if (unmarked != null) {
            markLoop(super.play(0), unmarked);
        }
        return super.play(volume);
    }

    @Override
    public long loop(float volume) {
        if (unmarked != null) {
            markLoop(super.loop(0), unmarked);
        }
        return super.loop(volume);
    }

    @Override
    public void dispose() {
        unmarked = null;
        super.dispose();
    }

    /**
     * The engine shows its buffer only to a source, and sources belong to the render thread, so this takes a silent first
     * playing. A buffer can be marked only while no source has it.
     */
    private void markLoop(long playing, Loop loop) {
        if (playing == -1) {
            return;
        }
        int source = audio.getSourceId(playing);
        int buffer = alGetSourcei(source, AL_BUFFER);
        alSourceStop(source);
        alSourcei(source, AL_BUFFER, 0);
        alBufferiv(buffer, AL_LOOP_POINTS_SOFT, new int[] {(int) loop.start(), (int) loop.end()});
        unmarked = null;
    }
}
