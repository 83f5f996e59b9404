package dev.lapwing.web;

import dev.lapwing.model.Cue;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Float32Array;

/** The player as {@code lapwing/worker.js} sees it. */
public final class WebPlayer {
    /** In the order of the bits that {@code lapwing/track.js} gives them. */
    private static final When[] POINTS = {When.NOW, When.BEAT, When.BAR, When.CUE, When.LOOP_END, When.END};

    private final Player player;
    private final List<WebTrack> tracks = new ArrayList<>();
    private When when = When.NOW;

    WebPlayer(int sampleRate, int channels, int queueFrames) {
        player = new Player(sampleRate, channels, queueFrames);
    }

    /** Has a track's events reported, or no longer. */
    @JSExport
    public void watch(WebTrack track, boolean on) {
        tracks.remove(track);
        if (on) {
            tracks.add(track);
        }
    }

    /** Sets the point for the next change or stinger: the earliest of some kinds and some cues. */
    @JSExport
    public void aim(int points, JSArray<JSString> cues) {
        When earliest = null;
        for (int i = 0; i < POINTS.length + cues.getLength(); i++) {
            if (i >= POINTS.length || (points >> i & 1) != 0) {
                When point = i < POINTS.length
                        ? POINTS[i]
                        : When.cue(cues.get(i - POINTS.length).stringValue());
                earliest = earliest == null ? point : earliest.or(point);
            }
        }
        when = earliest == null ? When.NOW : earliest;
    }

    @JSExport
    public void play(WebTrack track, double fade, boolean queued) {
        if (queued) {
            player.queue(track.track(), when, fade);
        } else {
            player.play(track.track(), when, fade);
        }
    }

    @JSExport
    public void playOver(WebTrack track) {
        player.playOver(track.track(), when);
    }

    @JSExport
    public void stop(double fade, boolean queued) {
        if (queued) {
            player.queue(null, when, fade);
        } else {
            player.stop(when, fade);
        }
    }

    @JSExport
    public void cancel() {
        player.cancel();
    }

    /** Returns at most so many frames, interleaved, in memory that the next read reuses; or null if nothing is playing. */
    @JSExport
    public @Nullable Float32Array read(int frames) {
        int count = player.read(Samples.BLOCK, 0, Math.min(frames, Samples.BLOCK.length / player.channels()));
        return count < 0 ? null : Samples.show(count * player.channels());
    }

    @JSExport
    public double rewind(double frames) {
        return (double) player.rewind((long) frames);
    }

    /** Says how many frames have been heard, and returns the events among them. */
    @JSExport
    public JSObject hear(double frames) throws IOException {
        player.setHeard((long) frames);
        Log log = new Log();
        player.dispatch(log);
        return log.events;
    }

    /** Returns the music that is being heard, or -1 for none. */
    @JSExport
    public int current() {
        return idOf(player.current());
    }

    @JSExport
    public double position() {
        Track music = player.current();
        return music == null ? 0 : (double) music.position();
    }

    @SuppressWarnings("ReferenceEquality")
    private int idOf(@Nullable Track track) {
        for (int i = 0; i < tracks.size(); i++) {
            if (tracks.get(i).track() == track) {
                return tracks.get(i).id;
            }
        }
        return -1;
    }

    @JSBody(params = "completed", script = "return {completed: !!completed};")
    private static native JSObject ending(boolean completed);

    @JSBody(params = "cue", script = "return {cue: cue};")
    private static native JSObject cue(JSObject cue);

    @JSBody(
            params = {"bar", "beat"},
            script = "return {bar: bar, beat: beat};")
    private static native JSObject beat(int bar, int beat);

    @JSBody(
            params = {"type", "id", "detail"},
            script = "return {type: type, id: id, detail: detail};")
    private static native JSObject event(String type, int id, @Nullable JSObject detail);

    private final class Log implements Player.Listener {
        final JSArray<JSObject> events = new JSArray<>();

        @Override
        public void onStart(Track track) {
            add("trackstart", track, null);
        }

        @Override
        public void onEnd(Track track, boolean completed) {
            add("trackend", track, ending(completed));
        }

        @Override
        public void onCue(Track track, Cue cue) {
            add("cue", track, cue(Values.cue(cue)));
        }

        @Override
        public void onBeat(Track track, int bar, int beat) {
            add("beat", track, beat(bar, beat));
        }

        @Override
        public void onLoop(Track track) {
            add("loop", track, null);
        }

        @Override
        public void onError(Track track, IOException error) {
            add("error", track, Errors.describe(error));
        }

        private void add(String type, Track track, @Nullable JSObject detail) {
            events.push(event(type, idOf(track), detail));
        }
    }
}
