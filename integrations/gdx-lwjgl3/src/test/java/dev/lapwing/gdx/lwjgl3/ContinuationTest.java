package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Engine.TICK;
import static dev.lapwing.gdx.lwjgl3.Piece.BAR;
import static dev.lapwing.gdx.lwjgl3.Piece.BEAT;
import static dev.lapwing.gdx.lwjgl3.Piece.LOOP_END;
import static dev.lapwing.gdx.lwjgl3.Piece.LOOP_START;
import static dev.lapwing.gdx.lwjgl3.Piece.PLAIN;
import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static dev.lapwing.gdx.lwjgl3.Piece.THEME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Changes of track, sample for sample. */
class ContinuationTest extends EngineTest {
    private LapwingMusic theme;
    private LapwingMusic plain;

    @BeforeEach
    void load() {
        theme = music(THEME);
        theme.setLooping(true);
        plain = music(PLAIN);
    }

    @Test
    void goesOnAtTheLoopsEnd() {
        playThemeFrom(BEAT + 1);
        engine.render(2);
        theme.continueAtLoopEnd(plain);
        assertPlays(50, THEME.between(BEAT + 1 + 2 * TICK, LOOP_END), PLAIN.samples());
        assertThat(events).containsExactly("bar", "theme continues");
        assertThat(theme.isPlaying()).isFalse();
        assertThat(plain.isPlaying()).isTrue();
        assertThat(plain.getFramePosition()).isEqualTo(BEAT + 1 + 52 * TICK - LOOP_END);

        theme.stop();
        assertPlays(50, PLAIN.from((int) plain.getFramePosition()));
        assertThat(events).endsWith("plain completes");
    }

    @Test
    void goesOnAtTheNextCueFromTheOtherMusicsPosition() {
        playThemeFrom(BEAT);
        plain.setFramePosition(777);
        theme.continueAtCue(plain);
        assertPlaysAfterFade(30, THEME.between(BEAT, BAR), PLAIN.from(777));
    }

    @Test
    void waitsThroughTheLoopForACueWithItsLabel() {
        theme.continueAtCue(plain, "beat");
        playThemeFrom(BAR - 100);
        assertPlays(60, THEME.between(BAR - 100, LOOP_END), THEME.between(LOOP_START, BEAT), PLAIN.samples());
        assertThat(events).containsExactly("bar", "loop", "theme continues");
    }

    @Test
    void followsAChainThatLeadsBackAndUsesEachLinkOnce() {
        LapwingMusic sting = music(STING);
        sting.continueAtLoopEnd(theme);
        theme.continueAtLoopEnd(sting);
        playThemeFrom(LOOP_END - 1000);
        assertPlays(
                110,
                THEME.between(LOOP_END - 1000, LOOP_END),
                STING.samples(),
                THEME.between(0, LOOP_END),
                THEME.from(LOOP_START));
        assertThat(events).containsExactly("theme continues", "sting continues", "beat", "bar", "loop");
    }

    @Test
    void keepsAQueuedChangeThroughAPause() {
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - TICK - 100);
        engine.render(1);
        theme.pause();
        engine.render(2);
        theme.play();
        assertPlays(5, THEME.between(LOOP_END - 100, LOOP_END), PLAIN.samples());
    }

    @Test
    void pausesTheOldMusicIfTheGameHasNotHeardOfTheChange() {
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - 100);
        engine.mix();
        theme.pause();
        assertPlaysAfterFade(2);
        theme.play();
        assertPlays(5, THEME.between(LOOP_END - 1, LOOP_END), PLAIN.samples());
    }

    @Test
    void letsALateRequestFollowOnFromTheQueuedOne() {
        LapwingMusic sting = music(STING);
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - TICK - 100);
        engine.render(1);
        theme.continueAtLoopEnd(sting);
        assertPlays(60, THEME.between(LOOP_END - 100, LOOP_END), PLAIN.samples(), STING.samples());
    }

    @Test
    void loopsOnWhenTheChangeIsCancelledOrItsMusicDisposed() {
        theme.continueAtLoopEnd(plain);
        theme.cancelContinuation();
        playThemeFrom(LOOP_END - 100);
        assertPlays(3, THEME.between(LOOP_END - 100, LOOP_END), THEME.from(LOOP_START));

        theme.continueAtLoopEnd(plain);
        plain.dispose();
        theme.setFramePosition(LOOP_END - 100);
        assertPlaysAfterFade(3, THEME.between(LOOP_END - 100, LOOP_END), THEME.from(LOOP_START));
    }

    @Test
    void takesOnTheOtherMusicsVolume() {
        plain.setVolume(0);
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - 100);
        engine.render(1);
        assertPlaysAfterFade(2);
    }

    @Test
    void refusesWhatCannotFollow() {
        LapwingMusic other = music(Piece.of("other.lpw", StreamFormat.of(8_000, 1), 100, Metadata.EMPTY));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> theme.continueAtLoopEnd(other))
                .withMessage("theme.lpw (48000 Hz, 2 ch) cannot go on with other.lpw (8000 Hz, 1 ch)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> theme.continueAtCue(plain, "coda"))
                .withMessage("theme.lpw has no cue 'coda'");
        assertThatIllegalArgumentException().isThrownBy(() -> theme.continueAtCue(theme));
    }

    private void playThemeFrom(int frame) {
        theme.setFramePosition(frame);
        theme.play();
    }
}
