package dev.lapwing.playback;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The mix that is being heard, and the commands that lie between it and the frame that is to be read next. Any later mix
 * follows from those, which is how a player can be ahead of the ear and yet go back. Its player's lock guards it.
 */
final class Timetable {
    private static final class Entry {
        final Mix.Command command;
        /** A fault was found by reading, and after a rewind will be found again in its own time. */
        final boolean fault;

        long frame;

        Entry(Mix.Command command, boolean fault, long frame) {
            this.command = command;
            this.fault = fault;
            this.frame = frame;
        }
    }

    final Events events = new Events();
    final Mix heard = new Mix(events);

    private final List<Entry> entries = new ArrayList<>();

    /** The frames that have been read. */
    long read;

    /** Enters a command at the frame that is to be read next. */
    void add(Mix.Command command) {
        entries.add(new Entry(command, false, read));
    }

    void addFault(Reel reel, IOException error) {
        entries.add(new Entry(mix -> mix.fail(reel, error), true, read));
    }

    /** Moves what is heard forwards, to no further than has been read. */
    void hear(long frame) {
        long target = Math.max(heard.clock, Math.min(frame, read));
        while (!entries.isEmpty() && entries.get(0).frame <= target) {
            Entry entry = entries.remove(0);
            heard.advanceTo(entry.frame);
            heard.apply(entry.command);
        }
        heard.advanceTo(target);
    }

    /** Takes back the frames from one on, and brings the commands among them forward to it. */
    void rewind(long frame) {
        read = Math.max(heard.clock, Math.min(frame, read));
        for (int i = entries.size() - 1; i >= 0 && entries.get(i).frame > read; i--) {
            entries.get(i).frame = read;
            if (entries.get(i).fault) {
                entries.remove(i);
            }
        }
    }

    /** Returns the mix at the frame that is to be read next. */
    Mix project() {
        Mix mix = heard.fork();
        for (Entry entry : entries) {
            mix.advanceTo(entry.frame);
            mix.apply(entry.command);
        }
        mix.advanceTo(read);
        return mix;
    }
}
