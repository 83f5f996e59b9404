package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Application;
import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Audio;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.AudioDevice;
import dev.lapwing.playback.Player;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes stereo to an {@link AudioDevice} from a thread of its own, which does all the decoding. A device cannot drop
 * what it has queued, so each start takes a new device and thread, and music that is paused or stopped holds neither.
 */
final class DeviceOutput implements Output {
    private static final int WRITE_FRAMES = 256;
    /** How far writing may lead the clock, which is taken 1% fast so that it never starves a real device. */
    private static final int LEAD_MILLIS = 100;

    private static final int NANOS_PER_FAST_MILLI = 990_000;
    /** Games set the volume and the looping just after they call play. */
    private static final int GRACE_MILLIS = 10;

    private static final int WATCH_MILLIS = 50;
    private static final int STUCK_MILLIS = 2_000;

    private final Application application = Gdx.app;
    private final Audio audio = Gdx.audio;
    private final Player player;
    private final Owner owner;
    /** Only Android has one. */
    private final @Nullable Sentinel sentinel;
    /** Keeps a halted writer from reading after the next has rewound. The render thread never takes it. */
    private final Object reading = new Object();

    private @Nullable Writer writer;
    private volatile boolean updatePosted;

    DeviceOutput(Player player, Owner owner) {
        this.player = player;
        this.owner = owner;
        sentinel = application.getType() == ApplicationType.Android ? Sentinel.acquire() : null;
    }

    @Override
    public void start() {
        writer = new Writer();
        writer.start();
    }

    /** The writer reports after each write. */
    @Override
    public void hear() {}

    /** The device's queue is short. */
    @Override
    public void hurry() {}

    @Override
    public void halt() {
        if (writer != null) {
            writer.halt();
            writer = null;
        }
    }

    @Override
    public void close() {
        halt();
        if (sentinel != null) {
            sentinel.release();
        }
    }

    private void postUpdate() {
        if (!updatePosted && player.hasEvents()) {
            updatePosted = true;
            application.postRunnable(() -> {
                updatePosted = false;
                owner.update();
            });
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** One device, from its first sample to its disposal. */
    @SuppressWarnings("ThreadPriorityCheck") // Android gives the CPU to threads by their priority.
    private final class Writer {
        /** The desktop's devices share a pool of sources with its sounds, which is not safe for a second thread. */
        private final boolean pooled = application.getType() == ApplicationType.Desktop;

        private final Thread thread = daemon("Lapwing music", this::run);
        private final short[] samples = new short[2 * WRITE_FRAMES];
        private final long started = System.nanoTime();

        private volatile @Nullable AudioDevice device;
        /** The frames in a full device. */
        private volatile int capacity;

        private volatile long written;
        private volatile boolean writing;
        private volatile boolean halted;
        private boolean held = sentinel != null;

        void start() {
            if (pooled) {
                // This takes the source, and fills the device exactly, so it does not wait.
                AudioDevice opened = open();
                write(opened, new short[2 * capacity]);
            }
            thread.setPriority(Thread.MAX_PRIORITY);
            thread.start();
            Sentinel watched = sentinel;
            if (watched != null) {
                daemon("Lapwing watch", () -> watch(watched)).start();
            }
        }

        synchronized void halt() {
            AudioDevice opened = device;
            if (opened != null) {
                opened.setVolume(0);
            }
            halted = true;
            notifyAll();
        }

        private AudioDevice open() {
            AudioDevice opened = audio.newAudioDevice(player.sampleRate(), false);
            // Android's latency is in samples, and the desktop's in frames.
            capacity = opened.getLatency() / (sentinel == null ? 1 : 2);
            device = opened;
            return opened;
        }

        private void run() {
            try {
                AudioDevice opened = device;
                play(opened == null ? open() : opened);
            } catch (InterruptedException | RuntimeException | Error e) {
                unlessHalted(() -> owner.fail(e));
            }
            AudioDevice used = takeDevice();
            if (used != null && pooled) {
                application.postRunnable(used::dispose);
            } else if (used != null) {
                used.dispose();
            }
        }

        private void play(AudioDevice to) throws InterruptedException {
            if (pooled) {
                // This waits for the device, which gives the game its grace.
                write(to, samples);
            }
            long read = -1;
            // How far the device's count is ahead of the player's, which leaves out silence.
            long lead = 0;
            while (awaitTurn()) {
                int count;
                synchronized (reading) {
                    if (halted) {
                        return;
                    }
                    read = read < 0 ? player.rewind(0) : read;
                    count = Math.max(0, player.read(samples, 0, WRITE_FRAMES));
                }
                lead = count > 0 ? written - read : lead;
                read += count;
                Arrays.fill(samples, 2 * count, samples.length, (short) 0);
                write(to, samples);
                report(written - capacity - lead);
            }
        }

        private void write(AudioDevice to, short[] block) {
            writing = true;
            to.writeSamples(block, 0, block.length);
            writing = false;
            long before = written;
            written = before + block.length / 2;
        }

        private synchronized void report(long heard) {
            if (!halted) {
                player.setHeard(heard);
                postUpdate();
            }
        }

        /** Returns false once halted. A device without latency may be a mock, whose writes never wait. */
        private synchronized boolean awaitTurn() throws InterruptedException {
            while (!halted && (held || (capacity == 0 && millisAhead() > LEAD_MILLIS))) {
                wait(held ? 0 : LEAD_MILLIS / 10);
            }
            return !halted;
        }

        private long millisAhead() {
            return written * 1000 / player.sampleRate() - (System.nanoTime() - started) / NANOS_PER_FAST_MILLI;
        }

        private synchronized @Nullable AudioDevice takeDevice() {
            AudioDevice used = device;
            device = null;
            return used;
        }

        /** Follows the engine's pausing, and notices a write that spins, as Android's does if its track has died. */
        private void watch(Sentinel watched) {
            try {
                Thread.sleep(GRACE_MILLIS);
                long seen = -1;
                for (int stuck = 0; !halted && stuck < STUCK_MILLIS; ) {
                    hold(watched.isHeld());
                    Thread.sleep(WATCH_MILLIS);
                    stuck = writing && written == seen ? stuck + WATCH_MILLIS : 0;
                    seen = written;
                }
                if (!halted) {
                    thread.setPriority(Thread.MIN_PRIORITY);
                    unlessHalted(this::replace);
                }
            } catch (InterruptedException | RuntimeException e) {
                unlessHalted(() -> owner.fail(e));
            }
        }

        private synchronized void hold(boolean hold) {
            held = hold;
            notifyAll();
        }

        /** If this device never played, another would do no better. */
        private void replace() {
            if (written > capacity) {
                DeviceOutput.this.halt();
                DeviceOutput.this.start();
            } else {
                owner.fail(new IOException("the sound device takes no samples"));
            }
        }

        private void unlessHalted(Runnable onRenderThread) {
            application.postRunnable(() -> {
                if (!halted) {
                    onRenderThread.run();
                }
            });
        }
    }
}
