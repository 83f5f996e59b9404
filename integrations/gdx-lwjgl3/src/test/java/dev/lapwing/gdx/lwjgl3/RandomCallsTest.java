package dev.lapwing.gdx.lwjgl3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.gdx.LapwingAudio;
import dev.lapwing.gdx.LapwingMusic;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Metadata;
import dev.lapwing.playback.When;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whatever a game calls, and however near to a change, what its music says must be what is heard. */
class RandomCallsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 150);
    private static final List<When> POINTS = List.of(When.NOW, When.CUE, When.LOOP_END, When.END);
    private static final List<Piece> PIECES = IntStream.of(900, 3_000, 6_000)
            .mapToObj(frames -> Piece.of(
                    "a.lpw",
                    Piece.STEREO,
                    frames,
                    Metadata.builder().addCue(Cue.of(frames / 2, "")).build()))
            .toList();

    @Test
    void musicSoundsExactlyWhenItSaysSo() {
        for (int seed = 0; seed < SEEDS; seed++) {
            try (Engine engine = new Engine(Route.OPENAL)) {
                Random random = new Random(seed);
                List<LapwingMusic> all = PIECES.stream()
                        .map(piece -> LapwingAudio.newMusic(piece.file()))
                        .toList();
                for (int step = 0; step < 30; step++) {
                    call(all, random);
                    if (random.nextInt(3) == 0) {
                        engine.mix();
                    }
                    if (random.nextInt(3) == 0) {
                        engine.render(random.nextInt(3));
                    }
                }
                assertSettles(engine, all, seed);
            }
        }
    }

    private static void call(List<LapwingMusic> all, Random random) {
        int index = random.nextInt(all.size());
        LapwingMusic music = all.get(index);
        LapwingMusic other = all.get((index + 1 + random.nextInt(all.size() - 1)) % all.size());
        When when = POINTS.get(random.nextInt(POINTS.size()));
        float seconds = random.nextInt(2) * 0.05f;
        switch (random.nextInt(13)) {
            case 0, 1, 2 -> music.play();
            case 3 -> music.pause();
            case 4 -> music.stop();
            case 5 -> music.setLooping(random.nextInt(3) > 0);
            case 6 -> music.setFramePosition(random.nextInt(4_000));
            case 7, 8, 9 -> music.continueAt(other, when, seconds);
            case 10 -> music.cancelContinuation();
            case 11 -> music.stopAt(when, seconds);
            default -> music.playOver(other, when);
        }
    }

    /** Once the changes have run out, only loops are left, and each must answer to its own music. */
    private static void assertSettles(Engine engine, List<LapwingMusic> all, int seed) {
        engine.render(60);
        for (LapwingMusic music : all) {
            assertThat(music.isLooping() || !music.isPlaying())
                    .as("seed %d", seed)
                    .isTrue();
        }
        for (LapwingMusic music : all) {
            boolean silent = IntStream.range(0, 2).allMatch(tick -> isSilent(engine.render(1)));
            assertThat(silent)
                    .as("seed %d", seed)
                    .isEqualTo(all.stream().noneMatch(m -> m.isPlaying() && m.getVolume() > 0));
            music.setVolume(0);
            engine.render(3);
        }
        assertThat(isSilent(engine.render(2))).as("seed %d", seed).isTrue();
    }

    private static boolean isSilent(short[] samples) {
        return IntStream.range(0, samples.length).allMatch(i -> samples[i] == 0);
    }
}
