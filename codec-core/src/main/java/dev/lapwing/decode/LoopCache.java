package dev.lapwing.decode;

import dev.lapwing.container.Timeline;
import dev.lapwing.model.Loop;
import java.io.IOException;

/**
 * Decoded frames of the loop that is being played. Of a forward loop it keeps the first, so that the jump costs nothing
 * and going on from there costs at most one packet. Of a loop that turns it keeps the stretch that is being played
 * backwards. A short loop is kept whole.
 */
final class LoopCache {
    private final Loop loop;
    private final float[][] frames;
    private long first;
    private int count;

    LoopCache(Loop loop, Timeline timeline, int channels) {
        this.loop = loop;
        frames = new float[channels][capacity(loop, timeline)];
    }

    boolean serves(Loop other) {
        return other.start() == loop.start() && other.end() == loop.end() && other.direction() == loop.direction();
    }

    void loadStart(SegmentReader segments, FrameRun run) throws IOException {
        load(loop.start(), segments, run);
    }

    /** Points a run at the kept frames from a position on, or returns false if that frame is not kept. */
    boolean show(long position, FrameRun run) {
        boolean kept = position >= first && position < first + count;
        if (kept) {
            run.set(frames, (int) (position - first), count);
        }
        return kept;
    }

    /** Points a run at the frames from a position back, reversed into the given rows. */
    boolean showBackwards(long position, SegmentReader segments, FrameRun run, float[][] reversed) throws IOException {
        if (!show(position, run)) {
            load(Math.max(loop.start(), position + 1 - frames[0].length), segments, run);
        }
        int last = (int) (position - first);
        if (last >= count) {
            return false;
        }
        int length = Math.min(last + 1, reversed[0].length);
        for (int c = 0; c < frames.length; c++) {
            for (int i = 0; i < length; i++) {
                reversed[c][i] = frames[c][last - i];
            }
        }
        run.set(reversed, 0, length);
        return true;
    }

    private void load(long from, SegmentReader segments, FrameRun run) throws IOException {
        first = from;
        count = 0;
        while (count < frames[0].length) {
            Segment segment = segments.segmentAt(first + count);
            if (segment == null) {
                return;
            }
            segment.show(first + count, run);
            run.limit(frames[0].length - count);
            for (int c = 0; c < frames.length; c++) {
                System.arraycopy(run.channels()[c], run.from(), frames[c], count, run.frames());
            }
            count += run.frames();
        }
    }

    private static int capacity(Loop loop, Timeline timeline) {
        if (loop.length() <= timeline.packetFrames() || loop.direction() != Loop.Direction.FORWARD) {
            return (int) Math.min(loop.length(), timeline.packetFrames());
        }
        // Resume clear of the overlap at a packet's start, and well before the next packet is needed.
        long resume = loop.start() + timeline.tailFrames();
        long packet = timeline.firstPacketFor(resume);
        if (resume + timeline.tailFrames() > timeline.firstFrameTouching(packet + 1)) {
            resume = timeline.firstFrameClearOf(packet);
        }
        return (int) (Math.min(resume, loop.end()) - loop.start());
    }
}
