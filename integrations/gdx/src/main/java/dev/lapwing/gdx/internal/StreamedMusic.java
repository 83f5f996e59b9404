package dev.lapwing.gdx.internal;

import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.math.MathUtils;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The music of every back end: a track of the core's player, in libGDX's terms. */
@SuppressWarnings("ReferenceEquality")
public final class StreamedMusic implements LapwingMusic {
    /** What a game holds in its place, where the back end demands a class of its own. */
    public interface Face extends LapwingMusic {
        /** Returns the music behind it. */
        StreamedMusic streamed();
    }

    private static final Listener NO_LISTENER = new Listener() {};
    private static final float LONGEST_FADE_SECONDS = 86_400;

    final Track track;
    /** The voice that its track was last given to, where it may be playing, waiting or over. */
    @Nullable
    Voice voice;

    @Nullable
    Change change;

    boolean isStinger;
    boolean disposed;

    private final CodedFile[] files;
    private final Backend backend;
    private final LapwingMusic face;
    private final List<MusicCue> cues = new ArrayList<>();
    // How long each last fade was, to tell a call that repeats it from one that cuts it short.
    private final float[] stemSeconds;
    private float volumeSeconds;

    private float volume = 1;
    private Listener listener = NO_LISTENER;
    private @Nullable OnCompletionListener completion;

    /** Reads the stems' files. Listeners are given the face, if there is one. */
    public StreamedMusic(FileHandle[] stems, Backend backend, @Nullable Face face) {
        this(read(stems, backend), backend, face);
    }

    StreamedMusic(CodedFile[] files, Backend backend, @Nullable LapwingMusic face) {
        this.files = files;
        stemSeconds = new float[files.length];
        this.backend = backend;
        this.face = face == null ? this : face;
        try {
            track = Track.of(files);
        } catch (IOException e) {
            // This throws with the name of the stem that is at fault.
            for (CodedFile file : files) {
                file.info();
            }
            throw CodedFile.failure(name(), e);
        }
        for (Cue cue : track.cues()) {
            cues.add(cueOf(cue));
        }
        applyVolume(0);
    }

    /** Returns the most channels that are played of any stem. */
    public int channels() {
        int channels = 0;
        for (int stem = 0; stem < track.stems(); stem++) {
            channels = Math.max(channels, backend.channelsFor(track.info(stem).format()));
        }
        return channels;
    }

    /** Returns the output, while playing or paused. */
    public @Nullable Output output() {
        Voice own = ownVoice();
        return own == null ? null : own.output();
    }

    @Override
    public void play() {
        if (isPlaying() && change != null && change.next == null) {
            // A fade to silence cannot be turned back, so the music starts anew where it is.
            long position = getFramePosition();
            stop();
            track.seek(position);
        }
        Voice own = ownVoice();
        if (own != null) {
            own.play();
        } else if (!disposed) {
            Voice.start(this, backend);
        }
    }

    @Override
    public void pause() {
        Voice own = ownVoice();
        if (own != null) {
            own.pause();
        }
    }

    @Override
    public void stop() {
        if (voice != null && (voice.music() == this || voice.music() == null)) {
            voice.close();
        }
        track.seek(0);
        request(null);
        hurry();
    }

    @Override
    public void dispose() {
        disposed = true;
        stop();
    }

    @Override
    public boolean isPlaying() {
        Voice own = ownVoice();
        return own != null && own.isPlaying();
    }

    @Override
    public void setLooping(boolean looping) {
        if (looping != track.isLooping()) {
            track.setLooping(looping);
            hurry();
        }
    }

    @Override
    public boolean isLooping() {
        return track.isLooping();
    }

    @Override
    public void setVolume(float volume) {
        setVolume(volume, 0);
    }

    @Override
    public void setVolume(float volume, float seconds) {
        float time = fadeTime(seconds);
        if (checked(volume, "volume") != this.volume || time != volumeSeconds) {
            this.volume = volume;
            volumeSeconds = time;
            applyVolume(time);
        }
    }

    @Override
    public float getVolume() {
        return volume;
    }

    @Override
    public void setPan(float pan, float volume) {
        float within = MathUtils.clamp(checked(pan, "pan"), -1, 1);
        if (volume != this.volume) {
            setVolume(volume);
        }
        if (within != track.pan()) {
            track.setPan(within, 0);
            if (channels() == 1) {
                applyVolume(0);
            }
            hurry();
        }
    }

    @Override
    public int getStemCount() {
        return track.stems();
    }

    @Override
    public void setStemVolume(int stem, float volume, float seconds) {
        float within = MathUtils.clamp(checked(volume, "volume"), 0, 1);
        float time = fadeTime(seconds);
        if (within != track.stemVolume(stem) || time != stemSeconds[stem]) {
            stemSeconds[stem] = time;
            track.setStemVolume(stem, within, time);
            hurry();
        }
    }

    @Override
    public float getStemVolume(int stem) {
        return track.stemVolume(stem);
    }

    @Override
    public void setPitch(float pitch) {
        float within = MathUtils.clamp(checked(pitch, "pitch"), 0.5f, 2);
        if (within != track.speed()) {
            track.setSpeed(within);
            hurry();
        }
    }

    @Override
    public float getPitch() {
        return track.speed();
    }

    @Override
    public void setPosition(float seconds) {
        setFramePosition(Math.round((double) seconds * track.sampleRate()));
    }

