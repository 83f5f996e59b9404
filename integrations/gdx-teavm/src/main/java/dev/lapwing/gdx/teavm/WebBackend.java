package dev.lapwing.gdx.teavm;

import com.badlogic.gdx.Audio;
import com.badlogic.gdx.audio.AudioDevice;
import com.badlogic.gdx.audio.AudioRecorder;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.internal.Backend;
import dev.lapwing.gdx.internal.Output;
import dev.lapwing.gdx.internal.WavView;
import dev.lapwing.playback.Player;
import org.jspecify.annotations.Nullable;

/** Plays music on Web Audio nodes of its own, and sounds through the engine. */
final class WebBackend extends Backend {
    private final Audio engine;
    private final Contexts contexts = new Contexts();

    WebBackend(Audio engine) {
        this.engine = engine;
    }

    @Override
    public Sound newSound(FileHandle file) {
        return engine.newSound(new WavView(file, this));
    }

    @Override
    public Output newOutput(Player player, Output.Owner owner) {
        return new WebOutput(contexts.at(player.sampleRate()), player, owner);
    }

    /** Stands in for the engine's audio, which has no registry of formats. */
    final class WithLapwing implements Audio {
        @Override
        public Sound newSound(FileHandle file) {
            return isLapwing(file) ? WebBackend.this.newSound(file) : engine.newSound(file);
        }

        @Override
        public Music newMusic(FileHandle file) {
            return isLapwing(file) ? WebBackend.this.newMusic(file) : engine.newMusic(file);
        }

        @Override
        public AudioDevice newAudioDevice(int sampleRate, boolean mono) {
            return engine.newAudioDevice(sampleRate, mono);
        }

        @Override
        public AudioRecorder newAudioRecorder(int sampleRate, boolean mono) {
            return engine.newAudioRecorder(sampleRate, mono);
        }

        @Override
        public boolean switchOutputDevice(@Nullable String identifier) {
            return engine.switchOutputDevice(identifier);
        }

        @Override
        public String[] getAvailableOutputDevices() {
            return engine.getAvailableOutputDevices();
        }

        @Override
        public void dispose() {
            engine.dispose();
        }

        private static boolean isLapwing(FileHandle file) {
            return file.extension().equalsIgnoreCase("lpw");
        }
    }
}
