package dev.lapwing.stream;

import dev.lapwing.container.Timeline;
import dev.lapwing.model.Loop;
import java.io.IOException;

/**
 * A loop that is being played. It keeps the loop's first frames decoded, so the jump itself costs nothing, and keeps
 * enough of them that going on from there costs one packet, like any other step. A short loop is kept whole.
 */
final class Looper {
    private final long start;
    private final long end;
    private final float[][] head;
    private int repeats;

    /** A negative number of repeats is endless. */
    Looper(Loop loop, int repeats, Timeline timeline, int channels) {
        this.repeats = repeats;
        start = loop.start();
        end = loop.end();
        head = new float[channels][headFrames(loop, timeline)];
    }

    void decodeHead(WindowReader windows) throws IOException {
        int done = 0;
        while (done < head[0].length) {
            Window window = windows.windowAt(start + done);
            if (window == null) {
                return;
            }
            int from = (int) (start + done - window.origin());
            int count = Math.min(head[0].length - done, window.end() - from);
            for (int c = 0; c < head.length; c++) {
                System.arraycopy(window.samples()[c], from, head[c], done, count);
            }
            done += count;
        }
    }

    boolean plays(Loop loop) {
        return loop.start() == start && loop.end() == end;
    }

    void setRepeats(int count) {
        repeats = count;
    }

    /** Returns the frame to play when the given one is due: the loop's start, if that is its end. */
    long peek(long position) {
        return position == end && repeats != 0 ? start : position;
    }

    /** Returns the same as {@link #peek}, and counts the jump. */
    long follow(long position) {
        long next = peek(position);
        if (next != position && repeats > 0) {
            repeats--;
        }
        return next;
    }

    /** Returns how many frames can be played from a position before the jump. */
    long framesToJump(long position) {
        return repeats != 0 && position < end ? end - position : Long.MAX_VALUE;
    }

    /** Points a span at the kept frames from a position on, or returns false if that frame is not kept. */
    boolean show(long position, Span span) {
        boolean kept = position >= start && position < start + head[0].length;
        if (kept) {
            span.set(head, (int) (position - start), head[0].length);
        }
        return kept;
    }

    private static int headFrames(Loop loop, Timeline timeline) {
        if (loop.length() <= timeline.packetFrames()) {
            return (int) loop.length();
        }
        // Resume clear of the overlap at a packet's start, and well before the next packet is needed.
        long resume = loop.start() + timeline.reach();
        long packet = timeline.firstPacketFor(resume);
        if (resume + timeline.reach() > timeline.firstFrameTouching(packet + 1)) {
            resume = timeline.firstFrameClearOf(packet);
        }
        return (int) (Math.min(resume, loop.end()) - loop.start());
    }
}
