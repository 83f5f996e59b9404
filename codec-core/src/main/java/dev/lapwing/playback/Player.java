package dev.lapwing.playback;

import dev.lapwing.internal.Buffers;
import dev.lapwing.model.Cue;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plays {@link Track}s into arrays, at one sample rate and channel count.
 *
 * <pre>{@code
 * Player player = new Player(48_000, 2);
 * player.play(theme);
 * player.play(battle, When.BAR, 2);   // from the next bar, a crossfade of two seconds
 * int frames = player.read(samples, 0, 1024);
 * }</pre>
 *
 * <p>A command acts at the next frame that is read, and the samples do not depend on the sizes of the reads. An output
 * that queues frames reports its progress to {@link #setHeard}, which positions and events follow, and can
 * {@link #rewind} to have a command heard sooner.
 *
 * <p>Any thread may call any method. Only {@code read} opens and decodes files, and only {@code read} and {@code rewind}
 * wait for that. Commands and the start of a track allocate memory; playing on does not.
 */
public final class Player implements Closeable {
    /** Is told by {@link #dispatch} of what has been heard. A track that is fading out has no cues, beats or loops. */
    public interface Listener {
        /** A track has begun, as the music or as a stinger. At a change, this comes before the old track's end. */
        default void onStart(Track track) {}

        /**
         * A track has fallen silent.
         *
         * @param completed whether it ran to its end, and was not stopped or followed by another
         */
        default void onEnd(Track track, boolean completed) {}

        /** The frame of a cue has been played. */
        default void onCue(Track track, Cue cue) {}

        /** A beat has been played. Both numbers count from 0, and bars before the first downbeat are negative. */
        default void onBeat(Track track, int bar, int beat) {}

        /** A track has jumped back, or has turned round in its loop. */
        default void onLoop(Track track) {}

        /**
         * A track has played up to a fault in one of its files, and ends there. If it was the music, the changes that
         * waited for it are dropped. Unless overridden, this throws the error.
         */
        default void onError(Track track, IOException error) throws IOException {
            throw error;
        }
    }

    private final int sampleRate;
    private final int channels;
    private final int queueFrames;

    // This lock is never held while decoding.
    private final Timetable timetable = new Timetable();
    /** Commands that came in the middle of a piece. */
    private final List<Mix.Command> late = new ArrayList<>();

    private boolean mixing;
    private boolean changed;
    private boolean closed;

    private final Object readLock = new Object();
    /** It belongs to the thread that is mixing, and otherwise to the holder of the timetable's lock. */
    private final Mixer mixer;

    /** Makes a player for which each frame counts as heard once it has been read. */
    public Player(int sampleRate, int channels) {
        this(sampleRate, channels, 0);
    }

    /**
     * Makes a player for an output with a queue. A track with another channel count is mixed to mono for one channel, and
     * otherwise to stereo, in the first two.
     *
     * @param queueFrames the most frames that can have been read and not yet heard
     */
    public Player(int sampleRate, int channels, int queueFrames) {
        StreamFormat format = StreamFormat.of(sampleRate, channels);
        if (queueFrames < 0) {
            throw new IllegalArgumentException("a queue cannot hold " + queueFrames + " frames");
        }
        this.sampleRate = format.sampleRate();
        this.channels = format.channels();
        this.queueFrames = queueFrames;
        mixer = new Mixer(sampleRate, channels);
    }

    /** Returns the frames in a second of output. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the samples in a frame of output. */
    public int channels() {
        return channels;
    }

    /** Cuts to a track at once. */
    public void play(Track track) {
        play(track, When.NOW, 0);
    }

    /**
     * Goes on with a track at a point in the music, in place of any changes that wait. It starts at its own position,
     * with its own settings.
     *
     * @param fadeSeconds the length of a crossfade that begins at the point and keeps its power, or 0 for a cut
     * @throws IllegalArgumentException if the music has no such point: no tempo, or no such cue
     */
    public void play(Track track, When when, double fadeSeconds) {
        change(track, when, fadeSeconds, true);
    }

    /**
     * Goes on like {@link #play(Track, When, double)}, but after the changes that wait, at a point in the last of them.
     *
     * @param track the music, or null for silence
     */
    public void queue(@Nullable Track track, When when, double fadeSeconds) {
        change(track, when, fadeSeconds, false);
    }

    /**
     * Starts a track over the music, at a point in it. It plays to its own end, whatever becomes of the music.
     *
     * @throws IllegalArgumentException if the music has no such point
     */
    public void playOver(Track stinger, When when) {
        synchronized (timetable) {
            checkPoint(when, latest().music());
            Deck deck = deckFor(stinger);
            command(mix -> mix.sting(deck, when));
        }
    }

    /** Drops the changes that wait. */
    public void cancel() {
        command(Mix::cancel);
    }

    /** Goes on with silence, like {@link #play(Track, When, double)}. */
    public void stop(When when, double fadeSeconds) {
        change(null, when, fadeSeconds, true);
    }

    /** Cuts off the music and the stingers, and drops all that waits. */
    public void stop() {
        command(Mix::stop);
    }

    /** Sets whether everything stands still, fades included, while {@code read} gives silence. */
    public void setPaused(boolean paused) {
        command(mix -> mix.paused = paused);
    }

    /** Returns the music that is being heard, which in a crossfade is the new track, or null. */
    public @Nullable Track current() {
        synchronized (timetable) {
            return timetable.heard.music();
        }
    }

    /**
     * Writes the next frames, interleaved. Samples may exceed full scale. A fault in a file is not thrown here: it ends
     * its track, and goes to the {@link Listener}.
     *
     * @param offset the index for the first sample
     * @return the frames written, or -1 if nothing is playing. They are fewer than asked for only if the last track ends,
     *     a {@link Download} lags or the decoder of a {@link Track.Source} is cancelled
     */
    public int read(float[] samples, int offset, int frames) {
        return read(samples, samples.length, offset, frames, channels);
    }

    /** Reads like {@link #read(float[], int, int)}, to 16 bits: rounded to the nearest, and saturated. */
    public int read(short[] samples, int offset, int frames) {
        return read(samples, samples.length, offset, frames, channels);
    }

    /** Reads like {@link #read(short[], int, int)}, to two bytes a sample with the low one first. */
    public int read(byte[] bytes, int offset, int frames) {
        return read(bytes, bytes.length, offset, frames, Short.BYTES * channels);
    }

    /** Says how many of all the frames that were read have been heard. The count never goes back. */
    public void setHeard(long frames) {
        synchronized (timetable) {
            timetable.hear(frames);
            tidy();
        }
    }

    /**
     * Takes back frames that were read and have not been heard, for an output that can drop them from its queue. Commands
     * that would have acted among them act at the first instead. Reading them again decodes nothing again, and without a
     * command gives the same samples.
     *
     * @param frames how many of all the frames that were read are to stand
     * @return how many do, which is no fewer than have been heard and no more than were read
     */
    public long rewind(long frames) {
        synchronized (readLock) {
            synchronized (timetable) {
                timetable.rewind(frames);
                update();
                return timetable.read;
            }
        }
    }

    /** Returns whether {@link #dispatch} has anything to tell. */
    public boolean hasEvents() {
        return !timetable.events.isEmpty();
    }

    /**
     * Tells a listener, in order and on this thread, what has been heard since the last call. It may give commands.
     * About a thousand events can wait for this; beyond that, cues, beats and loops are the first to be lost.
     *
     * @throws IOException if the listener throws a track's error; later events wait for the next call
     */
    public void dispatch(Listener listener) throws IOException {
        boolean more = true;
        while (more) {
            more = timetable.events.tell(listener);
        }
    }

    /** Stops for good, and closes every decoder. A read on another thread is not waited for, and does that as it ends. */
    @Override
    public void close() {
        synchronized (timetable) {
            closed = true;
            late.clear();
            tidy();
        }
    }

    void command(Mix.Command command) {
        synchronized (timetable) {
            if (closed) {
                return;
            }
            if (mixing) {
                late.add(command);
            } else {
                timetable.add(command);
                update();
            }
        }
    }

    long positionOf(Track track) {
        synchronized (timetable) {
            return timetable.heard.positionOf(track);
        }
    }

    private void change(@Nullable Track track, When when, double fadeSeconds, boolean replaces) {
        Track.checkSeconds(fadeSeconds);
        long fadeFrames = Math.round(fadeSeconds * sampleRate);
        synchronized (timetable) {
            checkPoint(when, replaces ? latest().music() : latest().lastMusic());
            Deck deck = track == null ? null : deckFor(track);
            command(mix -> {
                if (replaces) {
                    mix.cancel();
                }
                mix.queue(deck, when, fadeFrames);
            });
        }
    }

    private static void checkPoint(When when, @Nullable Track music) {
        if (music != null) {
            when.checkAgainst(music);
        }
    }

    private Mix latest() {
        Mix mix = timetable.project();
        for (Mix.Command command : late) {
            mix.apply(command);
        }
        return mix;
    }

    private Deck deckFor(Track track) {
        if (closed) {
            throw new IllegalStateException("the player is closed");
        }
        track.player = this;
        return new Deck(track, new Reel(), sampleRate);
    }

    private void update() {
        changed = true;
        timetable.hear(0);
        tidy();
    }

    /** Closes the decoders that can no longer be needed. */
    private void tidy() {
        if (mixing) {
            return;
        }
        if (closed) {
            timetable.rewind(0);
            timetable.add(Mix::stop);
            timetable.hear(0);
        }
        mixer.closeRetired();
    }

    private int read(Object target, int length, int offset, int frames, int width) {
        Buffers.checkRange(length, offset, frames, width);
        synchronized (readLock) {
            int done = 0;
            while (done < frames) {
                int count = mixPiece(Math.min(Mixer.PIECE, frames - done));
                if (count <= 0) {
                    return done > 0 ? done : count;
                }
                mixer.store(target, offset + done * width, count);
                done += count;
            }
            return done;
        }
    }

    /** Mixes up to the next point at which anything happens, and returns the frames as {@code read} does. */
    private int mixPiece(int most) {
        while (beginPiece()) {
            int frames = 0;
            IOException fault = null;
            try {
                frames = mixer.mix(most);
                return frames;
            } catch (IOException e) {
                fault = e;
            } finally {
                endPiece(frames, fault);
            }
        }
        return -1;
    }

    /** Catches up with the commands, and returns whether there is anything to play. */
    private boolean beginPiece() {
        synchronized (timetable) {
            if (changed) {
                changed = false;
                mixer.goOnFrom(timetable.project());
            }
            for (int i = 0; i < timetable.heard.decks.size(); i++) {
                Deck deck = timetable.heard.decks.get(i);
                deck.reel.heard = deck.index;
            }
            mixing = !closed && mixer.hasDecks();
            return mixing;
        }
    }

    private void endPiece(int frames, @Nullable IOException fault) {
        synchronized (timetable) {
            mixing = false;
            timetable.read += frames;
            if (fault != null) {
                timetable.addFault(mixer.failedReel(), fault);
                changed = true;
            }
            while (!late.isEmpty()) {
                command(late.remove(0));
            }
            setHeard(timetable.read - queueFrames);
        }
    }
}
