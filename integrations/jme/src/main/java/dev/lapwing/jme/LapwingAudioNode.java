package dev.lapwing.jme;

import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.audio.AudioKey;
import com.jme3.audio.AudioNode;
import com.jme3.audio.AudioSource;
import com.jme3.export.JmeImporter;
import com.jme3.util.clone.Cloner;
import dev.lapwing.StreamInfo;
import dev.lapwing.playback.Track;
import java.io.IOException;

/**
 * A streamed {@link AudioNode} for music. The engine never tells a loader that a node loops, and seeks in a stream only
 * roughly. This node plays an intro and then the file's loop, seeks to the frame, and tells its time in the file.
 *
 * <pre>{@code
 * AudioNode music = new LapwingAudioNode(assetManager, "Sounds/theme.lpw");
 * music.setPositional(false);
 * music.setLooping(true);
 * music.play();
 * }</pre>
 *
 * <p>Each node has a stream of its own, also when it is cloned or loaded with a scene.
 */
public class LapwingAudioNode extends AudioNode {
    /** The frame to go on from, if OpenAL still holds what was to come before a seek during a pause, or -1. */
    private long movedInPause = -1;

    /** For the engine's importers only. */
    public LapwingAudioNode() {}

    /**
     * Loads a .lpw asset.
     *
     * @param assetManager one with which {@link LapwingLoader} is registered
     * @throws AssetLoadException if the asset is not Lapwing audio, or its header or end is damaged
     */
    public LapwingAudioNode(AssetManager assetManager, String name) {
        audioKey = new AudioKey(name, true, false);
        data = streamOf(EncodedAsset.load(assetManager, audioKey), false);
    }

    /**
     * Returns the file's length, tags, loops and cues.
     *
     * @throws IllegalStateException if the node has no .lpw, as when it came with a scene whose asset is missing
     */
    public StreamInfo getInfo() {
        if (data instanceof FileStream stream) {
            return stream.encoded.info;
        }
        if (data instanceof LapwingStream stream) {
            return stream.encoded.info;
        }
        throw new IllegalStateException("the node has no Lapwing audio");
    }

    /** Plays on after a pause, and otherwise from the time offset. */
    @Override
    public void play() {
        if (data instanceof FileStream stream && (status == AudioSource.Status.Stopped || movedInPause >= 0)) {
            playFrom(stream, movedInPause >= 0 ? movedInPause : stream.frameAt(timeOffset));
        } else {
            super.play();
        }
    }

    @Override
    public void stop() {
        movedInPause = -1;
        super.stop();
    }

    /**
     * Sets whether to repeat the file's loop, or the whole file if it has none. Without looping, the music runs on
     * through the loop's end into its outro. What the engine has queued already is played first.
     */
    @Override
    public void setLooping(boolean loop) {
        if (data instanceof FileStream stream && loop != this.loop) {
            long frame = position(stream);
            stream.setLooping(loop);
            // Once a stream has ended, the engine drops each buffer that it has played, and only a new start brings
            // them back.
            if (loop && stream.track.frames() - frame <= stream.queueFrames()) {
                moveTo(stream, frame);
            }
        }
        super.setLooping(loop);
    }

    /** Sets the time in the file at which to start. A node that is playing or paused moves there at once. */
    @Override
    public void setTimeOffset(float timeOffset) {
        if (!(timeOffset >= 0)) {
            throw new IllegalArgumentException("a time offset cannot be " + timeOffset);
        }
        this.timeOffset = timeOffset;
        if (data instanceof FileStream stream) {
            moveTo(stream, stream.frameAt(timeOffset));
        }
    }

    /** Returns the time in the file that is being heard, which moves back when the loop does, or 0 if stopped. */
    @Override
    public float getPlaybackTime() {
        return data instanceof FileStream stream
                ? (float) ((double) position(stream) / stream.getSampleRate())
                : super.getPlaybackTime();
    }

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        status = AudioSource.Status.Stopped;
        channel = -1;
        movedInPause = -1;
        takeOwnStream();
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        takeOwnStream();
    }

    private long position(FileStream stream) {
        if (channel < 0 || movedInPause >= 0) {
            return Math.max(0, movedInPause);
        }
        stream.follow(this);
        return stream.position();
    }

    private void moveTo(FileStream stream, long frame) {
        if (status == AudioSource.Status.Playing) {
            playFrom(stream, frame);
        } else if (status == AudioSource.Status.Paused) {
            movedInPause = frame;
        }
    }

    private void playFrom(FileStream stream, long frame) {
        if (status != AudioSource.Status.Stopped) {
            stop();
        }
        stream.restart(frame);
        // The engine would have OpenAL skip the offset again, within the audio that starts there.
        float offset = timeOffset;
        timeOffset = 0;
        try {
            super.play();
        } finally {
            timeOffset = offset;
        }
    }

    private void takeOwnStream() {
        if (data instanceof LapwingStream loaded) {
            data = streamOf(loaded.encoded, loop);
        } else if (data instanceof FileStream shared) {
            data = streamOf(shared.encoded, loop);
        }
    }

    private static FileStream streamOf(EncodedAsset encoded, boolean looping) {
        try {
            return new FileStream(encoded, looping);
        } catch (IOException e) {
            throw new AssetLoadException("cannot open " + encoded.name, e);
        }
    }

    /** One file, in the engine's longest queue. */
    private static final class FileStream extends PlayerStream {
        final EncodedAsset encoded;
        final Track track;

        FileStream(EncodedAsset encoded, boolean looping) throws IOException {
            super(encoded.info.format().sampleRate(), encoded.channels(), Integer.MAX_VALUE);
            this.encoded = encoded;
            duration = (float) encoded.info.seconds();
            track = trackOf(encoded);
            track.setLooping(looping);
            player.play(track);
        }

        long frameAt(float seconds) {
            return Math.min(track.frames(), Math.round((double) seconds * sampleRate));
        }

        synchronized long position() {
            return player.current() == null ? track.frames() : track.position();
        }

        synchronized void restart(long frame) {
            renew();
            track.seek(frame);
            player.play(track);
            eof = !open;
        }

        synchronized void setLooping(boolean looping) {
            track.setLooping(looping);
            if (looping && eof) {
                // The engine would go on from the intro.
                restart(track.frames());
            }
        }

        @Override
        public synchronized void setTime(float seconds) {
            restart(frameAt(seconds));
        }

        @Override
        boolean endsWithItsMusic() {
            return true;
        }
    }
}
