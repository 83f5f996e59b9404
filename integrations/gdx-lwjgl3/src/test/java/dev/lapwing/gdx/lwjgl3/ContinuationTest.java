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
import dev.lapwing.playback.When;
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
    void pausesThroughTheOldMusicIfTheGameHasNotHeardOfTheChange() {
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - 100);
        engine.update();
        engine.mix();
        theme.pause();
        assertPlaysAfterFade(2);
        theme.play();
        assertPlays(5, PLAIN.from(TICK - 100));
        assertThat(events).containsExactly("theme continues");
    }

    @Test
    void replacesAChangeThatIsQueuedButNotNear() {
        theme.continueAtLoopEnd(music(STING));
        playThemeFrom(BAR - 3 * TICK);
        engine.render(1);
        theme.continueAtCue(plain, "bar");
        assertPlays(60, THEME.between(BAR - 2 * TICK, BAR), PLAIN.samples());
        assertThat(events).containsExactly("theme continues", "plain completes");
    }

    @Test
    void goesOnWithPausedMusicWhereItWas() {
        plain.play();
        engine.render(3);
        plain.pause();
        engine.render(2);
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - 100);
        assertPlays(5, THEME.between(LOOP_END - 100, LOOP_END), PLAIN.from(3 * TICK));
        assertThat(plain.isPlaying()).isTrue();
    }

    @Test
    void dropsAContinuationWhoseMusicIsPlayedByItself() {
        theme.continueAtLoopEnd(plain);
        playThemeFrom(LOOP_END - 5 * TICK);
        engine.render(1);
        plain.play();
        engine.render(8);
        assertThat(events).containsExactly("loop");
        assertThat(theme.isPlaying() && plain.isPlaying()).isTrue();
    }

    @Test
    void comesBackToMusicThatIsStillFadingOut() {
        theme.play();
        engine.render(2);
        theme.continueAt(plain, When.NOW, 0.2f);
        assertThat(plain.isPlaying()).isTrue();
        engine.render(4);
        plain.continueAt(theme, When.NOW, 0.2f);
        engine.render(20);
        assertPlays(5, THEME.from(20 * TICK - route.delay));
        assertThat(events).containsExactly("theme continues", "plain continues");
        assertThat(theme.isPlaying()).isTrue();
    }

    @Test
    void playsOnWhenPlayedInItsFadeToSilence() {
        theme.play();
        engine.render(2);
        theme.stopAt(When.NOW, 0.2f);
        engine.render(4);
        theme.play();
        assertPlaysAfterFade(30, THEME.from(6 * TICK));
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
        assertPlays(3, THEME.between(LOOP_END - 100, LOOP_END));
    }

    @Test
    void refusesWhatCannotFollow() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> theme.continueAt(plain, When.BAR, 0))
                .withMessage("theme.lpw: the music has no tempo; give it the tag bpm");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> theme.continueAtCue(plain, "coda"))
                .withMessage("theme.lpw: the music has no cue 'coda'");
        assertThatIllegalArgumentException().isThrownBy(() -> theme.continueAtCue(theme));
    }

    private void playThemeFrom(int frame) {
        theme.setFramePosition(frame);
        theme.play();
    }
}
