package dev.lapwing.gdx.internal;

import dev.lapwing.playback.Player;
import java.util.Arrays;

/**
 * An output with a long queue of equal buffers, which it writes over after a command. Its own frames count from each
 * start. A subclass calls {@link #refill} often, on any thread. A start and commands wait for that, so those of one
 * frame of the game act together, and a volume that is set just after {@code play()} holds from the first sample.
 */
public abstract class QueuedOutput implements Output {
    /** What is played. */
    protected final Player player;
    /** The frames in one buffer. */
    protected final int bufferFrames;

    private final int buffers;
    private final int margin;
    private final int rest;
    private final float[] samples;

    private boolean running;
    private long queued;
    /** The frames in the queue are up to date as far as this. */
    private long written;
    /** How far the output's count is ahead of the player's, which leaves out silence and takes in earlier starts. */
    private long lead;

    private boolean ended;
    private boolean outdated;
    private long nextRewind;

    /**
     * Makes an output that is halted.
     *
     * @param marginMillis how much lies too near to the device to be written over
     * @param restMillis the least time between two such writings, each of which mixes the whole queue again
     */
    protected QueuedOutput(Player player, int buffers, int bufferMillis, int marginMillis, int restMillis) {
        this.player = player;
        this.buffers = buffers;
        bufferFrames = player.sampleRate() * bufferMillis / 1000;
        margin = player.sampleRate() * marginMillis / 1000;
        rest = player.sampleRate() * restMillis / 1000;
        samples = new float[bufferFrames * player.channels()];
    }

    /** Returns the frames that the device has taken, of those that have been queued. */
    protected abstract long played(long queued);

    /** Puts frames that lie within one buffer in the queue, in place of what is there if they are before its end. */
    protected abstract void write(long frame, float[] samples, int frames, long queued);

    /** Has the device go on from a frame, if it is new or has run dry there. */
    protected abstract void run(long frame);

    /** Stops the device, and empties the queue. It calls {@link #hear} once no more can be played. */
    protected abstract void silence();

    /**
     * Returns whether to leave the rest of a writing over to the next refill. What was queued before stays meanwhile.
     *
     * @param ahead the frames before the device that are up to date
     */
    protected boolean putsOff(long ahead) {
        return false;
    }

    /** Returns whether it has been started and not halted since. */
    protected final synchronized boolean isRunning() {
        return running;
    }

    @Override
    public synchronized void start() {
        running = true;
        queued = 0;
        nextRewind = 0;
        rewind(0, 0);
    }

    @Override
    public final synchronized void hear() {
        if (running) {
            player.setHeard(played(queued) - lead);
        }
    }

    @Override
    public synchronized void hurry() {
        outdated = true;
    }

    @Override
    public final synchronized void halt() {
        if (running) {
            silence();
            running = false;
        }
    }

    /** Carries out new commands, and fills the queue. */
    protected final synchronized void refill() {
        if (!running) {
            return;
        }
        long played = played(queued);
        player.setHeard(played - lead);
        boolean rewinds = outdated && (played == 0 || played >= nextRewind);
        boolean mayPutOff = played > 0 && (rewinds || written < queued);
        if (rewinds) {
            long from = played == 0 ? 0 : Math.min(played + margin, written);
            rewind(from, from - lead);
            nextRewind = played + rest;
        }
        for (long end = (played / bufferFrames + buffers) * bufferFrames; written < end; ) {
            if (mayPutOff && putsOff(written - played)) {
                break;
            }
            int frames = bufferFrames - (int) (written % bufferFrames);
            read(frames);
            write(written, samples, frames, queued);
            written += frames;
            queued = Math.max(queued, written);
        }
        run(played);
    }

    private void rewind(long frame, long playersFrame) {
        lead = frame - player.rewind(playersFrame);
        written = frame;
        ended = false;
        outdated = false;
    }

    /** After silence only a rewind knows where the player's frames belong, so none are read until then. */
    private void read(int frames) {
        int count = ended ? 0 : Math.max(0, player.read(samples, 0, frames));
        ended = count < frames;
        Arrays.fill(samples, count * player.channels(), samples.length, 0);
    }
}
