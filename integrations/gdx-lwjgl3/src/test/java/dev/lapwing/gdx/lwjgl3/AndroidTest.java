package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Piece.PLAIN;
import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static org.assertj.core.api.Assertions.assertThat;

import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Files;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.AudioDevice;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockAudio;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockAudioDevice;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockMusic;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockSound;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The portable route, on a stand-in that behaves as the source of libGDX's Android back end reads. */
class AndroidTest {
    private static final int CAPACITY = 1_024;
    private static final int ALL = 1_000_000;

    @TempDir
    Path storage;

    private final Engine engine = new Engine(Route.DEVICE);
    private final List<Device> devices = new CopyOnWriteArrayList<>();
    private final List<byte[]> pooled = new ArrayList<>();
    private final AtomicInteger polls = new AtomicInteger();
    private volatile boolean ownMusicPlays;
    private volatile boolean unplugged;

    @BeforeEach
    void becomeAPhone() {
        engine.type = ApplicationType.Android;
        InvocationHandler local = (self, method, arguments) ->
                new FileHandle(storage.resolve((String) arguments[0]).toFile());
        Gdx.files = (Files) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Files.class}, local);
        Gdx.audio = new PhoneAudio();
    }

    @AfterEach
    void leaveNothing() {
        engine.pauseApplication();
        devices.forEach(device -> device.room.release(ALL));
        Engine.await(() -> Engine.writers().isEmpty());
        engine.close();
        assertThat(devices).allMatch(device -> device.disposed);
        assertThat(ownMusicPlays).isFalse();
        assertThat(storage).isEmptyDirectory();
    }

    @Test
    void givesTheSoundPoolAFileAndWaitsUntilItIsLoaded() throws IOException {
        assertThat(LapwingAudio.newSound(STING.file()).play()).isNotEqualTo(-1);
        assertThat(pooled).containsExactly(STING.wav().readBytes());
    }

    @Test
    void playsASoundBeyondThePoolsLimitWhole() {
        Piece piece = Piece.of("long.lpw", Piece.STEREO, 270_000, Metadata.EMPTY);
        Sound sound = LapwingAudio.newSound(piece.file());
        long id = sound.play();
        device(0).room.release(ALL);
        runUntil(() -> device(0).disposed);
        assertThat(pooled).isEmpty();
        assertThat(device(0).first(piece.frames())).isEqualTo(piece.samples());

        sound.resume(id);
        assertThat(ownMusicPlays).isFalse();
        sound.loop();
        assertThat(ownMusicPlays).isTrue();
        sound.dispose();
        assertThat(sound.play()).isEqualTo(-1);
    }

    @Test
    void waitsForTheEnginesOwnMusicAfterAPause() {
        LapwingMusic music = LapwingAudio.newMusic(PLAIN.file());
        music.play();
        device(0).room.release(2 * CAPACITY);
        Engine.await(() -> music.getFramePosition() == CAPACITY);
        ownMusicPlays = false;
        engine.pauseApplication();

        engine.resumeApplication();
        device(1).room.release(ALL);
        awaitPolls();
        assertThat(device(1).taken.position()).isZero();
        ownMusicPlays = true;
        runUntil(() -> !music.isPlaying());
        assertThat(device(1).first(PLAIN.frames() - CAPACITY)).isEqualTo(PLAIN.from(CAPACITY));
    }

    @Test
    void pausesWithAWallpaperThatTellsNoListener() {
        LapwingMusic music = LapwingAudio.newMusic(PLAIN.file());
        music.play();
        Engine.await(device(0).room::hasQueuedThreads);
        ownMusicPlays = false;
        awaitPolls();
        device(0).room.release(ALL);
        awaitPolls();
        assertThat(device(0).taken.position()).isLessThan(CAPACITY);
        ownMusicPlays = true;
        runUntil(() -> !music.isPlaying());
        assertThat(device(0).first(PLAIN.frames())).isEqualTo(PLAIN.samples());
    }

    @Test
    void takesAnotherDeviceWhenAWriteNeverReturns() {
        LapwingMusic music = LapwingAudio.newMusic(PLAIN.file());
        music.play();
        device(0).room.release(2 * CAPACITY);
        runUntil(() -> devices.size() == 2);
        device(1).room.release(ALL);
        runUntil(() -> !music.isPlaying());
        assertThat(device(1).first(PLAIN.frames() - CAPACITY)).isEqualTo(PLAIN.from(CAPACITY));
    }

    @Test
    void reportsAFailingDevice() {
        unplugged = true;
        LapwingMusic music = LapwingAudio.newMusic(PLAIN.file());
        List<String> errors = new ArrayList<>();
        music.setListener(new LapwingMusic.Listener() {
            @Override
            public void onError(LapwingMusic source, GdxRuntimeException error) {
                errors.add(error.getMessage());
            }
        });
        music.play();
        runUntil(() -> !music.isPlaying());
        assertThat(errors).containsExactly("Cannot play plain.lpw: java.lang.IllegalStateException: unplugged");
    }

    private Device device(int number) {
        Engine.await(() -> devices.size() > number);
        return devices.get(number);
    }

    private void awaitPolls() {
        int enough = polls.get() + 3;
        Engine.await(() -> polls.get() >= enough);
    }

    private void runUntil(BooleanSupplier condition) {
        Engine.await(() -> {
            engine.update();
            return condition.getAsBoolean();
        });
    }

    /** Takes as many frames as the test makes room for. */
    private final class Device extends MockAudioDevice {
        final Semaphore room = new Semaphore(0);
        final ShortBuffer taken = ShortBuffer.allocate(3 * ALL);
        volatile boolean disposed;

        short[] first(int frames) {
            return Arrays.copyOf(taken.array(), 2 * frames);
        }

        @Override
        public int getLatency() {
            return 2 * CAPACITY;
        }

        @Override
        public void writeSamples(short[] samples, int offset, int count) {
            if (unplugged) {
                throw new IllegalStateException("unplugged");
            }
            room.acquireUninterruptibly(count / 2);
            taken.put(samples, offset, count);
            if (taken.position() > ALL) {
                // It has had every sample that counts, and the game needs a turn to hear of the end.
                LockSupport.parkNanos(5_000_000);
            }
        }

        @Override
        public void dispose() {
            disposed = true;
        }
    }

    private final class PhoneAudio extends MockAudio {
        @Override
        public AudioDevice newAudioDevice(int sampleRate, boolean mono) {
            Device device = new Device();
            devices.add(device);
            return device;
        }

        @Override
        public Sound newSound(FileHandle file) {
            pooled.add(file.readBytes());
            return new MockSound() {
                private int refusals = 3;

                @Override
                public long play() {
                    return play(1);
                }

                @Override
                public long play(float volume) {
                    return refusals-- > 0 ? -1 : 1;
                }
            };
        }

        @Override
        public Music newMusic(FileHandle file) {
            return new MockMusic() {
                @Override
                public void play() {
                    ownMusicPlays = true;
                }

                @Override
                public void pause() {
                    ownMusicPlays = false;
                }

                @Override
                public boolean isPlaying() {
                    polls.incrementAndGet();
                    return ownMusicPlays;
                }
            };
        }
    }
}
