package dev.lapwing.gdx.internal;

import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.model.Cue;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A player and its output, from a call of {@code play()} until the last of what followed has fallen silent. It gives the
 * player the chain of changes that begins at its music, and turns the player's events into those of each music.
 */
@SuppressWarnings("ReferenceEquality")
final class Voice implements Player.Listener, Output.Owner {
    /** Whatever music comes first, what follows it must not lose its treble or its stereo. */
    private static final int LOWEST_RATE = 44_100;

    private static final int FEWEST_CHANNELS = 2;

    private final Player player;
    private final Map<Track, StreamedMusic> members = new HashMap<>();
    /** Tracks whose start is certain, but has not been heard. */
    private final List<Track> coming = new ArrayList<>();
    /** A track is here twice if it comes back before it has faded out. */
    private final List<Track> sounding = new ArrayList<>();
    /** The changes that wait in the player. */
    private final List<Change> planned = new ArrayList<>();

    /** Whether a change was taken back, perhaps too late, so that the player's changes may not be those planned. */
    private boolean unsure;

    private @Nullable Output output;
    /** The music that the game controls. Once it has ended, stingers may still sound. */
    private @Nullable StreamedMusic music;

    private @Nullable StreamedMusic lastStarted;
    /** What the game has asked for, which holds while the application is paused. */
    private boolean playing;

    private boolean running;

    private Voice(StreamedMusic first) {
        int rate = Math.max(LOWEST_RATE, first.getSampleRate());
        player = new Player(rate, Math.max(FEWEST_CHANNELS, first.channels()), Output.MOST_SECONDS_QUEUED * rate);
    }

    /** Plays music on a new voice, unless the device has none. */
    static void start(StreamedMusic first, Backend backend) {
        Voice voice = new Voice(first);
        voice.output = backend.newOutput(voice.player, voice);
        if (voice.output != null) {
            Lifecycle.add(voice);
            voice.admit(first);
            voice.music = first;
            voice.coming.add(first.track);
            voice.player.play(first.track);
            voice.plan();
            voice.play();
        }
    }

    @Nullable
    StreamedMusic music() {
        return music;
    }

    @Nullable
    Output output() {
        return output;
    }

    boolean isPlaying() {
        return playing;
    }

    void play() {
        playing = true;
        resume();
    }

    void pause() {
        playing = false;
        halt();
    }

    /** Starts the output, unless it is running or the game has paused it. */
    void resume() {
        if (playing && !running && output != null) {
            running = true;
            output.start();
        }
    }

    /** Halts the output, and returns whether it was running. */
    boolean halt() {
        if (!running || output == null) {
            return false;
        }
        running = false;
        output.halt();
        return true;
    }

    void hear() {
        if (output != null) {
            output.hear();
        }
    }

    void hurry() {
        if (output != null) {
            output.hurry();
        }
    }

    void playOver(StreamedMusic stinger, When when) {
        admit(stinger);
        coming.add(stinger.track);
        player.playOver(stinger.track, Change.unchecked(when));
        hurry();
    }

    /** Brings the player's changes into line with those that the game has asked for. */
    void plan() {
        plan(false);
    }

    void close() {
        if (output != null) {
            halt();
            output.close();
            output = null;
            player.close();
            music = null;
            lastStarted = null;
            members.clear();
            planned.clear();
            Lifecycle.remove(this);
        }
    }

    /** While the game has paused its music, it does not expect it to end or change. */
    @Override
    public void update() {
        try {
            if (playing) {
                player.dispatch(this);
            }
        } catch (IOException e) {
            throw new GdxRuntimeException(e);
        }
    }

    @Override
    public void fail(Throwable cause) {
        StreamedMusic failed = music;
        close();
        if (failed != null) {
            failed.stop();
            failed.reportError(cause);
        }
    }

    @Override
    public void onStart(Track track) {
        StreamedMusic started = members.get(track);
        sounding.add(track);
        // While the game's music is still to come, any other that starts is about to give way to it.
        if (!coming.remove(track) && (music == null || !coming.contains(music.track))) {
            if (started == null || started.disposed || started.voice != this) {
                // It was withdrawn too late to keep the music that it has replaced.
                stopMusic();
                return;
            }
            boolean expected = !planned.isEmpty() && planned.get(0).next == started;
            handOver(started, expected);
            plan(unsure || !expected);
            unsure = false;
        }
        if (started != null && !started.isStinger) {
            StreamedMusic previous = lastStarted;
            lastStarted = started;
            if (previous != null && previous != started) {
                previous.reportContinuation(started);
            }
        }
    }