    @Override
    public float getPosition() {
        return (float) ((double) getFramePosition() / track.sampleRate());
    }

    /** A seek can take long to decode, so the output halts for it. */
    @Override
    public void setFramePosition(long frame) {
        Voice own = ownVoice();
        boolean running = own != null && own.halt();
        track.seek(frame);
        hurry();
        if (own != null && running) {
            own.resume();
        }
    }

    @Override
    public long getFramePosition() {
        if (voice != null) {
            voice.hear();
        }
        return track.position();
    }

    @Override
    public float getDuration() {
        return (float) ((double) track.frames() / track.sampleRate());
    }

    @Override
    public long getFrameCount() {
        return track.frames();
    }

    @Override
    public int getSampleRate() {
        return track.sampleRate();
    }

    @Override
    public long getLoopStart() {
        Loop loop = track.loop();
        return loop == null ? 0 : loop.start();
    }

    @Override
    public long getLoopEnd() {
        Loop loop = track.loop();
        return loop == null ? 0 : loop.end();
    }

    @Override
    public Map<String, List<String>> getTags() {
        return track.info(0).metadata().tags();
    }

    @Override
    public @Nullable String getTag(String key) {
        List<String> values = getTags().get(key.toLowerCase(Locale.ROOT));
        return values == null ? null : values.get(0);
    }

    @Override
    public List<MusicCue> getCues() {
        return Collections.unmodifiableList(cues);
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
    public void continueAt(LapwingMusic next, When when, float fadeSeconds) {
        StreamedMusic other = behind(next);
        if (other == this) {
            throw new IllegalArgumentException(name() + " cannot go on with itself; set it to loop");
        }
        request(new Change(other, checked(when), fadeTime(fadeSeconds)));
    }

    @Override
    public void stopAt(When when, float fadeSeconds) {
        Change stop = new Change(null, checked(when), fadeTime(fadeSeconds));
        if (isPlaying() || !stop.isNow()) {
            request(stop);
        } else {
            stop();
        }
    }

    @Override
    public void cancelContinuation() {
        request(null);
    }

    @Override
    public void playOver(LapwingMusic stinger, When when) {
        When point = checked(when);
        StreamedMusic original = behind(stinger);
        if (original.disposed) {
            return;
        }
        StreamedMusic copy = original.copy();
        Voice own = ownVoice();
        if (own == null) {
            copy.play();
        } else {
            copy.isStinger = true;
            own.playOver(copy, point);
        }
    }

    void reportCue(Cue cue) {
        listener.onCue(face, cueOf(cue));
    }

    void reportBeat(int bar, int beat) {
        listener.onBeat(face, bar, beat);
    }

    void reportLoop() {
        listener.onLoop(face);
    }

    void reportContinuation(StreamedMusic next) {
        listener.onContinue(face, next.face);
    }

    void reportCompletion() {
        if (completion != null) {
            completion.onCompletion(face);
        }
    }

    void reportError(Throwable cause) {
        listener.onError(face, CodedFile.failure(name(), cause));
    }

    /** Returns music that plays once from the beginning, with these settings and listeners. */
    private StreamedMusic copy() {
        StreamedMusic copy = new StreamedMusic(files, backend, face);
        copy.setPan(track.pan(), volume);
        copy.setPitch(getPitch());
        for (int stem = 0; stem < track.stems(); stem++) {
            copy.setStemVolume(stem, getStemVolume(stem), 0);
        }
        copy.listener = listener;
        copy.completion = completion;
        return copy;
    }

    private @Nullable Voice ownVoice() {
        return voice != null && voice.music() == this ? voice : null;
    }

    /** Games ask for the same in every frame, which must cost nothing. */
    private void request(@Nullable Change wanted) {
        if (wanted == null || !wanted.repeats(change)) {
            change = wanted;
        }
        if (voice != null) {
            voice.plan();
        }
    }

    private void applyVolume(float seconds) {
        float gain = channels() == 1 ? backend.monoGain(track.pan()) : 1;
        track.setVolume(gain * MathUtils.clamp(volume, 0, 1), seconds);
        hurry();
    }

    private void hurry() {
        if (voice != null) {
            voice.hurry();
        }
    }

    private When checked(When when) {
        try {
            when.checkAgainst(track);
            return when;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name() + ": " + e.getMessage(), e);
        }
    }

    private String name() {
        return files.length == 1 ? files[0].toString() : Arrays.toString(files);
    }

    private static float checked(float value, String what) {
        if (Float.isNaN(value)) {
            throw new IllegalArgumentException("a " + what + " cannot be NaN");
        }
        return value;
    }

    private static float fadeTime(float seconds) {
        return MathUtils.clamp(checked(seconds, "fade's length"), 0, LONGEST_FADE_SECONDS);
    }

    private static StreamedMusic behind(LapwingMusic music) {
        return Objects.requireNonNull(music, "music") instanceof Face face ? face.streamed() : (StreamedMusic) music;
    }

    private static MusicCue cueOf(Cue cue) {
        return new MusicCue(cue.frame(), cue.length(), cue.label());
    }

    private static CodedFile[] read(FileHandle[] stems, Backend backend) {
        CodedFile[] files = new CodedFile[stems.length];
        for (int stem = 0; stem < stems.length; stem++) {
            files[stem] = new CodedFile(stems[stem], backend);
        }
        return files;
    }
}
