package dev.lapwing.encode.seams;

import dev.lapwing.model.Loop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Decides which frames the seam patches of a window must cover. */
final class SeamPlan {
    /** The error is cancelled over so many frames before a loop's jump. With fewer, tonal error rings across it. */
    private static final int BEFORE_JUMP = 40;

    /** After the jump, it only has to rise smoothly from zero. */
    private static final int AFTER_JUMP = 16;

    /** The most frames that are patched at each end of the stream. */
    private static final int END_CORE = 12;

    /** What lies at a span, which tells on which side of it the listener hears the coding noise. */
    enum Kind {
        STREAM_START,
        STREAM_END,
        LOOP_START,
        LOOP_END,
        SEVERAL
    }

    /** The frames from {@code start} to before {@code end}. */
    record Span(long start, long end, Kind kind) implements Comparable<Span> {
        @Override
        public int compareTo(Span other) {
            return Long.compare(start, other.start);
        }
    }

    private final List<Span> loopSpans = new ArrayList<>();
    private final List<Loop> loops;
    private final int ramp;

    SeamPlan(List<Loop> loops, int ramp) {
        this.loops = loops;
        this.ramp = ramp;
        for (Loop loop : loops) {
            if (isShort(loop)) {
                loopSpans.add(new Span(loop.start(), loop.end(), Kind.SEVERAL));
                continue;
            }
            int atStart = loop.direction() == Loop.Direction.FORWARD ? AFTER_JUMP : BEFORE_JUMP;
            loopSpans.add(new Span(loop.start(), loop.start() + atStart, Kind.LOOP_START));
            loopSpans.add(new Span(loop.end() - BEFORE_JUMP, loop.end(), Kind.LOOP_END));
        }
    }

    /** Returns the spans of a window in order, counted from its first frame and at least a ramp apart. */
    List<Span> spans(long first, int frames, boolean last) {
        long end = first + frames;
        List<Span> wanted = new ArrayList<>(loopSpans);
        if (first == 0) {
            wanted.add(new Span(0, END_CORE, Kind.STREAM_START));
        } else {
            coverEdge(first, wanted);
        }
        if (!last) {
            coverEdge(end, wanted);
        } else if (isInsideLoop(end)) {
            // Players cut such a loop short, so this is where they jump.
            wanted.add(new Span(end - BEFORE_JUMP, end, Kind.LOOP_END));
        } else {
            wanted.add(new Span(end - END_CORE, end, Kind.STREAM_END));
        }
        List<Span> inside = new ArrayList<>();
        for (Span span : wanted) {
            if (Math.max(span.start, first) < Math.min(span.end, end)) {
                inside.add(new Span(Math.max(span.start - first, 0), Math.min(span.end - first, frames), span.kind));
            }
        }
        return merge(inside);
    }

    /** Returns whether the frames touch a loop so short that it is patched whole. */
    boolean touchesShortLoop(long start, long end) {
        for (Loop loop : loops) {
            if (isShort(loop) && loop.start() < end && start < loop.end()) {
                return true;
            }
        }
        return false;
    }

    /** A ramp cannot cross into another window. Where one would, both windows bring the error to zero at the edge. */
    private void coverEdge(long edge, List<Span> wanted) {
        for (Span span : loopSpans) {
            if (span.start - ramp < edge && edge < span.end + ramp) {
                wanted.add(new Span(edge - BEFORE_JUMP, edge + AFTER_JUMP, Kind.SEVERAL));
                return;
            }
        }
    }

    private boolean isShort(Loop loop) {
        return loop.length() < 2 * BEFORE_JUMP + ramp;
    }

    private boolean isInsideLoop(long frame) {
        for (Loop loop : loops) {
            if (loop.start() < frame && frame < loop.end()) {
                return true;
            }
        }
        return false;
    }

    /** Joins spans so close that the ramp of one would spoil the other. */
    private List<Span> merge(List<Span> spans) {
        Collections.sort(spans);
        List<Span> merged = new ArrayList<>();
        for (Span span : spans) {
            Span before = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            boolean onlyEnds = before != null && before.kind == Kind.STREAM_START && span.kind == Kind.STREAM_END;
            if (before == null || span.start >= before.end + (onlyEnds ? 0 : ramp)) {
                merged.add(span);
            } else if (!onlyEnds) {
                merged.set(merged.size() - 1, new Span(before.start, Math.max(before.end, span.end), Kind.SEVERAL));
            }
        }
        return merged;
    }
}
