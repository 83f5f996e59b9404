package dev.lapwing.playback;

import dev.lapwing.model.Cue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Events as text. A track is known by its length. */
final class Log implements Player.Listener {
    private final List<String> lines = new ArrayList<>();

    static List<String> of(Player player) {
        Log log = new Log();
        try {
            player.dispatch(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return log.lines;
    }

    @Override
    public void onStart(Track track) {
        lines.add("start " + track.frames());
    }

    @Override
    public void onEnd(Track track, boolean completed) {
        lines.add((completed ? "complete " : "end ") + track.frames());
    }

    @Override
    public void onCue(Track track, Cue cue) {
        lines.add("cue " + cue.label());
    }

    @Override
    public void onBeat(Track track, int bar, int beat) {
        lines.add("beat " + bar + "." + beat);
    }

    @Override
    public void onLoop(Track track) {
        lines.add("loop");
    }

    @Override
    public void onError(Track track, IOException error) {
        lines.add(error.getClass().getSimpleName());
    }
}
