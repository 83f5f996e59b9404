package dev.lapwing.playback;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a player is doing at one frame of its output: the decks that sound, and those that wait. It is arithmetic alone,
 * and depends only on the commands and their frames. Lists are walked by index, which allocates nothing.
 */
@SuppressWarnings("ReferenceEquality")
final class Mix {
    /** What a caller has asked for. It is applied to each mix that passes its frame. */
    interface Command {
        void apply(Mix mix);
    }

    /** A deck, or silence, that waits for a point in the music. */
    private static final class Entry {
        final @Nullable Deck deck;
        final When when;
        final long fadeFrames;
        /** The place on the music's tape at which the point came, or -1. */
        long reached = -1;

        Entry(@Nullable Deck deck, When when, long fadeFrames) {
            this.deck = deck == null ? null : new Deck(deck);
            this.when = when;
            this.fadeFrames = fadeFrames;
        }
    }

    final List<Deck> decks = new ArrayList<>();

    long clock;
    boolean paused;

    /** Only the mix that is heard has them. */
    private final @Nullable Events events;

    private final List<Entry> changes = new ArrayList<>();
    private final List<Entry> stingers = new ArrayList<>();
    private @Nullable Deck music;

    Mix(@Nullable Events events) {
        this.events = events;
    }

    /** Returns a copy that can run ahead, and reports nothing. */
    Mix fork() {
        Mix copy = new Mix(null);
        copy.clock = clock;
        copy.paused = paused;
        for (Deck deck : decks) {
            Deck twin = new Deck(deck);
            copy.decks.add(twin);
            copy.music = deck == music ? twin : copy.music;
        }
        for (Entry change : changes) {
            copy.queue(change.deck, change.when, change.fadeFrames);
        }
        for (Entry stinger : stingers) {
            copy.sting(stinger.deck, stinger.when);
        }
        return copy;
    }

    @Nullable
    Track music() {
        return music == null ? null : music.track;
    }

    /** Returns the music once all changes have been made. */
    @Nullable
    Track lastMusic() {
        Deck last = changes.isEmpty() ? music : changes.get(changes.size() - 1).deck;
        return last == null ? null : last.track;
    }

    long positionOf(Track track) {
        for (int i = decks.size() - 1; i >= 0; i--) {
            if (decks.get(i).track == track) {
                return decks.get(i).playhead.position();
            }
        }
        return 0;
    }

    void apply(Command command) {
        command.apply(this);
        settle();
    }

    void queue(@Nullable Deck deck, When when, long fadeFrames) {
        changes.add(new Entry(deck, when, fadeFrames));
    }

    void sting(@Nullable Deck deck, When when) {
        stingers.add(new Entry(deck, when, 0));
    }

    void cancel() {
        drop(changes);
    }

    void stop() {
        drop(changes);
        drop(stingers);
        for (Deck deck : decks) {
            deck.fadeOut(0);
        }
        music = null;
    }

    void steer(Track track, Deck.Setting setting) {
        for (Deck deck : decks) {
            if (deck.track == track) {
                setting.apply(deck);
                noteSeek(deck);
            }
        }
        steer(changes, track, setting);
        steer(stingers, track, setting);
    }

    void fail(Reel reel, IOException error) {
        for (int i = 0; i < decks.size(); i++) {
            Deck deck = decks.get(i);
            if (deck.reel == reel) {
                if (deck == music) {
                    cancel();
                    music = null;
                }
                report(Events.ERROR, deck, 0, error);
                remove(i, false);
            }
        }
    }

    /** Returns how many frames, up to a limit, can be played before anything happens. */
    int span(long most) {
        long span = Math.min(most, Integer.MAX_VALUE);
        for (int i = 0; i < decks.size() && !paused; i++) {
            span = Math.min(span, decks.get(i).span());
        }
        return (int) span;
    }

    /** Plays no more frames than {@link #span}. */
    void advance(int frames) {
        clock += frames;
        for (int i = 0; i < decks.size() && !paused; i++) {
            decks.get(i).advance(frames, this);
        }
        settle();
    }

    void advanceTo(long frame) {
        while (clock < frame) {
            advance(span(frame - clock));
        }
    }

