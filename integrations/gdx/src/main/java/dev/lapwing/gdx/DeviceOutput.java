package dev.lapwing.gdx;

import com.badlogic.gdx.Application;
import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.AudioDevice;
import dev.lapwing.gdx.internal.Feed;
import dev.lapwing.gdx.internal.Output;
import org.jspecify.annotations.Nullable;

/**
 * Writes to an {@link AudioDevice} from a thread of its own. A device cannot drop what it has queued, so each start
 * takes a new device and thread, and music that is paused or stopped holds neither.
 */
final class DeviceOutput implements Output {
    private static final int WRITE_FRAMES = 256;
    /** The default of {@code IOSApplicationConfiguration.audioDeviceBufferCount}. Each write fills one buffer. */
    private static final int IOS_BUFFERS = 9;
    /** How far writing may lead the clock, which is taken 1% fast so that it never starves a real device. */
    private static final int LEAD_MILLIS = 100;

    private static final int NANOS_PER_FAST_MILLI = 990_000;

    private final Application application = Gdx.app;
    private final int sampleRate;
    private final int channels;
    private @Nullable Writer writer;
    private float volume = 1;
    private volatile float pan;

    DeviceOutput(int sampleRate, int channels) {
        this.sampleRate = sampleRate;
        this.channels = channels;
    }

    @Override
    public void start(Feed feed, Runnable update) {
        // Always stereo, since a device cannot pan.
        AudioDevice device = Gdx.audio.newAudioDevice(sampleRate, false);
        device.setVolume(volume);
        writer = new Writer(device, feed, update);
        writer.start();
    }

    @Override
    public long played() {
        return writer == null ? 0 : writer.played();
    }

    @Override
    public void setPan(float pan, float volume) {
        this.pan = pan;
        this.volume = volume;
        if (writer != null) {
            writer.device.setVolume(volume);
        }
    }

    @Override
    public long halt() {
        long played = played();
        if (writer != null) {
            writer.halt();
            writer = null;
        }
        return played;
    }

    @Override
    public void close() {
        halt();
    }

    /** Returns the frames in a full device. Each back end means something else by its latency. */
    private static int capacity(AudioDevice device, ApplicationType type) {
        if (type == ApplicationType.iOS) {
            return IOS_BUFFERS * WRITE_FRAMES;
        }
        return type == ApplicationType.Android ? device.getLatency() / 2 : device.getLatency();
    }

    /** One device, from its first sample to its disposal. */
    private final class Writer {
        private final AudioDevice device;
        private final Feed feed;
        private final Runnable update;
        private final int capacity;
        /** The desktop's devices share a pool of sources with its sounds, which is not safe for a second thread. */
        private final boolean pooled = application.getType() == ApplicationType.Desktop;

        private final long started = System.nanoTime();

        private volatile long written;
        private volatile boolean updatePosted;
        private boolean halted;

        Writer(AudioDevice device, Feed feed, Runnable update) {
            this.device = device;
            this.feed = feed;
            this.update = update;
            capacity = capacity(device, application.getType());
        }

        @SuppressWarnings("ThreadPriorityCheck") // Android gives such a thread the CPU before the game's.
        void start() {
            if (pooled) {
                // This takes the source, and fills the device exactly, so it does not wait.
                write(new short[2 * capacity]);
            }
            Thread thread = new Thread(this::run, "Lapwing music");
            thread.setDaemon(true);
            thread.setPriority(Thread.MAX_PRIORITY);
            thread.start();
        }

        long played() {
            return Math.max(0, written - capacity);
        }

        synchronized void halt() {
            device.setVolume(0);
            halted = true;
            notifyAll();
        }

        private void run() {
            try {
                short[] samples = new short[2 * WRITE_FRAMES];
                while (awaitTurn()) {
                    write(samples);
                    if (!updatePosted && feed.hasPassedMark(played())) {
                        postUpdate();
                    }
                }
            } catch (InterruptedException | RuntimeException | Error e) {
                feed.abort(e);
                postUpdate();
                awaitHalt();
            }
            if (pooled) {
                application.postRunnable(device::dispose);
            } else {
                device.dispose();
            }
        }

        private void write(short[] samples) {
            int frames = samples.length / 2;
            feed.read(samples, frames);
            float left = Output.leftGain(pan);
            float right = Output.leftGain(-pan);
            // From the end, so that mono can spread to stereo in place.
            for (int i = frames - 1; i >= 0; i--) {
                samples[2 * i + 1] = (short) (right * samples[channels * i + channels - 1]);
                samples[2 * i] = (short) (left * samples[channels * i]);
            }
            device.writeSamples(samples, 0, samples.length);
            long before = written;
            written = before + frames;
        }

        private void postUpdate() {
            updatePosted = true;
            application.postRunnable(() -> {
                updatePosted = false;
                update.run();
            });
        }

        /** Returns false once halted. A device without latency may be a mock, whose writes never wait. */
        private synchronized boolean awaitTurn() throws InterruptedException {
            while (!halted && capacity == 0 && millisAhead() > LEAD_MILLIS) {
                wait(LEAD_MILLIS / 10);
            }
            return !halted;
        }

        private long millisAhead() {
            return written * 1000 / sampleRate - (System.nanoTime() - started) / NANOS_PER_FAST_MILLI;
        }

        /** Until it halts, the render thread may still set the device's volume. */
        private synchronized void awaitHalt() {
            try {
                while (!halted) {
                    wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
