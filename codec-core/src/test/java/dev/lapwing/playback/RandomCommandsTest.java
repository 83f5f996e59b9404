package dev.lapwing.playback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomCommandsTest {
    private static final int COMMANDS = 25;
    private static final int LONGEST_GAP = 1500;
    private static final int QUEUE = 4000;
    private static final When[] POINTS = {
        When.NOW, When.NOW, When.BEAT, When.BAR, When.CUE, When.cue("b"), When.LOOP_END, When.END
    };

    private static final Piece FORWARD = marked(9000, Loop.of(1000, 5003));
    private static final Piece ALTERNATING = marked(4000, new Loop(700, 2900, Loop.Direction.ALTERNATING, 0));
    private static final Piece BACKWARD = marked(3000, new Loop(10, 2100, Loop.Direction.BACKWARD, 0));
    private static final Piece TINY_LOOP = marked(900, Loop.of(800, 807));
    private static final Piece SLOW_MONO = Piece.of(3000, 1, 5000, Metadata.builder());
    private static final Piece FAST_SURROUND = Piece.of(11_025, 3, 9000, Metadata.builder());
    private static final Piece BLIP = Piece.of(5, Metadata.builder());
    private static final Piece EMPTY = Piece.of(0, Metadata.builder());
    private static final Piece DAMAGED = damaged(marked(9001, Loop.of(0, 9001)));

    /** What was heard: the samples, and the events and positions before each command. */
    private record Recording(float[] samples, List<String> notes) {}

    @Property(tries = 20, seed = "1")
    void nothingDependsOnTheSizesOfReads(@ForAll long seed) {
        assertSame(perform(seed, new Random(seed), 0), perform(seed, null, 0));
    }

    @Property(tries = 20, seed = "2")
    void anOutputThatQueuesAndRewindsSoundsLikeOneThatDoesNot(@ForAll long seed) {
        assertSame(perform(seed, new Random(seed), QUEUE), perform(seed, null, 0));
    }

    @Property(tries = 40, seed = "3")
    void stemsFollowTheDecoderThroughLoopsSeeksAndPauses(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Piece lead = List.of(FORWARD, ALTERNATING, BACKWARD, TINY_LOOP).get(random.nextInt(4));
        Track track = Piece.track(lead, BLIP, TINY_LOOP);
        LapwingDecoder model = LapwingDecoder.open(lead.file());
        Player player = new Player(Piece.RATE, 2);
        player.play(track);
        float[] frame = new float[2];
        for (int command = 0; command < COMMANDS && model.position() < track.frames(); command++) {
            boolean looping = random.nextInt(4) > 0;
            track.setLooping(looping);
            model.setLooping(looping);
            if (random.nextInt(3) == 0) {
                int target = random.nextInt((int) track.frames());
                track.seek(target);
                model.seek(target);
            }
            player.setPaused(true);
            assertThat(Piece.read(player, 10)).containsOnly(0);
            player.setPaused(false);
            float[] out = Piece.read(player, 1 + random.nextInt(LONGEST_GAP));
            float[] expected = new float[out.length];
            for (int i = 0; i < out.length; i += 2) {
                int at = (int) model.position();
                model.read(frame, 0, 1);
                for (int c = 0; c < 2; c++) {
                    expected[i + c] = frame[c] + sample(BLIP, 2 * at + c) + sample(TINY_LOOP, 2 * at + c);
                }
            }
            assertThat(Arrays.mismatch(out, expected)).isEqualTo(-1);
            assertThat(track.position()).isEqualTo(model.position() % track.frames());
        }
    }

    private static float sample(Piece piece, int index) {
        return index < piece.samples().length ? piece.samples()[index] : 0;
    }

    private static void assertSame(Recording actual, Recording expected) {
        assertThat(actual.notes).isEqualTo(expected.notes);
        assertThat(Arrays.mismatch(actual.samples, expected.samples)).isEqualTo(-1);
    }

    /** Gives the commands of a seed, each when its frame is heard. Without a source of sizes, each gap is one read. */
    private static Recording perform(long seed, Random sizes, int queue) {
        Random script = new Random(seed);
        int channels = 1 + script.nextInt(3);
        Player player = new Player(script.nextBoolean() ? Piece.RATE : 4410, channels, queue);
        List<Track> tracks = List.of(
                Piece.track(FORWARD, SLOW_MONO, FAST_SURROUND),
                Piece.track(ALTERNATING, FORWARD, SLOW_MONO),
                Piece.track(BACKWARD, FAST_SURROUND),
                Piece.track(FAST_SURROUND, TINY_LOOP),
                Piece.track(DAMAGED, BLIP),
                TINY_LOOP.track(),
                BLIP.track(),
                EMPTY.track());
        float[] out = new float[(COMMANDS * LONGEST_GAP + queue) * channels];
        List<String> notes = new ArrayList<>();
        int heard = 0;
        for (int command = 0; command < COMMANDS; command++) {
            do {
                try {
                    command(player, tracks, script);
                } catch (IllegalArgumentException noSuchPoint) {
                    notes.add(noSuchPoint.getMessage());
                }
            } while (script.nextBoolean());
            int target = heard + 1 + script.nextInt(LONGEST_GAP - 1);
            int end = target + (queue == 0 ? 0 : sizes.nextInt(queue - LONGEST_GAP));
            int read = heard;
            for (int count = 0; read < end && count >= 0; read += Math.max(0, count)) {
                if (queue > 0 && sizes.nextInt(5) == 0) {
                    player.setHeard(Math.min(target, sizes.nextInt(read + 1)));
                    read = (int) player.rewind(read - sizes.nextInt(500));
                }
                int frames = sizes == null ? end - read : 1 + sizes.nextInt(Math.min(700, end - read));
                count = player.read(out, read * channels, frames);
            }
            heard = Math.min(target, read);
            player.setHeard(heard);
            assertThat(player.rewind(heard)).isEqualTo(heard);
            notes.addAll(Log.of(player));
            notes.add(heard + ": " + tracks.stream().map(Track::position).toList());
        }
        return new Recording(Arrays.copyOf(out, heard * channels), notes);
    }

    private static void command(Player player, List<Track> tracks, Random random) {
        Track any = tracks.get(random.nextInt(tracks.size()));
        Track track = player.current() == null || random.nextInt(4) == 0 ? any : player.current();
        When when = POINTS[random.nextInt(POINTS.length)];
        double seconds = random.nextInt(2) * random.nextDouble();
        switch (player.current() == null ? random.nextInt(4) : random.nextInt(16)) {
            case 0, 1 -> player.play(any, when, seconds);
            case 2 -> player.queue(any, when, seconds);
            case 3, 4, 5 -> track.setLooping(random.nextInt(4) > 0);
            case 6 -> player.playOver(any, when);
            case 7 -> track.seek(random.nextInt(10_000));
            case 8 -> track.setVolume(random.nextFloat(), seconds);
            case 9, 10 -> track.setStemVolume(random.nextInt(track.stems()), random.nextFloat(), seconds);
            case 11 -> track.setSpeed(random.nextBoolean() ? 1 : 0.5f + 1.5f * random.nextFloat());
            case 12 -> track.setPan(2 * random.nextFloat() - 1, seconds);
            case 13 -> player.setPaused(random.nextInt(4) == 0);
            case 14 -> player.cancel();
            default -> player.stop(when, seconds);
        }
    }

    private static Piece marked(int frames, Loop loop) {
        return Piece.of(
                frames,
                new Tempo(433, 3, 0.01)
                        .addTo(Metadata.builder())
                        .addLoop(loop)
                        .addCue(Cue.of(loop.start() + 3, "a"))
                        .addCue(Cue.of(loop.end(), "b")));
    }

    private static Piece damaged(Piece piece) {
        piece.file()[piece.file().length / 2] ^= 1;
        return piece;
    }
}
