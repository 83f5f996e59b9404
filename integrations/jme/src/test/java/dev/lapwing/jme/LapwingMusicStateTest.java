package dev.lapwing.jme;

import static dev.lapwing.jme.Engine.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.app.LegacyApplication;
import com.jme3.app.state.AppStateManager;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Tempo;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LapwingMusicStateTest extends OnEngine {
    private static final int BUFFER = RATE / 25;
    private static final int QUEUE = 5 * BUFFER;

    private final AppStateManager states = new AppStateManager(new LegacyApplication());
    private LapwingMusicState music;

    @BeforeEach
    void attach() {
        music = new LapwingMusicState(engine.assets);
        states.attach(music);
    }

    @Test
    void theEngineGivesThePlayersSamplesEventsAndPositions() throws Exception {
        Metadata beats = new Tempo(240, 2, 0)
                .addTo(Metadata.builder())
                .addCue(new Cue(5000, 0, "hit"))
                .build();
        Asset.write(folder, "drums.lpw", StreamFormat.of(RATE, 1), 2 * RATE, beats);
        Asset.write(folder, "battle.lpw", StreamFormat.of(44_100, 2), 44_100, beats);
        Asset.write(folder, "sting.lpw", 1, 3000);
        String[][] stems = {{"theme.lpw", "drums.lpw"}, {"battle.lpw"}, {"sting.lpw"}};
        Track[] tracks = new Track[stems.length];
        Track[] twins = new Track[stems.length];
        for (int i = 0; i < stems.length; i++) {
            tracks[i] = music.loadTrack(stems[i]);
            twins[i] = Track.of(Arrays.stream(stems[i]).map(folder::resolve).toArray(Path[]::new));
        }
        List<BiConsumer<Player, Track[]>> steps = List.of(
                (player, track) -> {
                    track[0].setLooping(true);
                    track[0].setStemVolume(1, 0, 0);
                    player.play(track[0]);
                },
                (player, track) -> track[0].setStemVolume(1, 0.8f, 0.3),
                (player, track) -> player.playOver(track[2], When.BEAT),
                (player, track) -> track[0].setSpeed(1.25f),
                (player, track) -> player.play(track[1], When.BAR, 0.25),
                (player, track) -> player.stop(When.END, 0),
                (player, track) -> {},
                (player, track) -> {});
        Log heard = new Log();
        Log expected = new Log();
        music.setListener(heard);
        int step = 12 * BUFFER;
        short[] samples = new short[2 * (steps.size() * step + QUEUE)];
        try (Player reference = new Player(RATE, 2, QUEUE + step)) {
            for (int i = 0, read = 0; i < steps.size(); i++) {
                steps.get(i).accept(music.getPlayer(), tracks);
                steps.get(i).accept(reference, twins);
                states.update(0);
                int end = (i + 1) * step;
                reference.read(samples, 2 * read, end + QUEUE - read);
                read = end + QUEUE;

                assertHeard(Arrays.copyOfRange(samples, 2 * i * step, 2 * end - 2 * 777));
                states.update(0);
                reference.setHeard(end - 777);
                reference.dispatch(expected);
                assertThat(heard.events).isEqualTo(expected.events);
                assertThat(tracks[0].position()).isEqualTo(twins[0].position());
                assertHeard(Arrays.copyOfRange(samples, 2 * end - 2 * 777, 2 * end));
            }
        }
        assertThat(heard.events).contains("cue hit", "beat 1.0", "end 44100 false");
    }

    @Test
    void musicAfterSilenceIsHeardAfterTheQueueAndKnowsItsPosition() {
        states.update(0);
        assertHeard(new short[2 * 10 * BUFFER]);
        Track track = music.loadTrack(theme.name());
        music.getPlayer().play(track);
        assertHeard(new short[2 * QUEUE]);
        assertHeard(theme.from(0, 12_345));
        states.update(0);
        assertThat(track.position()).isEqualTo(12_345);
    }

    @Test
    void standsStillWhileDisabledOrDetachedAndThenHoldsNoBuffers() {
        long buffers = engine.buffers();
        Track track = music.loadTrack(theme.name());
        music.getPlayer().play(track);
        states.update(0);
        engine.hear(5000);
        music.setEnabled(false);
        engine.hear(RATE);
        assertThat(track.position()).isEqualTo(5000);
        music.setEnabled(true);
        engine.hear(FADE_FRAMES);
        assertHeard(theme.from(5000 + FADE_FRAMES, 5000 - FADE_FRAMES));

        states.detach(music);
        states.update(0);
        engine.hear(RATE);
        assertThat(engine.buffers()).isEqualTo(buffers);
        states.attach(music);
        states.update(0);
        assertHeard(theme.from(10_000, RATE));
    }

    private static final class Log implements Player.Listener {
        final List<String> events = new ArrayList<>();

        @Override
        public void onEnd(Track track, boolean completed) {
            events.add("end " + track.frames() + " " + completed);
        }

        @Override
        public void onCue(Track track, Cue cue) {
            events.add("cue " + cue.label());
        }

        @Override
        public void onBeat(Track track, int bar, int beat) {
            events.add("beat " + bar + "." + beat);
        }
    }
}