    @Override
    public void onEnd(Track track, boolean completed) {
        StreamedMusic ended = members.get(track);
        sounding.remove(track);
        if (ended == null || sounding.contains(track) || coming.contains(track)) {
            return;
        }
        boolean followed = !planned.isEmpty() && planned.get(0).next != null;
        boolean last = ended == music && !followed;
        if (last && completed && ended.isLooping() && track.frames() > 0) {
            loopLate(ended);
            return;
        }
        if (last) {
            ended.change = null;
            music = null;
            planned.clear();
        }
        forgetIdle(ended);
        if (music == null && sounding.isEmpty() && coming.isEmpty()) {
            close();
        }
        if (completed && (last || ended.isStinger)) {
            ended.reportCompletion();
        }
    }

    @Override
    public void onCue(Track track, Cue cue) {
        StreamedMusic source = members.get(track);
        if (source != null) {
            source.reportCue(cue);
        }
    }

    @Override
    public void onBeat(Track track, int bar, int beat) {
        StreamedMusic source = members.get(track);
        if (source != null) {
            source.reportBeat(bar, beat);
        }
    }

    @Override
    public void onLoop(Track track) {
        StreamedMusic source = members.get(track);
        if (source != null) {
            source.reportLoop();
        }
    }

    @Override
    public void onError(Track track, IOException error) {
        StreamedMusic failed = members.get(track);
        if (failed != null) {
            if (failed == music) {
                failed.stop();
            }
            failed.reportError(error);
        }
    }

    private void plan(boolean anew) {
        List<Change> wanted = new ArrayList<>();
        for (StreamedMusic from = music; from != null && from.change != null; ) {
            Change change = from.change;
            if (wanted.contains(change) || (change.next != null && change.next.disposed)) {
                break;
            }
            wanted.add(change);
            from = change.next;
        }
        if (!anew && wanted.equals(planned)) {
            return;
        }
        if (anew || planned.size() > wanted.size() || !planned.equals(wanted.subList(0, planned.size()))) {
            player.cancel();
            planned.clear();
            unsure = true;
        }
        for (Change change : wanted.subList(planned.size(), wanted.size())) {
            if (change.next != null) {
                admit(change.next);
            }
            change.queueIn(player);
            planned.add(change);
        }
        // What happens at once cannot be taken back, so the game need not wait to hear of it.
        while (!planned.isEmpty() && planned.get(0).isNow()) {
            StreamedMusic next = planned.get(0).next;
            if (next == null) {
                break;
            }
            coming.add(next.track);
            handOver(next, true);
        }
        hurry();
    }

    /** A request that came too late for the old music follows on from the new. */
    private void handOver(StreamedMusic next, boolean expected) {
        if (expected) {
            planned.remove(0);
        }
        if (music != null) {
            Change late = music.change;
            music.change = null;
            if (!expected && late != null && late.next != next) {
                next.change = late;
            }
        }
        music = next;
    }

    /** A track follows the commands of one player only, so music must leave any other voice. */
    private void admit(StreamedMusic member) {
        Voice other = member.voice;
        member.voice = this;
        members.put(member.track, member);
        if (other != null && other != this) {
            other.evict(member);
        }
    }

    private void evict(StreamedMusic member) {
        if (member == music) {
            halt();
            long position = member.track.position();
            close();
            member.track.seek(position);
            return;
        }
        for (StreamedMusic from : members.values()) {
            if (from.voice == this
                    && from.change != null
                    && from.change.next == member
                    && planned.contains(from.change)) {
                from.change = null;
            }
        }
        plan();
    }

    /** Looping was turned on when the end could no longer be taken back, so the loop follows a gap. */
    private void loopLate(StreamedMusic ended) {
        ended.track.seek(ended.getLoopStart());
        coming.add(ended.track);
        player.play(ended.track);
        plan(true);
        ended.reportLoop();
    }

    /** A voice can last as long as the game, and must not hold all that it has played. */
    private void forgetIdle(StreamedMusic ended) {
        for (Iterator<StreamedMusic> all = members.values().iterator(); all.hasNext(); ) {
            StreamedMusic member = all.next();
            if ((member.disposed || (member.isStinger && member == ended)) && !sounding.contains(member.track)) {
                all.remove();
            }
        }
    }

    private void stopMusic() {
        if (music != null) {
            music.stop();
        }
        close();
    }
}
