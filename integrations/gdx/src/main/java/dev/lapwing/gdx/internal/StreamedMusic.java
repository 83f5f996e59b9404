package dev.lapwing.gdx.internal;

import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The music of every back end: what the game has asked for. A feed reads the volatile fields on its own thread. */
public final class StreamedMusic implements LapwingMusic {
    /** What a game holds in its place, where the back end demands a class of its own. */
    public interface Face extends LapwingMusic {
        /** Returns the music behind it. */
        StreamedMusic streamed();
    }

    private static final Listener NO_LISTENER = new Listener() {};

    final Track track;
    /** Where the next feed of this music starts. */
    volatile long start;

    volatile @Nullable Continuation continuation;
    volatile boolean disposed;

    @Nullable
    Playback playback;

    float pan;

    private final Backend backend;
    private final LapwingMusic face;
    private volatile boolean looping;
    private float volume = 1;
    private Listener listener = NO_LISTENER;
    private @Nullable OnCompletionListener completion;

    /** Reads a file. Listeners are given the face, if there is one. */
    public StreamedMusic(FileHandle file, Backend backend, @Nullable Face face) {
        track = new Track(new CodedFile(file, backend));
        this.backend = backend;
        this.face = face == null ? this : face;
    }

    /** Returns the channels that are played. */
    public int channels() {
        return track.channels;
    }

    /** Returns the output, while playing or paused. */
    public @Nullable Output output() {
        return playback == null ? null : playback.output;
    }

    @Override
    public void play() {
        if (playback == null) {
            Output output = disposed ? null : backend.newOutput(track.sampleRate, track.channels);
            if (output == null) {
                return;
            }
            playback = new Playback(this, output);
        }
        playback.play();
    }

    @Override
    public void pause() {
        if (playback != null) {
            playback.pause();
        }
    }

    @Override
    public void stop() {
        release();
        continuation = null;
    }

    @Override
    public void dispose() {
        disposed = true;
        stop();
    }

    @Override
    public boolean isPlaying() {
        return playback != null && playback.isPlaying();
    }

    @Override
    public void setLooping(boolean looping) {
        boolean changed = looping != this.looping;
        this.looping = looping;
        if (changed && playback != null) {
            playback.reconsider();
        }
    }

    @Override
    public boolean isLooping() {
        return looping;
    }

    @Override
    public void setVolume(float volume) {
        setPan(pan, volume);
    }

    @Override
    public float getVolume() {
        return volume;
    }

    @Override
    public void setPan(float pan, float volume) {
        if (!(volume >= 0) || Float.isNaN(pan)) {
            throw new IllegalArgumentException("music cannot have volume " + volume + " and pan " + pan);
        }
        this.pan = pan;
        this.volume = volume;
        if (playback != null) {
            playback.output.setPan(pan, volume);
        }
    }

    @Override
    public void setPosition(float seconds) {
        setFramePosition(Math.round((double) seconds * track.sampleRate));
    }

    @Override
    public float getPosition() {
        return (float) ((double) getFramePosition() / track.sampleRate);
    }

    @Override
    public void setFramePosition(long frame) {
        long within = Math.max(0, Math.min(frame, track.frames));
        if (playback == null) {
            start = within;
        } else {
            playback.seek(within);
        }
    }

    @Override
    public long getFramePosition() {
        return playback == null ? start : playback.position();
    }

    @Override
    public float getDuration() {
        return (float) ((double) track.frames / track.sampleRate);
    }

    @Override
    public long getFrameCount() {
        return track.frames;
    }

    @Override
    public int getSampleRate() {
        return track.sampleRate;
    }

    @Override
    public long getLoopStart() {
        return track.loopStart();
    }

    @Override
    public long getLoopEnd() {
        return track.loopEnd();
    }

    @Override
    public Map<String, List<String>> getTags() {
        return track.tags;
    }

    @Override
    public @Nullable String getTag(String key) {
        List<String> values = track.tags.get(key.toLowerCase(Locale.ROOT));
        return values == null ? null : values.get(0);
    }

    @Override
    public List<MusicCue> getCues() {
        return track.cues;
    }

    @Override
    public void setOnCompletionListener(@Nullable OnCompletionListener listener) {
        completion = listener;
    }

    @Override
    public void setListener(@Nullable Listener listener) {
        this.listener = listener == null ? NO_LISTENER : listener;
    }

    @Override
    public void continueAtLoopEnd(LapwingMusic next) {
        request(Continuation.of(this, next, false, null));
    }

    @Override
    public void continueAtCue(LapwingMusic next) {
        request(Continuation.of(this, next, true, null));
    }

    @Override
    public void continueAtCue(LapwingMusic next, String label) {
        request(Continuation.of(this, next, true, label));
    }

    @Override
    public void cancelContinuation() {
        boolean changed = continuation != null;
        continuation = null;
        if (changed && playback != null) {
            playback.reconsider();
        }
    }

    /** Gives up the output, and goes back to the beginning. */
    void release() {
        if (playback != null) {
            playback.close();
            playback = null;
        }
        start = 0;
    }

    /** The end has been heard. Orders that came after it was queued are still carried out, after a gap. */
    void finish() {
        Continuation late = continuation;
        stop();
        if (late != null && !late.next.disposed) {
            late.next.play();
            reportContinuation(late.next);
        } else if (looping && track.loop != null) {
            start = track.loopStart();
            play();
            reportLoop();
        } else if (completion != null) {
            completion.onCompletion(face);
        }
    }

    void fail(GdxRuntimeException error) {
        stop();
        listener.onError(face, error);
    }

    void reportCue(MusicCue cue) {
        listener.onCue(face, cue);
    }

    void reportLoop() {
        listener.onLoop(face);
    }

    void reportContinuation(StreamedMusic next) {
        listener.onContinue(face, next.face);
    }

    private void request(Continuation wanted) {
        if (playback == null) {
            continuation = wanted;
        } else {
            playback.request(wanted);
        }
    }
}
