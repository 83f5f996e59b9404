package dev.lapwing.gdx.lwjgl3;

import static org.lwjgl.openal.AL10.AL_BUFFER;
import static org.lwjgl.openal.AL10.AL_SOURCE_STATE;
import static org.lwjgl.openal.AL10.AL_STOPPED;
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
import static org.lwjgl.openal.ALC10.alcGetCurrentContext;
import static org.lwjgl.openal.EXTStaticBuffer.alBufferDataStatic;

import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALMusic;
import dev.lapwing.gdx.internal.QueuedOutput;
import dev.lapwing.playback.Player;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;

/**
 * Keeps half a second queued on a source, which outlasts a pause of the garbage collector. A playing source cannot give
 * back its buffers, so they are static ones: OpenAL reads them in our memory, where they can be written over. The render
 * thread refills them in each frame, and a second thread does when a frame is long.
 */
final class OpenAlOutput extends QueuedOutput {
    private static final int BUFFERS = 20;
    private static final int BUFFER_MILLIS = 25;
    /** OpenAL Soft mixes 20 ms at a time. */
    private static final int MARGIN_MILLIS = 25;

    private static final int WATCH_MILLIS = 20;

    private final Lease lease;
    private final int source;
    private final int[] buffers = new int[BUFFERS];
    private final FloatBuffer memory;
    private long unqueuedFrames;
    private boolean sounding;
    private boolean refilled;
    private boolean closed;

    private OpenAlOutput(Lease lease, Player player) {
        super(player, BUFFERS, BUFFER_MILLIS, MARGIN_MILLIS, 0);
        this.lease = lease;
        source = lease.getSourceId();
        int length = bufferFrames * player.channels();
        int format = Layouts.bufferFormat(player.channels());
        memory = BufferUtils.createFloatBuffer(BUFFERS * length);
        alGenBuffers(buffers);
        for (int i = 0; i < BUFFERS; i++) {
            alBufferDataStatic(buffers[i], format, memory.slice(i * length, length), player.sampleRate());
        }
    }

    /** Returns null if the engine has no device or no free source, when its own music does not play either. */
    static @Nullable OpenAlOutput open(OpenALLwjgl3Audio audio, Player player, Owner owner) {
        Lease lease = new Lease(audio);
        lease.play();
        if (lease.getSourceId() == -1) {
            lease.dispose();
            return null;
        }
        OpenAlOutput output = new OpenAlOutput(lease, player);
        lease.eachFrame = () -> {
            output.refillForFrame();
            owner.update();
        };
        Thread watch = new Thread(output::watch, "Lapwing watch");
        watch.setDaemon(true);
        watch.start();
        return output;
    }

    int source() {
        return source;
    }

    @Override
    public synchronized void start() {
        unqueuedFrames = 0;
        sounding = false;
        refilled = true;
        super.start();
        notifyAll();
    }

    @Override
    public synchronized void close() {
        halt();
        closed = true;
        notifyAll();
        lease.dispose();
        alDeleteBuffers(buffers);
    }

    @Override
    protected long played(long queued) {
        if (!sounding) {
            return 0;
        }
        // A source that has run dry forgets its offset, so the state is asked for second.
        int offset = alGetSourcei(source, AL_SAMPLE_OFFSET);
        return hasRunDry() ? queued : unqueuedFrames + offset;
    }

    @Override
    protected void write(long frame, float[] samples, int frames, long queued) {
        int place = (int) (frame % ((long) BUFFERS * bufferFrames));
        memory.put(place * player.channels(), samples, 0, frames * player.channels());
        if (frame == queued) {
            if (sounding) {
                alSourceUnqueueBuffers(source);
                unqueuedFrames += bufferFrames;
            }
            alSourceQueueBuffers(source, buffers[place / bufferFrames]);
        }
    }

    @Override
    protected void run(long frame) {
        if (!sounding || (frame == unqueuedFrames && hasRunDry())) {
            sounding = true;
            alSourcePlay(source);
        }
    }

    @Override
    protected void silence() {
        alSourcePause(source);
        hear();
        alSourceStop(source);
        alSourcei(source, AL_BUFFER, 0);
    }

    private boolean hasRunDry() {
        return alGetSourcei(source, AL_SOURCE_STATE) == AL_STOPPED;
    }

    private synchronized void refillForFrame() {
        refilled = true;
        refill();
    }

    /** An application that dies of an exception closes OpenAL without telling its listeners. */
    private synchronized void watch() {
        try {
            while (!closed) {
                // A start leaves the game time for the calls that follow it.
                refilled = !isRunning();
                wait(isRunning() ? WATCH_MILLIS : 0);
                if (closed || alcGetCurrentContext() == 0) {
                    return;
                }
                if (!refilled) {
                    refill();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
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
