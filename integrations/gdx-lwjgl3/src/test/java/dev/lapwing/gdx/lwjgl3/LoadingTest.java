package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static dev.lapwing.gdx.lwjgl3.Piece.THEME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.assets.AssetManager;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.NotLapwingException;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.openal.AL10;

/** Sounds, channel layouts, the asset manager, bad files, and what is left after disposal. */
class LoadingTest extends EngineTest {
    @Test
    void playsASoundAsTheDecoderGivesIt() {
        sound(THEME.file()).play();
        assertPlaysSound(engine, THEME);
    }

    /** The engine's own WAV player is the measure, since OpenAL resamples and places these. */
    @ParameterizedTest
    @CsvSource({"48000, 2, 0x3, true", "48000, 3, 0x7, false", "48000, 6, 0x3f, true", "48000, 6, 0, false"})
    void mixesDownOnlyWhatTheEngineDoesNotTake(int rate, int channels, int mask, boolean known) throws IOException {
        Piece piece =
                Piece.of("a.lpw", new StreamFormat(rate, channels, mask, SampleType.INT16), 3_000, Metadata.EMPTY);
        Gdx.audio
                .newSound((known && route == Route.OPENAL ? piece : piece.inStereo()).wav())
                .play();
        short[] expected = engine.render(6);
        assertThat(expected).isNotEqualTo(new short[expected.length]);

        sound(piece.file()).play();
        assertPlays(6, expected);
        music(piece).play();
        // The engine's sound has been rounded to 16 bits before OpenAL mixes it, and the music has not.
        assertNear(engine.render(6), expected, 4_000, 2);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, -1, 1})
    void playsMonoMusicAsLoudAsTheEngineDoes(float pan) throws IOException {
        Piece mono = Piece.of("mono.lpw", StreamFormat.of(Engine.RATE, 1), 3_000, Metadata.EMPTY);
        short[] expected = mono.inStereo().samples();
        if (route == Route.OPENAL) {
            Music own = Gdx.audio.newMusic(mono.wav());
            own.setPan(pan, 1);
            own.play();
            expected = engine.render(6);
            own.dispose();
        } else {
            for (int i = pan < 0 ? 1 : 0; i < expected.length && pan != 0; i += 2) {
                expected[i] = 0;
            }
        }
        Music music = music(mono);
        music.setPan(pan, 1);
        music.play();
        assertNear(engine.render(6), expected, 4_000, 2);
    }

    @Test
    void loadsAssetsOffTheRenderThread() {
        List<Thread> readers = new CopyOnWriteArrayList<>();
        AssetManager assets = new AssetManager(name -> new FileHandle(name) {
            @Override
            public InputStream read() {
                readers.add(Thread.currentThread());
                return STING.file().read();
            }
        });
        LapwingAudio.addLoaders(assets);
        assets.load("sound.lpw", Sound.class);
        assets.load("first.lpw", Music.class);
        assets.load("second.lpw", LapwingMusic.class);
        assets.load("first.lpw|second.lpw", LapwingMusic.class);
        assets.finishLoading();
        assertThat(assets.get("first.lpw|second.lpw", LapwingMusic.class).getStemCount())
                .isEqualTo(2);
        assertThat(readers).hasSize(5).doesNotContain(Thread.currentThread());

        assets.get("sound.lpw", Sound.class).play();
        assertPlaysSound(engine, STING);
        LapwingMusic first = (LapwingMusic) assets.get("first.lpw", Music.class);
        first.continueAtLoopEnd(assets.get("second.lpw", LapwingMusic.class));
        first.play();
        assertPlays(6, STING.samples(), STING.samples());
        assets.dispose();
        assertPlaysAfterFade(2);
    }

    @Test
    void namesAFileThatCannotBeLoadedAndTheCause() throws IOException {
        FileHandle foreign = Piece.file("music/foreign.lpw", STING.wav().readBytes());
        assertThatExceptionOfType(GdxRuntimeException.class)
                .isThrownBy(() -> music(foreign))
                .withCauseInstanceOf(NotLapwingException.class)
                .satisfies(e -> assertThat(e)
                        .hasMessage(
                                "Cannot play music/foreign.lpw: " + e.getCause().getMessage()));
        assertThatExceptionOfType(GdxRuntimeException.class)
                .isThrownBy(() -> LapwingAudio.newStems(STING.file(), foreign))
                .withMessageStartingWith("Cannot play music/foreign.lpw: ");
        FileHandle cut = Piece.file("cut.lpw", Arrays.copyOf(THEME.bytes(), THEME.bytes().length / 2));
        for (FileHandle file :
                List.of(foreign, cut, damaged(), Piece.file("none.lpw", new byte[0]), new FileHandle("no.lpw"))) {
            assertThatExceptionOfType(GdxRuntimeException.class)
                    .isThrownBy(() -> sound(file))
                    .withMessageContaining(file.path());
        }
    }

    @Test
    void playsUpToDamageAndThenThrowsOnTheRenderThread() {
        LapwingMusic music = music(damaged());
        music.play();
        assertPlays(30, THEME.samples());
        assertThatExceptionOfType(GdxRuntimeException.class)
                .isThrownBy(() -> engine.render(110))
                .withMessageStartingWith("Cannot play damaged.lpw: ")
                .withCauseInstanceOf(DamagedStreamException.class);
        assertThat(music.isPlaying()).isFalse();
        assertThat(events).doesNotContain("damaged completes");
    }

    @Test
    void aThousandLoadsAndDisposalsLeaveNothingBehind() {
        FileHandle file = Piece.of("tick.lpw", StreamFormat.of(Engine.RATE, 1), 200, Metadata.EMPTY)
                .file();
        long buffers = buffers();
        List<WeakReference<Object>> loaded = new ArrayList<>();
        for (int i = 0; i < 1_000; i++) {
            loadPlayAndDispose(file, loaded);
            if (i % 5 == 4) {
                engine.render(1);
            }
        }
        engine.render(2);
        assertThat(Engine.writers()).isEmpty();
        assertThat(buffers()).isEqualTo(buffers);

        // Every source is free again.
        Sound sound = sound(STING.file());
        for (int i = 0; i < Engine.SOURCES; i++) {
            sound.loop();
        }
        assertThat(Engine.playingSources()).isEqualTo(Engine.SOURCES);
        sound.dispose();
        System.gc();
        assertThat(loaded).filteredOn(reference -> reference.get() != null).isEmpty();
    }

    private void loadPlayAndDispose(FileHandle file, List<WeakReference<Object>> loaded) {
        LapwingMusic music = music(file);
        Sound sound = sound(file);
        music.play();
        sound.play();
        assertThat(music.isPlaying()).isTrue();
        music.dispose();
        sound.dispose();
        loaded.add(new WeakReference<>(music));
        loaded.add(new WeakReference<>(sound));
    }

    private static void assertNear(short[] heard, short[] expected, int count, int steps) {
        for (int i = 0; i < count; i++) {
            assertThat((int) heard[i]).as("sample %d", i).isBetween(expected[i] - steps, expected[i] + steps);
        }
    }

    private static long buffers() {
        return IntStream.range(1, 30_000).filter(AL10::alIsBuffer).count();
    }

    private static FileHandle damaged() {
        byte[] bytes = THEME.bytes().clone();
        bytes[bytes.length * 3 / 4] ^= 1;
        return Piece.file("damaged.lpw", bytes);
    }
}
