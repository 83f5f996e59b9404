package dev.lapwing.jme;

import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.audio.AudioKey;
import com.jme3.audio.AudioNode;
import com.jme3.audio.AudioSource;
import com.jme3.export.JmeImporter;
import com.jme3.util.clone.Cloner;
import dev.lapwing.StreamInfo;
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
    /** Whether OpenAL still holds what was to come before a seek during a pause. */
    private boolean movedInPause;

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
        if (!(assetManager.loadAudio(audioKey) instanceof LapwingStream loaded)) {
            throw new AssetLoadException(name + " was not loaded by LapwingLoader; give it to a plain AudioNode");
        }
        data = streamOf(loaded.encoded);
    }

    /**
     * Returns the file's length, tags, loops and cues.
     *
     * @throws IllegalStateException if the node has no .lpw, as when it came with a scene whose asset is missing
     */
    public StreamInfo getInfo() {
        if (data instanceof LapwingStream stream) {
            return stream.encoded.info;
        }
        throw new IllegalStateException("the node has no Lapwing audio");
    }

    /** Plays on after a pause, and otherwise from the time offset. */
    @Override
    public void play() {
        if (movedInPause) {
            stop();
        }
        if (status != AudioSource.Status.Stopped || !(data instanceof MusicStream stream)) {
            super.play();
            return;
        }
        float offset = timeOffset;
        stream.restart(offset, loop);
        // The engine would have OpenAL skip the offset again, within the audio that starts there.
        timeOffset = 0;
        try {
            super.play();
        } finally {
            timeOffset = offset;
        }
    }

    @Override
    public void stop() {
        movedInPause = false;
        super.stop();
    }

    /**
     * Sets whether to repeat the file's loop, or the whole file if it has none. Without looping, the music runs on
     * through the loop's end into its outro. What the engine has queued already is played first.
     */
    @Override
    public void setLooping(boolean loop) {
        super.setLooping(loop);
        if (data instanceof MusicStream stream) {
            stream.setLooping(loop);
        }
    }

    /** Sets the time in the file at which to start. A node that is playing or paused moves there at once. */
    @Override
    public void setTimeOffset(float timeOffset) {
        if (!(timeOffset >= 0)) {
            throw new IllegalArgumentException("a time offset cannot be " + timeOffset);
        }
        this.timeOffset = timeOffset;
        movedInPause = status == AudioSource.Status.Paused;
        if (status == AudioSource.Status.Playing) {
            stop();
            play();
        }
    }

    /** Returns the time in the file that is being heard, which moves back when the loop does, or 0 if stopped. */
    @Override
    public float getPlaybackTime() {
        if (channel < 0 || !(data instanceof MusicStream stream)) {
            return super.getPlaybackTime();
        }
        if (movedInPause) {
            return Math.min(timeOffset, stream.getDuration());
        }
        long buffersPlayed;
        float time;
        // The audio thread may move the queue on between the two questions.
        do {
            buffersPlayed = stream.buffersPlayed();
            time = stream.timeInFile(super.getPlaybackTime());
        } while (buffersPlayed != stream.buffersPlayed());
        return time;
    }

    @Override
    public void cloneFields(Cloner cloner, Object original) {
        super.cloneFields(cloner, original);
        status = AudioSource.Status.Stopped;
        channel = -1;
        movedInPause = false;
        takeOwnStream();
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        takeOwnStream();
    }

    private void takeOwnStream() {
        if (data instanceof LapwingStream shared) {
            data = streamOf(shared.encoded);
        }
    }

    private static MusicStream streamOf(EncodedAsset encoded) {
        try {
            return new MusicStream(encoded);
        } catch (IOException e) {
            throw new AssetLoadException("cannot open " + encoded.name, e);
        }
    }
}
