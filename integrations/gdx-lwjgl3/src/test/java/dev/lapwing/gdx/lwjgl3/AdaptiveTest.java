package dev.lapwing.gdx.lwjgl3;

import static dev.lapwing.gdx.lwjgl3.Engine.RATE;
import static dev.lapwing.gdx.lwjgl3.Engine.TICK;
import static dev.lapwing.gdx.lwjgl3.Piece.PLAIN;
import static dev.lapwing.gdx.lwjgl3.Piece.STING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Tempo;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Gives the same commands to the engine's music and to a player of the core, and compares them sample for sample. */
class AdaptiveTest extends EngineTest {
    /** Three bars of 24,000 frames, of which the first is the intro. */
    private static final Piece STRINGS = Piece.of(
            "strings.lpw",
            Piece.STEREO,
            72_000,
            new Tempo(240, 2, 0)
                    .addTo(Metadata.builder().addLoop(Loop.of(24_000, 72_000)))
                    .build());

    private static final Piece DRUMS = Piece.of("drums.lpw", StreamFormat.of(RATE, 1), 60_001, Metadata.EMPTY);
    private static final Piece BATTLE = Piece.of("battle.lpw", StreamFormat.of(44_100, 2), 30_011, Metadata.EMPTY);

    private final Player model = new Player(RATE, 2);
    /** What the model has given, and the engine has yet to. */
    private short[] ahead = {};

    private LapwingMusic music;
    private Track track;

    @BeforeEach
    void play() throws IOException {
        music = recorded(LapwingAudio.newStems(STRINGS.file(), DRUMS.file()), "stems");
        music.setLooping(true);
        music.setStemVolume(1, 0, 0);
        music.play();
        track = Track.of(STRINGS.bytes(), DRUMS.bytes());
        track.setLooping(true);
        track.setStemVolume(1, 0, 0);
        model.play(track);
        ahead = new short[2 * route.delay];
        model.read(ahead, 0, route.delay);
        assertAgree(3);
    }

    @Test
    void followsRandomSettings() {
        Random random = new Random(26);
        for (int step = 0; step < 80; step++) {
            float value = random.nextFloat();
            float seconds = random.nextInt(3) * 0.1f;
            switch (random.nextInt(4)) {
                case 0 -> {
                    music.setVolume(value, seconds);
                    track.setVolume(value, seconds);
                }
                case 1 -> {
                    music.setStemVolume(step % 2, value, seconds);
                    track.setStemVolume(step % 2, value, seconds);
                }
                case 2 -> {
                    music.setPan(2 * value - 1, music.getVolume());
                    track.setPan(2 * value - 1, 0);
                }
                default -> {
                    music.setPitch(0.5f + value);
                    track.setSpeed(0.5f + value);
                }
            }
            assertAgree(1 + random.nextInt(3));
        }
    }

    @Test
    void repeatingACallChangesNothingButAShorterFadeDoes() {
        track.setStemVolume(1, 1, 0.25);
        track.setVolume(0.5f, 1);
        for (int tick = 0; tick < 20; tick++) {
            music.setStemVolume(1, 1, 0.25f);
            music.setVolume(0.5f, 1);
            assertAgree(1);
        }
        music.setVolume(0.5f);
        track.setVolume(0.5f, 0);
        assertAgree(5);
    }

    @Test
    void crossfadesOnTheBarToAnotherRateAtItsOwnVolume() throws IOException {
        LapwingMusic battle = music(BATTLE);
        battle.setVolume(0.1f);
        Track next = Track.of(BATTLE.bytes());
        next.setVolume(0.1f, 0);
        model.play(next, When.BAR, 0.25);
        while (music.isPlaying()) {
            music.continueAt(battle, When.BAR, 0.25f);
            assertAgree(1);
        }
        assertThat(battle.isPlaying()).isTrue();
        assertAgree(50);
        assertThat(events).containsExactly("0.0", "0.1", "stems continues", "battle completes");
    }

    @Test
    void playsStingersOnTheBeatThatOutlastTheMusic() throws IOException {
        music.playOver(music(STING), When.NOW);
        music.playOver(music(PLAIN), When.BEAT);
        music.stopAt(When.BAR, 0.125f);
        model.playOver(Track.of(STING.bytes()), When.NOW);
        model.playOver(Track.of(PLAIN.bytes()), When.BEAT);
        model.stop(When.BAR, 0.125);
        assertAgree(33);
        assertThat(music.isPlaying()).isTrue();
        assertAgree(7);
        assertThat(music.isPlaying()).isFalse();
        assertAgree(35);
        assertThat(events).containsExactly("0.0", "sting completes", "0.1", "plain completes");
        assertThat(Engine.playingSources()).isZero();
    }

    /** The model runs ahead by the route's delay, so that a command falls on the same frame of both. */
    private void assertAgree(int ticks) {
        short[] expected = Arrays.copyOf(ahead, ahead.length + 2 * TICK * ticks);
        model.read(expected, ahead.length, TICK * ticks);
        ahead = Arrays.copyOfRange(expected, 2 * TICK * ticks, expected.length);
        assertPlays(ticks, expected);
    }
}
