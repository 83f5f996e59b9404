package dev.lapwing.playback;

import static dev.lapwing.playback.Piece.RATE;
import static dev.lapwing.playback.Piece.join;
import static dev.lapwing.playback.Piece.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlayerTest {
    /** A beat is 1,000 frames and a bar 3,000, from frame 1,200 on. */
    private static final Piece THEME = Piece.of(
            12_000,
            new Tempo(240, 3, 0.3)
                    .addTo(Metadata.builder())
                    .addLoop(Loop.of(1200, 10_200))
                    .addCue(Cue.of(5555, "late"))
                    .addCue(Cue.of(2500, "early")));

    private static final Piece BATTLE = Piece.of(7001, Metadata.builder());
    private static final Piece LEFT = Piece.of(RATE, 2, 20_000, Metadata.builder(), i -> i % 2 == 0 ? 0.5 : 0);

    private final Player player = new Player(RATE, 2);
    private final Track theme = THEME.track();
    private final Track battle = BATTLE.track();

    @Test
    void aTrackAtItsOwnRateIsTheDecodersBitForBit() throws IOException {
        short[] shorts = new short[2 * 7001];
        byte[] bytes = new byte[4 * 7001 + 3];
        byte[] decoded = bytes.clone();
        LapwingDecoder.open(BATTLE.file()).read(decoded, 3, 7001);
        for (int i = 0; i < 3; i++) {
            player.queue(battle, When.END, 0);
        }
        player.read(shorts, 0, 7001);
        player.read(bytes, 3, 7001);

        assertThat(read(player, 9000)).isEqualTo(BATTLE.samples());
        assertThat(shorts).isEqualTo(LapwingDecoder.open(BATTLE.file()).readAll(1 << 20));
        assertThat(bytes).isEqualTo(decoded);
        assertThat(player.read(shorts, 0, 1)).isEqualTo(-1);
    }

    @Test
    void aCountedLoopRunsOnIntoTheOutroInEachPlaying() {
        theme.setLoopCount(1);
        for (int playing = 0; playing < 2; playing++) {
            player.play(theme);
            assertThat(read(player, 30_000)).isEqualTo(join(THEME.part(0, 10_200), THEME.part(1200, 12_000)));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> theme.setLoopCount(-2));
    }

    @Test
    void aCutIsExactAndAtTheNewTracksOwnVolumeAndPosition() {
        Map<When, Integer> points = Map.of(
                When.NOW,
                1200,
                When.BEAT,
                2200,
                When.BAR,
                4200,
                When.CUE,
                2500,
                When.cue("late"),
                5555,
                When.LOOP_END,
                10_200,
                When.END,
                12_000,
                When.cue("late").or(When.BAR),
                4200);
        float[] quiet = BATTLE.part(100, 7001);
        for (int i = 0; i < quiet.length; i++) {
            quiet[i] *= 0.25f;
        }
        battle.setVolume(0.25f, 0);
        points.forEach((when, frame) -> {
            player.play(theme);
            read(player, 1200);
            battle.seek(100);
            player.play(battle, when, 0);
            assertThat(read(player, 30_000)).isEqualTo(join(THEME.part(1200, frame), quiet));
        });
    }

    @Test
    void aChangeIsReplacedByTheNextOrCancelled() {
        player.play(theme);
        player.play(theme, When.BEAT, 0);
        player.play(battle, When.BAR, 0);
        player.queue(theme, When.END, 0);
        assertThat(read(player, 1300)).isEqualTo(join(THEME.part(0, 1200), BATTLE.part(0, 100)));
        player.cancel();
        assertThat(read(player, 30_000)).isEqualTo(BATTLE.part(100, 7001));
    }

    @Test
    void aStingerSoundsOverTheMusicAndOutlastsIt() {
        player.play(theme);
        player.playOver(battle, When.BAR);
        player.stop(When.CUE, 0);
        float[] both = BATTLE.samples().clone();
        for (int i = 0; i < 2 * 1300; i++) {
            both[i] += THEME.samples()[2 * 1200 + i];
        }
        assertThat(read(player, 30_000)).isEqualTo(join(THEME.part(0, 1200), both));
    }

    @Test
    void crossfadesKeepTheirPowerEvenIfOneInterruptsAnother() {
        double[] power = new double[8000];
        for (int heard = 0; heard < 3; heard++) {
            float[] out = {};
            for (int turn = 0; turn < 3; turn++) {
                Track track = LEFT.track();
                track.setVolume(turn == heard ? 1 : 0, 0);
                player.play(track, When.NOW, turn == 0 ? 0 : 1);
                out = join(out, read(player, turn < 2 ? 1500 : 5000));
            }
            for (int i = 1500 * heard; i < power.length; i++) {
                power[i] += Math.pow(out[2 * i] / LEFT.samples()[2 * (i - 1500 * heard)], 2);
            }
        }
        assertThat(Arrays.stream(power).map(sum -> Math.abs(sum - 1)).max().orElseThrow())
                .isLessThan(1e-5);
    }

    @Test
    void volumesAndThePanMoveInStraightLinesAndNeverJump() {
        Track track = LEFT.track();
        List<Runnable> moves = List.of(
                () -> track.setVolume(0, 0),
                () -> track.setVolume(1, 0.5),
                () -> track.setStemVolume(0, 0, 0),
                () -> track.setStemVolume(0, 1, 0.5),
                () -> track.setPan(1, 0),
                () -> track.setPan(0, 0.5));
        player.play(track);
        read(player, 1000);
        for (int move = 0; move < moves.size(); move++) {
            int start = (int) track.position();
            moves.get(move).run();
            float[] out = read(player, 2500);
            for (int i = 0; i < 2500; i++) {
                double gain = move % 2 == 0 ? Math.max(0, 1 - i / 20.0) : Math.min(1, i / 2000.0);
                assertThat((double) out[2 * i]).isCloseTo(gain * LEFT.samples()[2 * (start + i)], within(1e-6));
            }
        }
    }

    @Test
    void positionsAndEventsAreThoseThatHaveBeenHeard() {
        Player queued = new Player(RATE, 2, 20_000);
        theme.seek(8000);
        theme.setLooping(true);
        queued.play(theme);
        queued.play(battle, When.cue("late"), 0);
        read(queued, 20_000);
        assertThat(Log.of(queued)).containsExactly("start 12000");

        queued.setHeard(2200);
        assertThat(Log.of(queued)).containsExactly("beat 2.1", "beat 2.2");
        queued.setHeard(3501);
        assertThat(Log.of(queued)).containsExactly("loop", "beat 0.0", "beat 0.1", "cue early");
        assertThat(theme.position()).isEqualTo(2501);
        assertThat(queued.current()).isSameAs(theme);

        queued.setHeard(6560);
        assertThat(Log.of(queued)).endsWith("beat 1.1", "start 7001", "end 12000");
        assertThat(battle.position()).isEqualTo(5);
        queued.setHeard(20_000);
        assertThat(queued.hasEvents()).isTrue();
        assertThat(Log.of(queued)).containsExactly("complete 7001");
    }

    @Test
    void aRewindBringsCommandsForwardEvenFromAfterTheEnd() {
        Player queued = new Player(RATE, 2, 20_000);
        queued.play(battle);
        read(queued, 20_000);
        queued.setHeard(100);
        battle.seek(6000);
        battle.setLooping(true);
        assertThat(battle.position()).isEqualTo(6000);

        assertThat(queued.rewind(500)).isEqualTo(500);
        assertThat(read(queued, 1011)).isEqualTo(join(BATTLE.part(6000, 7001), BATTLE.part(0, 10)));
        queued.setHeard(600);
        assertThat(battle.position()).isEqualTo(6100);
    }

    @Test
    void aBeatThatJustMissesTheLoopsEdgesComesOnce() {
        for (int miss = -1; miss <= 1; miss++) {
            Metadata.Builder tags = Metadata.builder().addTag("bpm", "240").addLoop(Loop.of(1000 + miss, 3000 + miss));
            Track track = Piece.of(3500, tags).track();
            track.setLooping(true);
            player.play(track);
            read(player, 3500);
            assertThat(Log.of(player)).endsWith("beat 0.0", "beat 0.1", "beat 0.2", "loop", "beat 0.1");
        }
    }

    @Test
    void stemsOfOtherRatesStayInStepThroughManyLoops() {
        // The same whole number of cycles, one upside down, in loops that are no whole number of each other's frames.
        Piece lead = Piece.of(RATE, 1, 1001, Metadata.builder(), i -> 0.5 * Math.sin(2 * Math.PI * 5 * i / 1001));
        Piece other = Piece.of(11_025, 1, 2759, Metadata.builder(), i -> -0.5 * Math.sin(2 * Math.PI * 5 * i / 2759.0));
        Track track = Piece.track(lead, other);
        track.setLooping(true);
        Player mono = new Player(4410, 1);
        mono.play(track);
        for (float sample : read(mono, 150_000)) {
            assertThat(sample).isBetween(-0.01f, 0.01f);
        }
    }

    @Test
    void aResampledCutBetweenTwoHalvesOfAToneDoesNotClickAtAnySpeed() {
        for (float speed : new float[] {0.5f, 1, 1.25f, 2}) {
            Player mono = new Player(4410, 1);
            for (int start : new int[] {0, 3001}) {
                Track half = Piece.of(RATE, 1, 3001, Metadata.builder(), i -> 0.5 * Math.cos(0.1 * (start + i)))
                        .track();
                half.setSpeed(speed);
                mono.queue(half, When.END, 0);
            }
            float[] out = read(mono, 20_000);
            double step = speed * RATE / 4410.0;
            assertThat(out).hasSize((int) Math.ceil(6002 / step));
            for (int i = 0; i < out.length; i++) {
                assertThat((double) out[i]).isCloseTo(0.5 * Math.cos(0.1 * step * i), within(0.01));
            }
        }
    }

    @Test
    void otherChannelCountsAreMixedAsTheDecoderMixesThem() throws IOException {
        for (int channels : new int[] {1, 6}) {
            Piece piece = Piece.of(RATE, channels, 3000, Metadata.builder());
            float[] expected = new float[6000];
            LapwingDecoder.open(piece.file(), DecoderOptions.DEFAULT.withDownmix(Downmix.STEREO))
                    .read(expected, 0, 3000);
            player.play(piece.track());
            assertThat(read(player, 3000)).isEqualTo(expected);
        }
    }

    @Test
    void playingOnAllocatesNothing() throws IOException {
        Player queued = new Player(4410, 2, 4000);
        Track track = Piece.track(THEME, BATTLE, Piece.of(3000, 1, 9000, Metadata.builder()));
        track.setLooping(true);
        queued.play(track);
        track.setStemVolume(1, 0, 100);
        short[] buffer = new short[2 * 256];
        Player.Listener listener = new Player.Listener() {};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        // The JVM itself allocates a little on this thread now and then, as it compiles.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 8; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100; i++) {
                queued.read(buffer, 0, 256);
                queued.dispatch(listener);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void aPointCanBeComparedAndCheckedWithoutAPlayer() {
        assertThat(When.BAR.or(When.cue("a")))
                .isEqualTo(When.cue("a").or(When.BAR))
                .hasSameHashCodeAs(When.cue("a").or(When.BAR))
                .isNotEqualTo(When.BAR.or(When.cue("b")))
                .isNotEqualTo(When.cue("a"));
        When.BAR.checkAgainst(theme);
        assertThatIllegalArgumentException().isThrownBy(() -> When.BAR.checkAgainst(battle));
    }

    @Test
    void aChainCanEndInSilence() {
        player.play(battle);
        player.queue(theme, When.END, 0);
        player.queue(null, When.NOW, 0);
        assertThat(read(player, 30_000)).isEqualTo(BATTLE.samples());
    }

    @Test
    void whatMakesNoSenseIsRefused() {
        player.play(battle);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> player.play(theme, When.BAR, 0))
                .withMessageContaining("bpm");
        player.queue(theme, When.END, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> player.queue(battle, When.cue("lat"), 0))
                .withMessage("the music has no cue 'lat'");
        assertThatIllegalArgumentException().isThrownBy(() -> theme.setVolume(Float.NaN, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> theme.setStemVolume(1, 1, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> theme.setSpeed(2.1f));
        assertThatIllegalArgumentException().isThrownBy(() -> player.stop(When.NOW, -1));
        assertThat(read(player, 30_000)).isEqualTo(join(BATTLE.samples(), THEME.samples()));
    }

    @Test
    void aTempoIsReadAsTaggersWriteIt() {
        assertThat(theme.info(0).metadata().tags())
                .isEqualTo(Map.of("bpm", List.of("240"), "beats_per_bar", List.of("3"), "downbeat", List.of("0.3")));
        assertThat(Tempo.of(Metadata.builder().addTag("BPM", " 92,5").build())).isEqualTo(new Tempo(92.5, 4, 0));
        for (String senseless : List.of("0", "fast", "NaN", "")) {
            assertThat(Tempo.of(Metadata.builder().addTag("bpm", senseless).build()))
                    .isNull();
        }
    }
}
