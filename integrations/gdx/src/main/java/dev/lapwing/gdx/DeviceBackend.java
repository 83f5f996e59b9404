package dev.lapwing.gdx;

import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import com.badlogic.gdx.utils.StreamUtils;
import dev.lapwing.gdx.internal.Backend;
import dev.lapwing.gdx.internal.Output;
import dev.lapwing.gdx.internal.WavView;
import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;

/** Plays through what every native back end of libGDX has: an {@code AudioDevice}, and sounds from WAV. */
final class DeviceBackend extends Backend {
    @Override
    public Sound newSound(FileHandle file) {
        WavView wav = new WavView(file, this);
        ApplicationType type = Gdx.app.getType();
        return type == ApplicationType.Android || type == ApplicationType.iOS
                ? throughFile(wav, file)
                : Gdx.audio.newSound(wav);
    }

    @Override
    public Output newOutput(int sampleRate, int channels) {
        if (Gdx.app.getType() == ApplicationType.WebGL) {
            throw new GdxRuntimeException("Lapwing music in a browser needs a call of LapwingTeaVM.register()");
        }
        return new DeviceOutput(sampleRate, channels);
    }

    /** Phones load sounds only by path. They have read or opened the file on return, so it need not stay. */
    private static Sound throughFile(WavView wav, FileHandle source) {
        FileHandle copy = Gdx.files.local("lapwing-" + UUID.randomUUID() + ".wav");
        try {
            try (OutputStream out = copy.write(false)) {
                StreamUtils.copyStream(wav.read(), out);
            }
            return Gdx.audio.newSound(copy);
        } catch (IOException e) {
            throw new GdxRuntimeException("Cannot decode " + source + " to " + copy + ": " + e.getMessage(), e);
        } finally {
            copy.delete();
        }
    }
}
