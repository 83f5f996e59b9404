package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Engine.TICK;
import static dev.lapwing.gdx.lwjgl3.Piece.PLAIN;
import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Files;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.AudioDevice;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALMusic;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockAudio;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockAudioDevice;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.openal.AL10;

/** What belongs to one route only. */
class BackendTest {
    @Test
    void knowsItsFrameAfterThirtyMinutesOfLooping() {
        Loop loop = Loop.of(1_234, 21_013);
        Piece piece = Piece.of(
                "long.lpw",
                Piece.STEREO,
                22_000,
                Metadata.builder().addLoop(loop).build());
        try (Engine engine = new Engine(Route.OPENAL)) {
            LapwingMusic music = LapwingAudio.newMusic(piece.file());
            music.setLooping(true);
            music.play();
            int frames = 30 * 60 * Engine.RATE;
            for (int played = 0; played < frames; played += TICK) {
                engine.mix();
                engine.update();
            }
            int position = (int) (loop.start() + (frames - loop.start()) % loop.length());
            assertThat(music.getFramePosition()).isEqualTo(position);
            assertThat(music.getPosition()).isEqualTo((float) position / Engine.RATE);
            short[] expected = Piece.join(5, piece.between(position, 21_013), piece.from(1_234));
            EngineTest.assertSame(engine.render(5), expected, 0);
        }
    }

    @Test
    void givesGamesItsSourceAndKeepsItWhilePaused() {
        try (Engine engine = new Engine(Route.OPENAL)) {
            OpenALMusic music = engine.openAl.newMusic(PLAIN.file());
            assertThat(music.getSourceId()).isEqualTo(-1);
            music.play();
            AL10.alSourcef(music.getSourceId(), AL10.AL_PITCH, 2);
            engine.render(4);
            assertThat(music.getPosition()).isEqualTo(8f * TICK / Engine.RATE);

            music.pause();
            Sound sound = Gdx.audio.newSound(STING.file());
            for (int i = 0; i < Engine.SOURCES; i++) {
                sound.loop();
            }
            Music unlucky = Gdx.audio.newMusic(PLAIN.file());
            unlucky.play();
            music.play();
            assertThat(unlucky.isPlaying()).isFalse();
            assertThat(Engine.playingSources()).isEqualTo(Engine.SOURCES);
            sound.dispose();
        }
    }

    @Test
    void doesNoHarmWhenAudioIsMockedOrOff() {
        try (Engine engine = new Engine(Route.DEVICE)) {
            Gdx.audio = null;
            LapwingLwjgl3.register();
            Gdx.audio = new MockAudio();
            LapwingLwjgl3.register();
            Gdx.audio.newMusic(PLAIN.file()).play();
            LapwingAudio.newSound(STING.file()).play();
            assertThat(LapwingAudio.newMusic(PLAIN.file()).getFrameCount()).isEqualTo(PLAIN.frames());
            assertThat(engine.render(1)).containsOnly(0);
        }
    }

    @Test
    @Timeout(20)
    void keepsTimeOnADeviceThatNeverWaits() throws InterruptedException {
        ShortBuffer written = ShortBuffer.allocate(PLAIN.samples().length);
        try (Engine engine = new Engine(Route.DEVICE)) {
            Gdx.audio = audioWith(new MockAudioDevice() {
                @Override
                public void writeSamples(short[] samples, int offset, int count) {
                    written.put(samples, offset, Math.min(count, written.remaining()));
                }
            });
            LapwingMusic music = LapwingAudio.newMusic(PLAIN.file());
            long start = System.nanoTime();
            playToItsEnd(engine, music);
            assertThat((System.nanoTime() - start) / 1e9).isGreaterThan(music.getDuration() - 0.15);
            assertThat(written.array()).isEqualTo(PLAIN.samples());
        }
    }

    @Test
    void givesAPhoneItsSoundAsAFileAndLeavesNone(@TempDir Path storage) {
        try (Engine engine = new Engine(Route.DEVICE)) {
            engine.type = ApplicationType.Android;
            List<String> asked = new ArrayList<>();
            InvocationHandler local = (self, method, arguments) -> {
                asked.add(method.getName());
                return new FileHandle(storage.resolve((String) arguments[0]).toFile());
            };
            Gdx.files =
                    (Files) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Files.class}, local);
            LapwingAudio.newSound(STING.file()).play();
            EngineTest.assertPlaysSound(engine, STING);
            assertThat(asked).containsExactly("local");
            assertThat(storage).isEmptyDirectory();
        }
    }

    @Test
    @Timeout(20)
    void reportsAFailingDeviceAndDisposesOfIt() throws InterruptedException {
        CountDownLatch disposed = new CountDownLatch(1);
        try (Engine engine = new Engine(Route.DEVICE)) {
            engine.type = ApplicationType.Android;
            Gdx.audio = audioWith(brokenDevice(disposed));
            LapwingMusic music = LapwingAudio.newMusic(PLAIN.file());
            List<String> errors = new ArrayList<>();
            music.setListener(new LapwingMusic.Listener() {
                @Override
                public void onError(LapwingMusic source, GdxRuntimeException error) {
                    errors.add(error.getMessage());
                }
            });
            playToItsEnd(engine, music);
            disposed.await();
            assertThat(errors).containsExactly("Cannot play plain.lpw: java.lang.IllegalStateException: unplugged");
        }
    }

    @Test
    void saysWhatABrowserLacks() {
        try (Engine engine = new Engine(Route.DEVICE)) {
            engine.type = ApplicationType.WebGL;
            assertThatExceptionOfType(GdxRuntimeException.class)
                    .isThrownBy(LapwingAudio.newMusic(PLAIN.file())::play)
                    .withMessageContaining("LapwingTeaVM.register()");
        }
    }

    private static void playToItsEnd(Engine engine, Music music) throws InterruptedException {
        music.play();
        while (music.isPlaying()) {
            Thread.sleep(1);
            engine.update();
        }
    }

    private static AudioDevice brokenDevice(CountDownLatch disposed) {
        return new MockAudioDevice() {
            @Override
            public int getLatency() {
                return 2_048;
            }

            @Override
            public void writeSamples(short[] samples, int offset, int count) {
                throw new IllegalStateException("unplugged");
            }

            @Override
            public void dispose() {
                disposed.countDown();
            }
        };
    }

    private static MockAudio audioWith(AudioDevice device) {
        return new MockAudio() {
            @Override
            public AudioDevice newAudioDevice(int sampleRate, boolean mono) {
                return device;
            }
        };
    }
}
