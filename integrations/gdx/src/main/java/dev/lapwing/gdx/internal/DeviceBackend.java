package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.StreamInfo;
import dev.lapwing.playback.Player;
import java.util.UUID;

/** Plays through what every native back end of libGDX has: an {@code AudioDevice}, and sounds from WAV. */
final class DeviceBackend extends Backend {
    /** Android's {@code SoundPool} cuts off what lies beyond a mebibyte, and does not fill that to the brim. */
    private static final int MOST_POOLED_BYTES = 1_000_000;

    private static final int LOADING_POLL_MILLIS = 2;
    private static final int LOADING_POLLS = 250;

    @Override
    public Sound newSound(FileHandle file) {
        CodedFile coded = new CodedFile(file, this);
        if (Gdx.app.getType() != ApplicationType.Android) {
            return Gdx.audio.newSound(new WavView(coded));
        }
        StreamInfo info = coded.info();
        if (info.frames() * channelsFor(info.format()) * Short.BYTES > MOST_POOLED_BYTES) {
            return new LongSound(coded, this);
        }
        Sound sound = throughFile(new WavView(coded).readBytes(), Gdx.audio::newSound);
        awaitLoading(sound);
        return sound;
    }

    @Override
    public Output newOutput(Player player, Output.Owner owner) {
        if (Gdx.app.getType() == ApplicationType.WebGL) {
            throw new GdxRuntimeException("Lapwing music in a browser needs a call of LapwingTeaVM.register()");
        }
        return new DeviceOutput(player, owner);
    }

    /** Android loads audio only by path. It has opened the file on return, so that need not stay. */
    static <T> T throughFile(byte[] wav, Factory<T> factory) {
        FileHandle copy = Gdx.files.local("lapwing-" + UUID.randomUUID() + ".wav");
        try {
            copy.writeBytes(wav, false);
            return factory.load(copy);
        } finally {
            copy.delete();
        }
    }

    /** {@code SoundPool} loads in the background, and shows that it is done only by agreeing to play. */
    private static void awaitLoading(Sound sound) {
        try {
            for (int poll = 0; poll < LOADING_POLLS; poll++) {
                long id = sound.play(0);
                if (id != -1) {
                    sound.stop(id);
                    return;
                }
                Thread.sleep(LOADING_POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Android has no {@code Function} before API 24. */
    interface Factory<T> {
        T load(FileHandle file);
    }
}
