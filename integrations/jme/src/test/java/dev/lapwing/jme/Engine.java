package dev.lapwing.jme;

import static org.lwjgl.openal.ALC10.ALC_FREQUENCY;
import static org.lwjgl.openal.SOFTLoopback.ALC_FLOAT_SOFT;
import static org.lwjgl.openal.SOFTLoopback.ALC_FORMAT_CHANNELS_SOFT;
import static org.lwjgl.openal.SOFTLoopback.ALC_FORMAT_TYPE_SOFT;
import static org.lwjgl.openal.SOFTLoopback.ALC_STEREO_SOFT;
import static org.lwjgl.openal.SOFTOutputLimiter.ALC_OUTPUT_LIMITER_SOFT;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.asset.plugins.FileLocator;
import com.jme3.audio.AudioContext;
import com.jme3.audio.Listener;
import com.jme3.audio.lwjgl.LwjglAL;
import com.jme3.audio.lwjgl.LwjglALC;
import com.jme3.audio.lwjgl.LwjglEFX;
import com.jme3.audio.openal.ALAudioRenderer;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.lwjgl.openal.AL;
import org.lwjgl.openal.AL10;
import org.lwjgl.openal.ALC;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.SOFTLoopback;

/** The engine's own renderer, on an OpenAL Soft device whose clock the test turns and whose output it gets. */
final class Engine implements AutoCloseable {
    static final int RATE = 48_000;

    /** One picture of a game at 60 a second. */
    private static final int TICK_FRAMES = 800;

    private static final Logger ENGINE_LOG = Logger.getLogger("com.jme3");

    final AssetManager assets = new DesktopAssetManager();
    final ALAudioRenderer renderer = new ALAudioRenderer(new LwjglAL(), new Loopback(), new LwjglEFX());
    private final Object audioThreadsLock;
    private long device;

    Engine(Path folder) throws ReflectiveOperationException {
        ENGINE_LOG.setLevel(Level.SEVERE);
        assets.registerLocator(folder.toString(), FileLocator.class);
        assets.registerLoader(LapwingLoader.class, "lpw");
        renderer.initialize();
        renderer.setListener(new Listener());
        AudioContext.setAudioRenderer(renderer);
        Field lock = ALAudioRenderer.class.getDeclaredField("threadLock");
        lock.setAccessible(true);
        audioThreadsLock = lock.get(renderer);
    }

    /** Returns the next frames that the speakers would get, in stereo. */
    short[] hear(int frames) {
        short[] heard = new short[2 * frames];
        float[] tick = new float[2 * TICK_FRAMES];
        for (int done = 0; done < frames; done += TICK_FRAMES) {
            int count = Math.min(TICK_FRAMES, frames - done);
            render(tick, count);
            for (int i = 0; i < 2 * count; i++) {
                heard[2 * done + i] = (short) Math.round(tick[i] * 32_768);
            }
        }
        return heard;
    }

    /** Lets whole tenths of a second go by unheard. */
    void pass(int frames) {
        float[] tenth = new float[2 * RATE / 10];
        for (int done = 0; done < frames; done += RATE / 10) {
            render(tenth, RATE / 10);
        }
    }

    /** Counts OpenAL's buffers. It gives out the lowest free numbers. */
    long buffers() {
        return IntStream.rangeClosed(1, 10_000).filter(AL10::alIsBuffer).count();
    }

    @Override
    public void close() {
        renderer.cleanup();
        AudioContext.setAudioRenderer(null);
    }

    private void render(float[] out, int frames) {
        SOFTLoopback.alcRenderSamplesSOFT(device, out, frames);
        // The audio thread runs too, but by the wall clock, which this outruns.
        synchronized (audioThreadsLock) {
            renderer.updateInDecoderThread(0);
        }
        renderer.update(0);
    }

    private final class Loopback extends LwjglALC {
        private long context;

        @Override
        public void createALC() {
            device = SOFTLoopback.alcLoopbackOpenDeviceSOFT((ByteBuffer) null);
            context = ALC10.alcCreateContext(device, new int[] {
                ALC_FORMAT_CHANNELS_SOFT,
                ALC_STEREO_SOFT,
                ALC_FORMAT_TYPE_SOFT,
                ALC_FLOAT_SOFT,
                ALC_FREQUENCY,
                RATE,
                ALC_OUTPUT_LIMITER_SOFT,
                ALC10.ALC_FALSE,
                0
            });
            ALC10.alcMakeContextCurrent(context);
            AL.createCapabilities(ALC.createCapabilities(device));
        }

        @Override
        public boolean isCreated() {
            return context != 0;
        }

        @Override
        public void destroyALC() {
            ALC10.alcMakeContextCurrent(0);
            ALC10.alcDestroyContext(context);
            ALC10.alcCloseDevice(device);
        }
    }
}
