package dev.lapwing.gdx.internal;

import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.gdx.MusicCue;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a playback from one start: its music, the continuations, and then silence. It runs ahead of what is
 * heard, perhaps on another thread, and keeps the marks that lie in between.
 */
public final class Feed {
    private final Playback playback;
    private final Queue<Mark> ahead = new ArrayDeque<>();
    /** The continuations that have been read, and not yet heard. */
    private final List<Continuation> taken = new ArrayList<>();

    private Mark passed;
    private StreamedMusic music;
    private Cursor cursor;
    private long written;
    private boolean ended;

    Feed(Playback playback, StreamedMusic music, Cursor cursor) {
        this.playback = playback;
        this.music = music;
        this.cursor = cursor;
        passed = new Mark(0, cursor.frame(), 1, false, Mark.NOTHING);
    }

    /** Fills the start of an array with interleaved frames. A fault in the file becomes a mark, and is not thrown. */
    public synchronized void read(short[] samples, int frames) {
        int channels = music.track.channels;
        int done = 0;
        while (done < frames && !ended) {
            try {
                int count = readRun(samples, done * channels, frames - done);
                done += count;
                written += count;
            } catch (IOException e) {
                fail(written, e);
            }
        }
        Arrays.fill(samples, done * channels, frames * channels, (short) 0);
    }

    /** Returns whether the playback has something to do, once so many frames have been heard. */
    public synchronized boolean hasPassedMark(long played) {
        Mark next = ahead.peek();
        return next != null && next.at() < played;
    }

    /** Reports that the output has failed, and so will reach no mark. */
    public synchronized void abort(Throwable cause) {
        ahead.clear();
        music = playback.music();
        fail(-1, cause);
    }

    synchronized @Nullable Mark pollPassedMark(long played) {
        if (!hasPassedMark(played)) {
            return null;
        }
        passed = ahead.remove();
        return passed;
    }

    synchronized boolean hasMarkAhead() {
        return !ahead.isEmpty();
    }

    /** Returns the position of the playback's music, which goes no further than its last mark. */
    synchronized long frameAt(long played) {
        Mark line = passed;
        for (Mark mark : ahead) {
            if (mark.at() > played) {
                break;
            }
            if (mark.last()) {
                return line.frameAt(Math.max(line.at(), mark.at()));
            }
            line = mark;
        }
        return line.frameAt(played);
    }

    /** Gives a continuation to the music that is being read: it is too late for one that has been left. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void request(Continuation continuation) {
        music.continuation = continuation.next == music ? null : continuation;
    }

    /**
     * Ends the feed, hands over the marks that were heard, and returns the frame to resume at. That is never past the
     * music's last frame, so that the next feed comes to the same end.
     */
    synchronized long close(long played, Queue<Mark> heard) {
        ended = true;
        while (hasPassedMark(played) && !ahead.element().last()) {
            passed = ahead.remove();
            heard.add(passed);
        }
        Mark next = ahead.peek();
        long resume = next != null && next.last() && next.at() <= played ? next.at() - 1 : played;
        ahead.clear();
        return passed.frameAt(Math.max(passed.at(), resume));
    }

    /** Returns the cursor of a feed that is closed. */
    synchronized Cursor cursor() {
        return cursor;
    }

    private int readRun(short[] samples, int offset, int most) throws IOException {
        StreamedMusic reading = music;
        cursor.prepare(reading.isLooping());
        Continuation continuation = reading.continuation;
        if (continuation != null
                && !continuation.next.disposed
                && !taken.contains(continuation)
                && continuation.isDue(reading.track, cursor)) {
            take(continuation);
            return 0;
        }
        if (cursor.isAtLoopEnd()) {
            mark(false, cursor.hasJumped() ? reading::reportLoop : Mark.NOTHING);
        }
        for (MusicCue cue : reading.track.cuesAt(cursor.frame())) {
            mark(false, () -> reading.reportCue(cue));
        }
        if (cursor.isAtEnd()) {
            ended = true;
            mark(true, reading::finish);
            return 0;
        }
        return cursor.read(samples, offset, most);
    }

    private void take(Continuation continuation) {
        taken.add(continuation);
        music = continuation.next;
        cursor = cursor.replace(music.track, music.start);
        mark(true, () -> {
            useUp(continuation);
            playback.handOver(continuation.next);
        });
    }

    private synchronized void useUp(Continuation continuation) {
        taken.remove(continuation);
        if (continuation.equals(playback.music().continuation)) {
            playback.music().continuation = null;
        }
    }

    private void mark(boolean last, Runnable action) {
        ahead.add(new Mark(written, cursor.frame(), cursor.step(), last, action));
    }

    private void fail(long at, Throwable cause) {
        StreamedMusic failed = music;
        GdxRuntimeException error = failed.track.file.failure(cause);
        ended = true;
        ahead.add(new Mark(at, 0, 0, true, () -> failed.fail(error)));
    }
}
