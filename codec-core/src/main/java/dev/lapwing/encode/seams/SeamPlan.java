package dev.lapwing.encode.seams;

import dev.lapwing.model.Loop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Decides which frames the seam patches of a segment must cover. */
final class SeamPlan {
    /** The error is cancelled over so many frames before a loop's jump. With fewer, tonal error rings across it. */
    private static final int BEFORE_JUMP = 40;

    /** After the jump, it only has to rise smoothly from zero. */
    private static final int AFTER_JUMP = 16;

    /** A loop with less than this between its patches is patched whole, however short the ramps are. */
    private static final int SHORT_LOOP_GAP = 128;

    /** The most frames that are patched at each end of the stream. */
    private static final int END_CORE = 12;

    /** What lies at a seam, which tells on which side of it the listener hears the coding noise. */
    enum Kind {
        STREAM_START,
        STREAM_END,
        LOOP_START,
        LOOP_END,
        SEVERAL
    }

    /** The frames from {@code start} to before {@code end}, over the first and last of which the patch may fade. */
    record Seam(long start, long end, Kind kind, long fadeIn, long fadeOut) implements Comparable<Seam> {
        Seam(long start, long end, Kind kind) {
            this(start, end, kind, 0, 0);
        }

        /** Returns what lies within so many frames from a first, counted from that. */
        Seam within(long first, int frames) {
            long from = Math.max(start, first);
            long to = Math.min(end, first + frames);
            return new Seam(
                    from - first,
                    to - first,
                    kind,
                    Math.max(0, start + fadeIn - from),
                    Math.max(0, to - end + fadeOut));
        }

        /** Returns this with one that starts no sooner. It fades only where neither needs the whole patch. */
        Seam joined(Seam next) {
            long to = Math.max(end, next.end);
            return new Seam(
                    start,
                    to,
                    Kind.SEVERAL,
                    Math.min(fadeIn, next.start + next.fadeIn - start),
                    to - Math.max(end - fadeOut, next.end - next.fadeOut));
        }

        @Override
        public int compareTo(Seam other) {
            return Long.compare(start, other.start);
        }
    }

    private final List<Seam> loopSeams = new ArrayList<>();
    private final List<Loop> loops;
    private final int ramp;
    private final int echoReach;

    SeamPlan(List<Loop> loops, int ramp, int echoReach) {
        this.loops = loops;
        this.ramp = ramp;
        this.echoReach = echoReach;
        for (Loop loop : loops) {
            if (isShort(loop)) {
                loopSeams.add(new Seam(loop.start(), loop.end(), Kind.SEVERAL));
                continue;
            }
            int atStart = loop.direction() == Loop.Direction.FORWARD ? AFTER_JUMP : BEFORE_JUMP;
            loopSeams.add(new Seam(loop.start(), loop.start() + atStart, Kind.LOOP_START));
            loopSeams.add(new Seam(loop.end() - BEFORE_JUMP, loop.end(), Kind.LOOP_END));
        }
    }

    /** Returns the seams of a segment in order, counted from its first frame and at least a ramp apart. */
    List<Seam> seams(long first, int frames, boolean last, List<Seam> echoes) {
        long end = first + frames;
        List<Seam> wanted = new ArrayList<>(loopSeams);
        wanted.addAll(echoes);
        if (first == 0) {
            wanted.add(new Seam(0, END_CORE, Kind.STREAM_START));
        } else {
            coverEdge(first, wanted);
        }
        if (!last) {
            coverEdge(end, wanted);
        } else if (isInsideLoop(end)) {
            // Players cut such a loop short, so this is where they jump.
            wanted.add(new Seam(end - BEFORE_JUMP, end, Kind.LOOP_END));
        } else {
            wanted.add(new Seam(end - END_CORE, end, Kind.STREAM_END));
        }
        List<Seam> inside = new ArrayList<>();
        for (Seam seam : wanted) {
            if (Math.max(seam.start, first) < Math.min(seam.end, end)) {
                inside.add(seam.within(first, frames));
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

    /** A ramp cannot cross into another segment. Where one might, both segments bring the error to zero at the edge. */
    private void coverEdge(long edge, List<Seam> wanted) {
        int reach = echoReach + EchoSearch.FADE + ramp;
        for (Loop loop : loops) {
            boolean nearEnds = edge < loop.start() + reach || loop.end() - reach < edge;
            if (nearEnds && loop.start() - ramp < edge && edge < loop.end() + ramp) {
                wanted.add(new Seam(edge - BEFORE_JUMP, edge + AFTER_JUMP, Kind.SEVERAL));
                return;
            }
        }
    }

    boolean isShort(Loop loop) {
        return loop.length() < 2 * BEFORE_JUMP + Math.max(ramp, SHORT_LOOP_GAP);
    }

    private boolean isInsideLoop(long frame) {
        for (Loop loop : loops) {
            if (loop.start() < frame && frame < loop.end()) {
                return true;
            }
        }
        return false;
    }

    /** Joins seams so close that the ramp of one would spoil the other. */
    private List<Seam> merge(List<Seam> seams) {
        Collections.sort(seams);
        List<Seam> merged = new ArrayList<>();
        for (Seam seam : seams) {
            Seam before = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            boolean onlyEnds = before != null && before.kind == Kind.STREAM_START && seam.kind == Kind.STREAM_END;
            if (before == null || seam.start >= before.end + (onlyEnds ? 0 : ramp)) {
                merged.add(seam);
            } else if (!onlyEnds) {
                merged.set(merged.size() - 1, before.joined(seam));
            }
        }
        return merged;
    }
}
