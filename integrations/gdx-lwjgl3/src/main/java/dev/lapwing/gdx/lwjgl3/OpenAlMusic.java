package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALMusic;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;
import dev.lapwing.gdx.internal.StreamedMusic;
import dev.lapwing.playback.When;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Our music in the class that the engine's registry demands. It uses none of that class's playing, whose position is a
 * sum of floats and whose seek decodes from the beginning.
 */
final class OpenAlMusic extends OpenALMusic implements StreamedMusic.Face {
    private final StreamedMusic music;

    OpenAlMusic(OpenALLwjgl3Audio audio, FileHandle[] stems, OpenAlBackend backend) {
        super(audio, stems.length == 0 ? null : stems[0]);
        music = new StreamedMusic(stems, backend, this);
        setup(music.channels(), Short.SIZE, music.getSampleRate());
    }

    @Override
    public StreamedMusic streamed() {
        return music;
    }

    /** Games use the source for what libGDX lacks, such as filters. */
    @Override
    public int getSourceId() {
        return music.output() instanceof OpenAlOutput output ? output.source() : -1;
    }

    @Override
    public int read(byte[] buffer) {
        throw new UnsupportedOperationException("read the samples of " + file + " with a LapwingDecoder");
    }

    @Override
    public void reset() {
        music.setFramePosition(0);
    }

    @Override
    public void play() {
        music.play();
    }

    @Override
    public void pause() {
        music.pause();
    }

    @Override
    public void stop() {
        music.stop();
    }

    @Override
    public void dispose() {
        music.dispose();
    }

    @Override
    public boolean isPlaying() {
        return music.isPlaying();
    }

    @Override
    public void setLooping(boolean looping) {
        music.setLooping(looping);
    }

    @Override
    public boolean isLooping() {
        return music.isLooping();
    }

    @Override
    public void setVolume(float volume) {
        music.setVolume(volume);
    }

    @Override
    public float getVolume() {
        return music.getVolume();
    }

    @Override
    public void setVolume(float volume, float seconds) {
        music.setVolume(volume, seconds);
    }

    @Override
    public int getStemCount() {
        return music.getStemCount();
    }

    @Override
    public void setStemVolume(int stem, float volume, float seconds) {
        music.setStemVolume(stem, volume, seconds);
    }

    @Override
    public float getStemVolume(int stem) {
        return music.getStemVolume(stem);
    }

    @Override
    public void setPitch(float pitch) {
        music.setPitch(pitch);
    }

    @Override
    public float getPitch() {
        return music.getPitch();
    }

    @Override
    public void setPan(float pan, float volume) {
        music.setPan(pan, volume);
    }

    @Override
    public void setPosition(float seconds) {
        music.setPosition(seconds);
    }

    @Override
    public float getPosition() {
        return music.getPosition();
    }

    @Override
    public void setFramePosition(long frame) {
        music.setFramePosition(frame);
    }

    @Override
    public long getFramePosition() {
        return music.getFramePosition();
    }

    @Override
    public float getDuration() {
        return music.getDuration();
    }

    @Override
    public long getFrameCount() {
        return music.getFrameCount();
    }

    @Override
    public int getSampleRate() {
        return music.getSampleRate();
    }

    @Override
    public long getLoopStart() {
        return music.getLoopStart();
    }

    @Override
    public long getLoopEnd() {
        return music.getLoopEnd();
    }

    @Override
    public Map<String, List<String>> getTags() {
        return music.getTags();
    }

    @Override
    public @Nullable String getTag(String key) {
        return music.getTag(key);
    }

    @Override
    public List<MusicCue> getCues() {
        return music.getCues();
    }

    @Override
    public void setOnCompletionListener(@Nullable OnCompletionListener listener) {
        music.setOnCompletionListener(listener);
    }

    @Override
    public void setListener(@Nullable Listener listener) {
        music.setListener(listener);
    }

    @Override
    public void continueAt(LapwingMusic next, When when, float fadeSeconds) {
        music.continueAt(next, when, fadeSeconds);
    }

    @Override
    public void stopAt(When when, float fadeSeconds) {
        music.stopAt(when, fadeSeconds);
    }

    @Override
    public void playOver(LapwingMusic stinger, When when) {
        music.playOver(stinger, when);
    }

    @Override
    public void cancelContinuation() {
        music.cancelContinuation();
    }
}
