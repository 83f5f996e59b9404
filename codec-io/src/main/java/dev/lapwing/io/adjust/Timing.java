package dev.lapwing.io.adjust;

import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which moment of the source each frame at a new rate stands for. A loop's length is seldom a whole number of new
 * frames, and rounding it would make the jump skip. So a new frame is pinned to each of its ends, and time glides by
 * that fraction of a frame on the way to a pin and from it. Everywhere else the ratio is exact.
 */
final class Timing {
    /** Half a frame in this time bends the pitch by 0.4 cent at 48 kHz. */
    private static final double GLIDE_SECONDS = 0.05;

    /** A glide over fewer frames would itself be a click, so an earlier loop's pin keeps those of others away. */
    private static final int NEAREST_PINS = 32;

    private final int fromRate;
    private final int toRate;
    private final int glide;

    /** By new frame, how many frames later in the source it lies than the ratio says. */
    private final NavigableMap<Long, Double> shifts = new TreeMap<>();

    private final Map<Long, Long> pinned = new HashMap<>();

    Timing(int fromRate, int toRate, List<Loop> loops) {
        this.fromRate = fromRate;
        this.toRate = toRate;
        glide = glide(toRate);
        for (Loop loop : loops) {
            long end = Math.max(1, frameOf(loop.end()));
            long start = pinned.getOrDefault(loop.start(), Math.max(0, end - Math.max(1, scaled(loop.length()))));
            boolean startIsFree = isFree(start);
            if (isFree(end)) {
                pin(end, loop.end());
            }
            if (startIsFree) {
                pin(start, loop.start());
            }
        }
    }

    /** Returns the new frame for one of the source. */
    long frameOf(long source) {
        return pinned.getOrDefault(source, scaled(source));
    }

    Loop loopOf(Loop source) {
        long end = Math.max(1, frameOf(source.end()));
        return new Loop(Math.min(end - 1, frameOf(source.start())), end, source.direction(), source.playCount());
    }

    /** Returns how many new frames before and after a pin are moved by it. */
    static int glide(int rate) {
        return (int) (GLIDE_SECONDS * rate);
    }

    /** Returns where a new frame lies among the source's. */
    double sourceOf(long frame) {
        Map.Entry<Long, Double> before = shifts.floorEntry(frame);
        Map.Entry<Long, Double> after = shifts.higherEntry(frame);
        double span = before == null || after == null ? glide : Math.min(glide, after.getKey() - before.getKey());
        return exact(frame) + pull(before, frame, span) + pull(after, frame, span);
    }

    private static double pull(Map.@Nullable Entry<Long, Double> pin, long frame, double span) {
        return pin == null ? 0 : pin.getValue() * Math.max(0, 1 - Math.abs(frame - pin.getKey()) / span);
    }

    private boolean isFree(long frame) {
        return shifts.subMap(frame - NEAREST_PINS, frame + NEAREST_PINS).isEmpty();
    }

    private void pin(long frame, long source) {
        shifts.put(frame, source - exact(frame));
        pinned.put(source, frame);
    }

    private double exact(long frame) {
        return (double) frame * fromRate / toRate;
    }

    private long scaled(long frames) {
        return Math.min(Limits.MAX_FRAMES, (frames * toRate + fromRate / 2) / fromRate);
    }
}
