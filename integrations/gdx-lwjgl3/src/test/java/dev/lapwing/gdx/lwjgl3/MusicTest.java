package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Engine.TICK;
import static dev.lapwing.gdx.lwjgl3.Piece.BAR;
import static dev.lapwing.gdx.lwjgl3.Piece.BEAT;
import static dev.lapwing.gdx.lwjgl3.Piece.FRAMES;
import static dev.lapwing.gdx.lwjgl3.Piece.LOOP_END;
import static dev.lapwing.gdx.lwjgl3.Piece.LOOP_START;
import static dev.lapwing.gdx.lwjgl3.Piece.PLAIN;
import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static dev.lapwing.gdx.lwjgl3.Piece.THEME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.MusicCue;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What OpenAL Soft puts out for one piece of music, sample for sample. */
class MusicTest extends EngineTest {
    private static final short[] LOOP = THEME.between(LOOP_START, LOOP_END);

    @Test
    void describesItsFile() {
        LapwingMusic music = music(THEME);
        assertThat(music.getFrameCount()).isEqualTo(FRAMES);
        assertThat(music.getSampleRate()).isEqualTo(Engine.RATE);
        assertThat(music.getDuration()).isEqualTo((float) FRAMES / Engine.RATE);
        assertThat(List.of(music.getLoopStart(), music.getLoopEnd()))
                .containsExactly((long) LOOP_START, (long) LOOP_END);
        assertThat(music.getTags()).isEqualTo(Map.of("title", List.of("Theme")));
        assertThat(music.getTag("TITLE")).isEqualTo("Theme");
        assertThat(music.getTag("artist")).isNull();
        assertThat(music.getCues()).containsExactly(new MusicCue(BEAT, 7, "beat"), new MusicCue(BAR, 0, "bar"));
    }

    @Test
    void playsIntroAndLoopAndThenRunsOnIntoTheOutro() {
        LapwingMusic music = music(THEME);
        music.setLooping(true);
        music.play();
        assertPlays(180, THEME.between(0, LOOP_END), LOOP, LOOP);
        int position = LOOP_START + 180 * TICK - LOOP_END - (LOOP_END - LOOP_START);
        assertThat(music.getFramePosition()).isEqualTo(position);

        music.setLooping(false);
        assertPlays(105, THEME.from(position));
        assertThat(events)
                .containsExactly("beat", "bar", "loop", "beat", "bar", "loop", "beat", "bar", "theme completes");
        assertThat(music.isPlaying()).isFalse();
        assertThat(music.getPosition()).isZero();
    }

    @Test
    void reportsEachEventInTheTickThatPlaysIt() {
        LapwingMusic music = music(THEME);
        music.setFramePosition(BAR - 3 * TICK);
        music.play();
        engine.render(3);
        assertThat(events).isEmpty();
        engine.render(1);
        assertThat(events).containsExactly("bar");
    }

    @Test
    void loopsAWholeFileWhenToldJustAfterPlay() {
        LapwingMusic music = music(STING);
        music.play();
        music.setLooping(true);
        assertPlaysAfterFade(10, STING.samples(), STING.samples(), STING.samples());
        assertThat(events).containsExactly("loop", "loop");
    }

    @Test
    void loopsBackFromTheOutro() {
        LapwingMusic music = music(THEME);
        music.setLooping(true);
        music.setFramePosition(FRAMES - 1000);
        music.play();
        assertPlays(10, THEME.from(FRAMES - 1000), LOOP);
    }

    @Test
    void loopsWithoutAGapWhenToldAfterTheEndIsQueued() {
        LapwingMusic music = music(STING);
        music.play();
        engine.render(2);
        music.setLooping(true);
        assertPlays(5, STING.from(2 * TICK), STING.samples());
    }

    @Test
    void doesNotCompleteWhenLoopingComesTooLate() {
        LapwingMusic music = music(STING);
        music.play();
        engine.render(3);
        music.setLooping(true);
        engine.render(6);
        assertThat(events).containsOnly("loop");
        int position = (int) music.getFramePosition();
        assertPlays(5, STING.from(position), STING.samples(), STING.samples());
    }

    @ParameterizedTest
    @EnumSource(names = {"ALTERNATING", "BACKWARD"})
    void followsALoopThatTurns(Loop.Direction direction) throws IOException {
        Loop loop = new Loop(1_000, 4_500, direction, 0);
        Metadata marks =
                Metadata.builder().addLoop(loop).addCue(Cue.of(2_000, "cue")).build();
        Piece piece = Piece.of("turning.lpw", Piece.STEREO, 6_000, marks);
        LapwingMusic music = music(piece);
        music.setLooping(true);
        music.play();
        int cues = 0;
        try (LapwingDecoder decoder = LapwingDecoder.open(piece.bytes())) {
            decoder.setLooping(true);
            for (int tick = 0; tick < 25; tick++) {
                short[] expected = new short[2 * TICK];
                for (int frame = 0; frame < TICK; frame++) {
                    cues += decoder.position() == 2_000 ? 1 : 0;
                    decoder.read(expected, 2 * frame, 1);
                }
                assertPlays(1, expected);
                assertThat(music.getFramePosition()).isEqualTo(decoder.position());
            }
        }
        assertThat(events).filteredOn("cue"::equals).hasSize(cues);
    }

