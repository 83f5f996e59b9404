package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Engine.TICK;
import static dev.lapwing.gdx.lwjgl3.Piece.LOOP_END;
import static dev.lapwing.gdx.lwjgl3.Piece.LOOP_START;
import static dev.lapwing.gdx.lwjgl3.Piece.PLAIN;
import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static dev.lapwing.gdx.lwjgl3.Piece.THEME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.badlogic.gdx.Application.ApplicationType;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.AudioDevice;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.backends.lwjgl3.audio.OpenALMusic;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockAudio;
import com.badlogic.gdx.backends.lwjgl3.audio.mock.MockAudioDevice;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.internal.StreamedMusic;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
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
            engine.update();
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
            engine.update();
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
    void waitsByItselfOnADeviceThatNeverDoes() {
        AtomicLong written = new AtomicLong();
        try (Engine engine = new Engine(Route.DEVICE)) {
            Gdx.audio = new MockAudio() {
                @Override
                public AudioDevice newAudioDevice(int sampleRate, boolean mono) {
                    return new MockAudioDevice() {
                        @Override
                        public void writeSamples(short[] samples, int offset, int count) {
                            written.addAndGet(count / 2);
                        }
                    };
                }
            };
            LapwingMusic music = LapwingAudio.newMusic(STING.file());
            music.setLooping(true);
            music.play();
            Thread writer = Engine.writers().get(0);
            Engine.await(() -> written.get() > 3L * STING.frames() && writer.getState() == Thread.State.TIMED_WAITING);
            engine.update();
            assertThat(music.isPlaying()).isTrue();
        }
    }

    @Test
    void loopsASoundAfterItsAttackAndThenPlaysItsRelease() {
        try (Engine engine = new Engine(Route.OPENAL)) {
            Sound sound = Gdx.audio.newSound(THEME.file());
            long id = sound.loop();
            short[] expected = Piece.join(110, THEME.between(0, LOOP_END), THEME.from(LOOP_START));
            EngineTest.assertSame(engine.render(110), expected, 0);
            sound.setLooping(id, false);
            expected = Piece.join(90, THEME.from(LOOP_START + 110 * TICK - LOOP_END));
            EngineTest.assertSame(engine.render(90), expected, 0);
            sound.dispose();
        }
    }

    @Test
    void goesOnWhereItWasAfterTheWholeProcessHasStoodStill() {
        try (Engine engine = new Engine(Route.OPENAL)) {
            LapwingMusic music = LapwingAudio.newMusic(THEME.file());
            music.play();
            engine.update();
            synchronized (((StreamedMusic.Face) music).streamed().output()) {
                for (int tick = 0; tick < 40; tick++) {
                    engine.mix();
                }
            }
            EngineTest.assertSame(engine.render(5), Piece.join(5, THEME.from(Engine.RATE / 2)), 0);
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
}
