package dev.lapwing.gdx.internal;

import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.utils.LongMap;

/** A sound that is too long for Android's {@code SoundPool}. Each playing of it is a piece of music. */
final class LongSound implements Sound {
    /** Each playing takes an {@code AudioTrack}, of which an application has few. The oldest gives way. */
    private static final int MOST_PLAYINGS = 4;

    private final CodedFile[] file;
    private final Backend backend;
    private final LongMap<StreamedMusic> playings = new LongMap<>();
    /** Stands in for a playing that is over. */
    private final StreamedMusic none;

    private long nextId;
    private boolean disposed;

    LongSound(CodedFile file, Backend backend) {
        this.file = new CodedFile[] {file};
        this.backend = backend;
        none = new StreamedMusic(this.file, backend, null);
        none.dispose();
    }

    @Override
    public long play() {
        return play(1);
    }

    @Override
    public long play(float volume) {
        return play(volume, 1, 0);
    }

    @Override
    public long play(float volume, float pitch, float pan) {
        return start(volume, pitch, pan, false);
    }

    @Override
    public long loop() {
        return loop(1);
    }

    @Override
    public long loop(float volume) {
        return loop(volume, 1, 0);
    }

    @Override
    public long loop(float volume, float pitch, float pan) {
        return start(volume, pitch, pan, true);
    }

    @Override
    public void stop() {
        for (StreamedMusic playing : playings.values()) {
            playing.dispose();
        }
        playings.clear();
    }

    @Override
    public void pause() {
        for (StreamedMusic playing : playings.values()) {
            playing.pause();
        }
    }

    @Override
    public void resume() {
        for (StreamedMusic playing : playings.values()) {
            playing.play();
        }
    }

    @Override
    public void dispose() {
        disposed = true;
        stop();
    }

    @Override
    public void stop(long id) {
        playing(id).dispose();
        playings.remove(id);
    }

    @Override
    public void pause(long id) {
        playing(id).pause();
    }

    @Override
    public void resume(long id) {
        playing(id).play();
    }

    @Override
    public void setLooping(long id, boolean looping) {
        playing(id).setLooping(looping);
    }

    @Override
    public void setPitch(long id, float pitch) {
        playing(id).setPitch(pitch);
    }

    @Override
    public void setVolume(long id, float volume) {
        playing(id).setVolume(volume);
    }

    @Override
    public void setPan(long id, float pan, float volume) {
        playing(id).setPan(pan, volume);
    }

    private long start(float volume, float pitch, float pan, boolean looping) {
        if (disposed) {
            return -1;
        }
        if (playings.size == MOST_PLAYINGS) {
            stop(oldest());
        }
        long id = nextId++;
        StreamedMusic playing = new StreamedMusic(file, backend, null);
        playing.setPan(pan, volume);
        playing.setPitch(pitch);
        playing.setLooping(looping);
        playing.setOnCompletionListener(music -> stop(id));
        playing.play();
        playings.put(id, playing);
        return id;
    }

    private long oldest() {
        long oldest = nextId;
        for (LongMap.Entry<StreamedMusic> entry : playings) {
            oldest = Math.min(oldest, entry.key);
        }
        return oldest;
    }

    private StreamedMusic playing(long id) {
        return playings.get(id, none);
    }
}