    @Test
    void seeksBeforeAndDuringPlay() {
        LapwingMusic music = music(THEME);
        music.setPosition(1.5f);
        assertThat(music.getPosition()).isEqualTo(1.5f);
        music.setLooping(true);
        music.play();
        assertPlays(20, THEME.between(72_000, LOOP_END), LOOP);

        music.setFramePosition(12_345);
        assertThat(music.getFramePosition()).isEqualTo(12_345);
        assertPlaysAfterFade(20, THEME.from(12_345));
        assertThat(music.getFramePosition()).isEqualTo(12_345 + 20 * TICK);
    }

    @Test
    void completesWhenSentPastTheEndAndCanStartAgain() {
        LapwingMusic music = music(PLAIN);
        music.setPosition(1e9f);
        music.play();
        assertPlays(2);
        assertThat(events).containsExactly("plain completes");
        music.setPosition(-1);
        music.play();
        assertPlays(5, PLAIN.samples());
    }

    @Test
    void pausesResumesAndStops() {
        LapwingMusic music = music(PLAIN);
        music.pause();
        music.play();
        engine.render(7);
        music.pause();
        assertThat(music.isPlaying()).isFalse();
        assertPlaysAfterFade(3);
        assertThat(music.getFramePosition()).isEqualTo(7 * TICK);

        music.play();
        assertPlays(3, PLAIN.from(7 * TICK));
        music.play();
        assertPlays(3, PLAIN.from(10 * TICK));

        music.stop();
        assertPlaysAfterFade(3);
        music.play();
        assertPlays(3, PLAIN.samples());
        music.dispose();
        music.play();
        assertPlaysAfterFade(3);
        assertThat(events).isEmpty();
    }

    @Test
    void opensNoNewDecoderToResumeOrSeek() {
        Piece piece = Piece.of("a.lpw", Piece.STEREO, 60_000, Metadata.EMPTY, EncoderOptions.DEFAULT.withRepeats(true));
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        LapwingMusic music = music(piece);
        music.setLooping(true);
        music.play();
        engine.render(20);

        long before = memory.getCurrentThreadAllocatedBytes();
        music.pause();
        music.play();
        music.setFramePosition(1_000);
        assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(150_000);
        assertPlaysAfterFade(90, piece.from(1_000), piece.samples());
    }

    @Test
    void runsForwardAndOutAfterASeekInABackwardPass() {
        Loop loop = new Loop(1_000, 40_000, Loop.Direction.BACKWARD, 0);
        Piece piece = Piece.of(
                "a.lpw", Piece.STEREO, 41_000, Metadata.builder().addLoop(loop).build());
        LapwingMusic music = music(piece);
        music.setLooping(true);
        music.setFramePosition(39_000);
        music.play();
        engine.render(4);
        music.pause();
        music.setLooping(false);
        music.setFramePosition(38_000);
        music.play();
        assertPlaysAfterFade(6, piece.from(38_000));
    }

    @Test
    void losesNoEventToAPauseJustAfterIt() {
        LapwingMusic music = music(THEME);
        music.setFramePosition(BAR - 10);
        music.play();
        engine.update();
        engine.mix();
        music.pause();
        engine.render(2);
        music.play();
        engine.render(2);
        assertThat(events).containsExactly("bar");
    }

    @Test
    void pausesWithTheApplication() {
        LapwingMusic music = music(PLAIN);
        LapwingMusic pausedMeanwhile = music(THEME);
        music.play();
        pausedMeanwhile.play();
        engine.render(5);
        engine.pauseApplication();
        pausedMeanwhile.pause();
        assertPlaysAfterFade(5);
        engine.resumeApplication();
        assertPlays(5, PLAIN.from(5 * TICK));
    }

    @Test
    void takesAVolumeJustAfterPlayFromItsFirstSample() {
        LapwingMusic music = music(PLAIN);
        music.play();
        music.setVolume(0);
        assertPlays(3);
    }

    @Test
    void playsSettingsBeyondTheirRangeAsTheNearerEnd() {
        LapwingMusic music = music(PLAIN);
        music.setVolume(3);
        music.play();
        assertPlays(3, PLAIN.samples());
        for (int step = 0; step < 31; step++) {
            music.setPan(-2, music.getVolume() - 0.1f);
        }
        music.setPitch(9);
        engine.render(2);
        assertPlays(2);
        assertThat(music.getPitch()).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> music.setVolume(Float.NaN));
    }

    @Test
    void playsOnThroughALongFrame() {
        LapwingMusic music = music(THEME);
        music.play();
        // The long frame begins with that call.
        Engine.await(() -> Engine.playingSources() == 1);
        short[][] heard = new short[100][];
        for (int tick = 0; tick < heard.length; tick++) {
            heard[tick] = engine.mix();
            if (tick % 20 == 19) {
                Engine.awaitRefill();
            }
        }
        assertSame(Piece.join(100, heard), Piece.join(100, THEME.samples()), 0);
        assertThat(music.getFramePosition()).isEqualTo(100 * TICK);
        assertThat(events).isEmpty();
        assertPlays(5, THEME.from(100 * TICK));
        assertThat(events).containsExactly("beat", "bar");
    }

    @Test
    void completesAFileWithoutAudio() {
        LapwingMusic music = music(Piece.of("empty.lpw", Piece.STEREO, 0, Metadata.EMPTY));
        music.setLooping(true);
        music.play();
        assertPlays(2);
        assertThat(events).containsExactly("empty completes");
    }
}