    /** A deck has played a frame, perhaps as the first after a jump. */
    void leave(Deck deck, long frame, boolean jumped) {
        if (events == null || deck.leaving || (deck == music && !changes.isEmpty() && changes.get(0).reached >= 0)) {
            return;
        }
        Marks marks = deck.track.marks;
        if (jumped) {
            report(Events.LOOP, deck, 0, null);
        }
        for (int cue = marks.firstCueFrom(frame), end = marks.firstCueFrom(frame + 1); cue < end; cue++) {
            report(Events.CUE, deck, cue, null);
        }
        if (frame < marks.frames && marks.beatAt(frame) != Marks.NO_BEAT) {
            report(Events.BEAT, deck, marks.beatAt(frame), null);
        }
    }

    /** A deck has come up to a frame. If it jumps there, the frame that it jumps to counts too. */
    void reach(Deck deck, long frame, boolean loopEnd) {
        if (deck != music) {
            return;
        }
        for (int i = 0; i < stingers.size(); i++) {
            check(stingers.get(i), deck, frame, loopEnd);
        }
        if (!changes.isEmpty()) {
            check(changes.get(0), deck, frame, loopEnd);
        }
    }

    private static void check(Entry entry, Deck deck, long frame, boolean loopEnd) {
        Marks marks = deck.track.marks;
        if (entry.reached < 0
                && (deck.isAtEnd()
                        || (loopEnd && entry.when.isAtLoopEnd())
                        || entry.when.isAt(marks, frame)
                        || entry.when.isAt(marks, deck.playhead.position()))) {
            entry.reached = deck.index;
        }
    }

    /** Starts what is due, and removes what has ended. */
    private void settle() {
        startStingers();
        while (!changes.isEmpty() && isDue(changes.get(0))) {
            change(changes.remove(0));
        }
        startStingers();
        for (int i = 0; i < decks.size(); i++) {
            Deck deck = decks.get(i);
            if (deck.isAtEnd() || deck.hasFadedOut()) {
                leave(deck, deck.track.frames(), false);
                music = deck == music ? null : music;
                remove(i--, !deck.leaving);
            }
        }
    }

    private void startStingers() {
        for (int i = 0; i < stingers.size(); i++) {
            if (isDue(stingers.get(i))) {
                start(stingers.remove(i--));
            }
        }
    }

    private boolean isDue(Entry entry) {
        return music == null || music.isAtEnd() || entry.reached >= 0 || entry.when.isNow();
    }

    private void change(Entry change) {
        for (int i = 0; i < decks.size() && music != null; i++) {
            Deck deck = decks.get(i);
            if (deck == music || deck.leaving) {
                deck.fadeOut(change.fadeFrames);
            }
        }
        start(change);
        music = change.deck;
    }

    private void start(Entry entry) {
        Deck deck = entry.deck;
        if (deck != null) {
            deck.fadeIn(entry.fadeFrames);
            if (music != null && entry.reached >= 0) {
                deck.follow(music, entry.reached);
            }
            decks.add(deck);
            noteSeek(deck);
            report(Events.START, deck, 0, null);
        }
    }

    private void remove(int index, boolean completed) {
        Deck deck = decks.remove(index);
        report(Events.END, deck, completed ? 1 : 0, null);
        retire(deck);
    }

    private void drop(List<Entry> entries) {
        for (Entry entry : entries) {
            retire(entry.deck);
        }
        entries.clear();
    }

    private void retire(@Nullable Deck deck) {
        if (events != null && deck != null) {
            deck.reel.retired = true;
        }
    }

    private void noteSeek(Deck deck) {
        if (events != null && deck.seek != null && deck.seek == deck.track.pendingSeek()) {
            deck.track.lastHeardSeek = deck.seek;
        }
    }

    private void report(int kind, Deck deck, int number, @Nullable IOException error) {
        if (events != null) {
            events.add(kind, deck.track, number, error);
        }
    }

    private static void steer(List<Entry> entries, Track track, Deck.Setting setting) {
        for (Entry entry : entries) {
            if (entry.deck != null && entry.deck.track == track) {
                setting.apply(entry.deck);
            }
        }
    }
}
