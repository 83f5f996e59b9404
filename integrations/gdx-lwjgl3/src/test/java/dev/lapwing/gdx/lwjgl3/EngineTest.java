package dev.lapwing.gdx.lwjgl3;

import static org.assertj.core.api.Assertions.assertThat;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.Sound;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test on both routes, and loads audio as a game on that route would. */
@ParameterizedClass
@EnumSource(Route.class)
abstract class EngineTest {
    /** OpenAL Soft fades out what is cut off, and fades to a new volume, within so many frames. */
    private static final int FADE = 64;

    @Parameter
    Route route;

    Engine engine;
    /** What the listeners were told. */
    final List<String> events = new ArrayList<>();

    @BeforeEach
    void startEngine() {
        engine = new Engine(route);
    }

    @AfterEach
    void stopEngine() {
        engine.close();
    }

    Sound sound(FileHandle file) {
        return route == Route.OPENAL ? Gdx.audio.newSound(file) : LapwingAudio.newSound(file);
    }

    LapwingMusic music(Piece piece) {
        return music(piece.file());
    }

    LapwingMusic music(FileHandle file) {
        LapwingMusic music =
                route == Route.OPENAL ? (LapwingMusic) Gdx.audio.newMusic(file) : LapwingAudio.newMusic(file);
        return recorded(music, file.nameWithoutExtension());
    }

    LapwingMusic recorded(LapwingMusic music, String name) {
        Thread renderThread = Thread.currentThread();
        class Recorder implements LapwingMusic.Listener {
            @Override
            public void onCue(LapwingMusic source, MusicCue cue) {
                record(source, cue.getLabel());
            }

            @Override
            public void onBeat(LapwingMusic source, int bar, int beat) {
                record(source, bar + "." + beat);
            }

            @Override
            public void onLoop(LapwingMusic source) {
                record(source, "loop");
            }

            @Override
            public void onContinue(LapwingMusic source, LapwingMusic next) {
                record(source, name + " continues");
            }

            void record(Object source, String event) {
                assertThat(source).isSameAs(music);
                assertThat(Thread.currentThread()).isSameAs(renderThread);
                events.add(event);
            }
        }
        Recorder recorder = new Recorder();
        music.setListener(recorder);
        music.setOnCompletionListener(source -> recorder.record(source, name + " completes"));
        return music;
    }

    /** Runs the game for some ticks, in which these samples must come out, and then silence. */
    void assertPlays(int ticks, short[]... parts) {
        assertSame(engine.render(ticks), Piece.join(ticks, parts), 0);
    }

    /** The same, just after a seek, a pause or a change of volume. */
    void assertPlaysAfterFade(int ticks, short[]... parts) {
        assertSame(engine.render(ticks), Piece.join(ticks, parts), FADE);
    }

    /** The sound that has just been started must come out. OpenAL Soft then lets its last sample die away. */
    static void assertPlaysSound(Engine engine, Piece piece) {
        short[] heard = engine.render(piece.frames() / Engine.TICK + 2);
        assertSame(Arrays.copyOf(heard, piece.samples().length), piece.samples(), 0);
        assertThat(engine.render(1)).containsOnly(0);
    }

    static void assertSame(short[] heard, short[] expected, int fromFrame) {
        int at = Arrays.mismatch(heard, 2 * fromFrame, heard.length, expected, 2 * fromFrame, expected.length);
        assertThat(at < 0 ? null : fromFrame + at / 2)
                .as("the first frame that differs")
                .isNull();
    }
}
