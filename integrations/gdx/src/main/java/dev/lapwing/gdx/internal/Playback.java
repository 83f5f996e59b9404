package dev.lapwing.gdx.internal;

import com.badlogic.gdx.Gdx;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** An output and the music that is heard on it, from play to stop. It passes from each music to its continuation. */
final class Playback {
    final Output output;
    /** Marks that were heard just before a halt, and have not been acted on. */
    private final Queue<Mark> heard = new ArrayDeque<>();

    private volatile StreamedMusic music;
    private @Nullable Feed feed;
    /** Where the last feed left off, while there is none. */
    private Cursor parked;

    private boolean playing;

    Playback(StreamedMusic music, Output output) {
        this.music = music;
        this.output = output;
        parked = new Cursor(music.track, 0);
        Lifecycle.add(this);
    }

    StreamedMusic music() {
        return music;
    }

    /** Returns what the game has asked for, which holds while the application is paused. */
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

    /** Starts from the music's position, unless it is running or the game has paused it. */
    void resume() {
        if (playing && feed == null) {
            feed = new Feed(this, music, parked.replace(music.track, music.start));
            music.start = 0;
            output.setPan(music.pan, music.getVolume());
            output.start(feed, this::update);
        }
    }

    /** Falls silent, and leaves the music at the position that was heard. */
    void halt() {
        if (feed != null) {
            music.start = feed.close(output.halt(), heard);
            parked = feed.cursor();
            feed = null;
            if (!heard.isEmpty()) {
                Gdx.app.postRunnable(this::update);
            }
        }
    }

    void seek(long frame) {
        boolean running = feed != null;
        halt();
        music.start = frame;
        if (running) {
            resume();
        }
    }

    /** Takes back what was queued on old orders, if none of it has been heard: games give orders after they play. */
    void reconsider() {
        if (canReconsider()) {
            halt();
            resume();
        }
    }

    void request(Continuation continuation) {
        if (feed == null || canReconsider()) {
            music.continuation = continuation;
            reconsider();
        } else {
            feed.request(continuation);
        }
    }

    long position() {
        return feed == null ? music.start : feed.frameAt(output.played());
    }

    void handOver(StreamedMusic next) {
        StreamedMusic previous = music;
        if (next.disposed) {
            previous.stop();
            return;
        }
        previous.playback = null;
        next.release();
        next.playback = this;
        music = next;
        output.setPan(next.pan, next.getVolume());
        previous.reportContinuation(next);
    }

    void close() {
        pause();
        parked.close();
        heard.clear();
        output.close();
        Lifecycle.remove(this);
    }

    private boolean canReconsider() {
        return feed != null && feed.hasMarkAhead() && output.played() == 0;
    }

    /** A listener may stop or move the music, so each mark is looked for anew. */
    private void update() {
        for (Mark mark = nextMark(); mark != null; mark = nextMark()) {
            mark.action().run();
        }
    }

    private @Nullable Mark nextMark() {
        return heard.isEmpty() && feed != null ? feed.pollPassedMark(output.played()) : heard.poll();
    }
}
