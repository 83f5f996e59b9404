package dev.lapwing.playback;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What has been heard and not yet told, in a ring of fixed size. */
final class Events {
    static final int CUE = 0;
    static final int BEAT = 1;
    static final int LOOP = 2;
    static final int START = 3;
    static final int END = 4;
    static final int ERROR = 5;

    private static final int CAPACITY = 1024;
    /** Cues, beats and loops leave room for the rarer events, which matter more. */
    private static final int ROOM_FOR_MARKS = 1000;

    private final byte[] kinds = new byte[CAPACITY];
    private final int[] numbers = new int[CAPACITY];
    private final @Nullable Track[] tracks = new Track[CAPACITY];
    private final @Nullable IOException[] errors = new IOException[CAPACITY];
    private int first;
    private int count;

    synchronized void add(int kind, Track track, int number, @Nullable IOException error) {
        if (kind < START && count >= ROOM_FOR_MARKS) {
            return;
        }
        if (count == CAPACITY) {
            removeFirst();
        }
        int slot = (first + count++) % CAPACITY;
        kinds[slot] = (byte) kind;
        numbers[slot] = number;
        tracks[slot] = track;
        errors[slot] = error;
    }

    synchronized boolean isEmpty() {
        return count == 0;
    }

    /** Tells a listener of the oldest event, under no lock. Returns false if there is none. */
    boolean tell(Player.Listener listener) throws IOException {
        int kind;
        int number;
        Track track;
        IOException error;
        synchronized (this) {
            kind = kinds[first];
            number = numbers[first];
            track = tracks[first];
            error = errors[first];
            if (track == null) {
                return false;
            }
            removeFirst();
        }
        if (error != null) {
            listener.onError(track, error);
            return true;
        }
        switch (kind) {
            case CUE -> listener.onCue(track, track.cues().get(number));
            case BEAT -> listener.onBeat(track, track.marks.barOf(number), track.marks.beatInBar(number));
            case LOOP -> listener.onLoop(track);
            case START -> listener.onStart(track);
            default -> listener.onEnd(track, number != 0);
        }
        return true;
    }

    private void removeFirst() {
        tracks[first] = null;
        errors[first] = null;
        first = (first + 1) % CAPACITY;
        count--;
    }
}
