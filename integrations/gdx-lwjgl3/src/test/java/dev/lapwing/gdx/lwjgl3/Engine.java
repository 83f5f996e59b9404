package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.ApplicationAdapter;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.LifecycleListener;
import com.badlogic.gdx.backends.headless.HeadlessApplication;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALLwjgl3Audio;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lwjgl.openal.AL10;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.SOFTLoopback;
import org.lwjgl.openal.SOFTOutputLimiter;

/**
 * libGDX's real OpenAL audio, mixed by OpenAL Soft into memory instead of a sound card. The caller is the render thread,
 * and time passes only in {@link #render}.
 */
final class Engine extends HeadlessApplication implements AutoCloseable {
    /** The two ways out: {@code LapwingLwjgl3.register()}, or the portable thread on an {@code AudioDevice}. */
    enum Route {
        OPENAL(1_200),
        DEVICE(1_280);

        /** The frames between a call and its effect. */
        final int delay;

        Route(int delay) {
            this.delay = delay;
        }
    }

    static final int RATE = 48_000;
    /** The frames of audio in one frame of the game. */
    static final int TICK = 768;

    static final int SOURCES = 16;
    private static final int DEVICE_BUFFERS = 8;
    /** The silence with which a device starts. */
    private static final int DEVICE_LEAD = 1_280;

    private static final long PATIENCE_NANOS = 20_000_000_000L;

    // Made once, since the engine's device watcher can outlive a disposal.
    private static final OpenALLwjgl3Audio REGISTERED = new OpenALLwjgl3Audio();
    private static final OpenALLwjgl3Audio PLAIN = new OpenALLwjgl3Audio(SOURCES, DEVICE_BUFFERS, 512);
    private static final long LOOPBACK = openLoopback();

    final OpenALLwjgl3Audio openAl;
    ApplicationType type = ApplicationType.Desktop;
    private final float[] mixed = new float[2 * TICK];
    private List<Thread> knownWriters = List.of();

    Engine(Route route) {
        super(new ApplicationAdapter() {});
        openAl = route == Route.OPENAL ? REGISTERED : PLAIN;
        Gdx.audio = openAl;
        if (route == Route.OPENAL) {
            LapwingLwjgl3.register();
        }
    }

    @Override
    protected void mainLoop() {}

    @Override
    public ApplicationType getType() {
        return type;
    }

    /** Runs the game for some ticks, and returns the stereo samples that came out. */
    short[] render(int ticks) {
        short[] samples = new short[2 * TICK * ticks];
        update();
        for (int tick = 0; tick < ticks; tick++) {
            System.arraycopy(mix(), 0, samples, 2 * TICK * tick, 2 * TICK);
            update();
        }
        return samples;
    }

    /** Lets one tick of sound pass while the render thread is busy elsewhere. It leaves out a new device's silence. */
    short[] mix() {
        if (openAl == PLAIN && !knownWriters.containsAll(writers())) {
            knownWriters = writers();
            mix(DEVICE_LEAD / 2);
            mix(DEVICE_LEAD / 2);
        }
        mix(TICK);
        short[] samples = new short[mixed.length];
        for (int i = 0; i < mixed.length; i++) {
            samples[i] = (short) Math.rint(mixed[i] * 32768);
        }
        return samples;
    }

    /** Waits until a thread other than this one has refilled each source that plays. */
    static void awaitRefill() {
        await(() -> sources().filter(Engine::isPlaying).allMatch(Engine::hasNothingSpent));
    }

    static void await(BooleanSupplier condition) {
        for (long deadline = System.nanoTime() + PATIENCE_NANOS; !condition.getAsBoolean(); ) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("another thread did not do its work");
            }
            LockSupport.parkNanos(200_000);
        }
    }

    /** Does what {@code Lwjgl3Application} does in each turn of its loop. */
    void update() {
        openAl.update();
        executeRunnables();
    }

    void pauseApplication() {
        lifecycleListeners.forEach(LifecycleListener::pause);
    }

    void resumeApplication() {
        lifecycleListeners.forEach(LifecycleListener::resume);
    }

    @Override
    public void close() {
        pauseApplication();
        lifecycleListeners.forEach(LifecycleListener::dispose);
        render(3);
        await(() -> threads("Lapwing watch").isEmpty());
        if (AL10.alGetError() != AL10.AL_NO_ERROR || !writers().isEmpty() || playingSources() > 0) {
            throw new AssertionError("the application left an OpenAL error, a thread or a playing source");
        }
    }

    static List<Thread> writers() {
        return threads("Lapwing music");
    }

    static List<Thread> threads(String name) {
        Thread[] threads = new Thread[Thread.activeCount() + SOURCES];
        return Arrays.stream(threads, 0, Thread.enumerate(threads))
                .filter(thread -> thread.getName().equals(name))
                .toList();
    }

    static long playingSources() {
        return sources().filter(Engine::isPlaying).count();
    }

    /** The portable threads run in real time, so this waits until each has filled its device and sleeps. */
    private void mix(int frames) {
        SOFTLoopback.alcRenderSamplesSOFT(LOOPBACK, mixed, frames);
        if (openAl == PLAIN) {
            await(() -> {
                List<Thread> writers = writers();
                return sources().filter(Engine::isFull).count() >= writers.size()
                        && writers.stream().allMatch(thread -> thread.getState() == Thread.State.TIMED_WAITING);
            });
        }
    }

    private static boolean hasNothingSpent(int source) {
        return AL10.alGetSourcei(source, AL10.AL_BUFFERS_PROCESSED) == 0;
    }

    private static IntStream sources() {
        return IntStream.rangeClosed(1, SOURCES);
    }

    private static boolean isPlaying(int source) {
        return AL10.alGetSourcei(source, AL10.AL_SOURCE_STATE) == AL10.AL_PLAYING;
    }

    private static boolean isFull(int source) {
        return isPlaying(source)
                && hasNothingSpent(source)
                && AL10.alGetSourcei(source, AL10.AL_BUFFERS_QUEUED) == DEVICE_BUFFERS;
    }

    /** Puts a context of our own under the engine. Its sources get the numbers that the engine holds. */
    private static long openLoopback() {
        long device = SOFTLoopback.alcLoopbackOpenDeviceSOFT((ByteBuffer) null);
        int[] attributes = {
            SOFTLoopback.ALC_FORMAT_CHANNELS_SOFT,
            SOFTLoopback.ALC_STEREO_SOFT,
            SOFTLoopback.ALC_FORMAT_TYPE_SOFT,
            SOFTLoopback.ALC_FLOAT_SOFT,
            ALC10.ALC_FREQUENCY,
            RATE,
            SOFTOutputLimiter.ALC_OUTPUT_LIMITER_SOFT,
            ALC10.ALC_FALSE,
            0,
            0
        };
        ALC10.alcMakeContextCurrent(ALC10.alcCreateContext(device, attributes));
        AL10.alGenSources(new int[SOURCES]);
        return device;
    }
}
