package dev.lapwing.gdx.lwjgl3;

import static org.lwjgl.openal.AL10.AL_BUFFER;
import static org.lwjgl.openal.AL10.AL_BUFFERS_PROCESSED;
import static org.lwjgl.openal.AL10.AL_SOURCE_STATE;
import static org.lwjgl.openal.AL10.AL_STOPPED;
import static org.lwjgl.openal.AL10.alBufferData;
import static org.lwjgl.openal.AL10.alDeleteBuffers;
import static org.lwjgl.openal.AL10.alGenBuffers;
import static org.lwjgl.openal.AL10.alGetSourcei;
import static org.lwjgl.openal.AL10.alSourcePause;
import static org.lwjgl.openal.AL10.alSourcePlay;
import static org.lwjgl.openal.AL10.alSourceQueueBuffers;
import static org.lwjgl.openal.AL10.alSourceStop;
import static org.lwjgl.openal.AL10.alSourceUnqueueBuffers;
import static org.lwjgl.openal.AL10.alSourcei;
import static org.lwjgl.openal.AL11.AL_SAMPLE_OFFSET;

import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALMusic;
import dev.lapwing.gdx.internal.Feed;
import dev.lapwing.gdx.internal.Output;
import org.jspecify.annotations.Nullable;

/** Keeps half a second queued on a source, in small buffers, so that no frame of the game decodes much. */
final class OpenAlOutput implements Output {
    private static final int BUFFERS = 20;
    private static final int BUFFERS_PER_SECOND = 2 * BUFFERS;

    private final Lease lease;
    private final int source;
    private final int sampleRate;
    private final int format;
    private final int bufferFrames;
    private final short[] samples;
    private final int[] buffers = new int[BUFFERS];
    private @Nullable Feed feed;
    private long unqueuedFrames;

    private OpenAlOutput(Lease lease, int sampleRate, int channels) {
        this.lease = lease;
        this.sampleRate = sampleRate;
        source = lease.getSourceId();
        format = Layouts.bufferFormat(channels);
        bufferFrames = sampleRate / BUFFERS_PER_SECOND;
        samples = new short[bufferFrames * channels];
        alGenBuffers(buffers);
    }

    /** Returns null if the engine has no device or no free source, when its own music does not play either. */
    static @Nullable OpenAlOutput open(OpenALLwjgl3Audio audio, int sampleRate, int channels) {
        Lease lease = new Lease(audio);
        lease.play();
        if (lease.getSourceId() == -1) {
            lease.dispose();
            return null;
        }
        return new OpenAlOutput(lease, sampleRate, channels);
    }

    int source() {
        return source;
    }

    @Override
    public void start(Feed feed, Runnable update) {
        this.feed = feed;
        unqueuedFrames = 0;
        for (int buffer : buffers) {
            queue(feed, buffer);
        }
        alSourcePlay(source);
        lease.eachFrame = () -> {
            refill();
            update.run();
        };
    }

    @Override
    public long played() {
        // A source that has run dry forgets its offset, so the state is asked for second.
        int offset = alGetSourcei(source, AL_SAMPLE_OFFSET);
        return unqueuedFrames + (hasRunDry() ? BUFFERS * bufferFrames : offset);
    }

    @Override
    public void setPan(float pan, float volume) {
        lease.setPan(pan, volume);
    }

    @Override
    public long halt() {
        alSourcePause(source);
        long played = played();
        alSourceStop(source);
        alSourcei(source, AL_BUFFER, 0);
        feed = null;
        return played;
    }

    @Override
    public void close() {
        feed = null;
        lease.dispose();
        alDeleteBuffers(buffers);
    }

    private void refill() {
        if (feed == null) {
            return;
        }
        boolean dry = hasRunDry();
        for (int count = alGetSourcei(source, AL_BUFFERS_PROCESSED); count > 0; count--) {
            queue(feed, alSourceUnqueueBuffers(source));
            unqueuedFrames += bufferFrames;
        }
        if (dry) {
            alSourcePlay(source);
        }
    }

    private boolean hasRunDry() {
        return alGetSourcei(source, AL_SOURCE_STATE) == AL_STOPPED;
    }

    private void queue(Feed from, int buffer) {
        from.read(samples, bufferFrames);
        alBufferData(buffer, format, samples, sampleRate);
        alSourceQueueBuffers(source, buffer);
    }

    /** Music without samples. Playing it is the only way to one of the engine's sources, and to a call each frame. */
    private static final class Lease extends OpenALMusic {
        private Runnable eachFrame = () -> {};

        Lease(OpenALLwjgl3Audio audio) {
            super(audio, null);
        }

        @Override
        public void update() {
            eachFrame.run();
        }

        @Override
        public int read(byte[] buffer) {
            return -1;
        }

        @Override
        public void reset() {}
    }
}
