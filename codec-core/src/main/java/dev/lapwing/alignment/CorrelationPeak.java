package dev.lapwing.alignment;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A local maximum of a correlation.
 *
 * @param frame where it is, between frames
 * @param fit the correlation there, at most 1
 */
public record CorrelationPeak(double frame, double fit) {
    /** Returns the positive peaks in order. The curve's first value belongs to frame {@code origin}. */
    static List<CorrelationPeak> all(float[] curve, int origin) {
        List<CorrelationPeak> peaks = new ArrayList<>();
        for (int i = 1; i + 1 < curve.length; i++) {
            if (curve[i] > 0 && curve[i] > curve[i - 1] && curve[i] >= curve[i + 1]) {
                // The top of the parabola through three values: a high pipe's period is only a few frames.
                double slope = ((double) curve[i + 1] - curve[i - 1]) / 2;
                double shift = slope / (2.0 * curve[i] - curve[i - 1] - curve[i + 1]);
                peaks.add(new CorrelationPeak(origin + i + shift, Math.min(1, curve[i] + slope * shift / 2)));
            }
        }
        return peaks;
    }

    /** Returns the highest of the ordered peaks between two frames, or null if none is there. */
    static @Nullable CorrelationPeak best(List<CorrelationPeak> peaks, double from, double to) {
        CorrelationPeak best = null;
        for (int i = firstFrom(peaks, from); i < peaks.size() && peaks.get(i).frame <= to; i++) {
            if (best == null || peaks.get(i).fit > best.fit) {
                best = peaks.get(i);
            }
        }
        return best;
    }

    private static int firstFrom(List<CorrelationPeak> peaks, double frame) {
        int low = 0;
        int high = peaks.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (peaks.get(middle).frame < frame) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
