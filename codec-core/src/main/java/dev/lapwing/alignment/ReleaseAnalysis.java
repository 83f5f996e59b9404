package dev.lapwing.alignment;

import java.util.ArrayList;
import java.util.List;

/** Correlates the start of a note's release with its attack and sustain. The peaks are where the release fits. */
public final class ReleaseAnalysis {
    /** Fewer frames than this would fit noise by chance. */
    private static final int SHORTEST_PIECE = 1024;

    /** One period alone would also fit a part of a longer one. */
    private static final int PIECE_PERIODS = 2;

    /** The piece spans the usual cross-fade, so that it is the whole fade that fits. */
    private static final double PIECE_SECONDS = 0.03;

    /** The longest cell of a stored map. Shorter cells follow a pipe's drifting pitch better, and cost more bytes. */
    private static final double CELL_SECONDS = 0.04;

    /** The correlation is taken for so many stored cells at a time, which bounds its memory. */
    private static final int BATCH_CELLS = 64;

    /** An aligned point is the best peak within so many periods: all of its own, but not its neighbours' best. */
    private static final double RIVAL_PERIODS = 0.75;

    private final NoteLayout layout;
    private final Period period;
    private final int storedCellFrames;
    private final Correlator correlator;

    /** Prepares the analysis of planar audio whose layout has a release. */
    public ReleaseAnalysis(float[][] audio, int sampleRate, NoteLayout layout) {
        this.layout = layout;
        period = Period.of(audio, sampleRate, layout);
        storedCellFrames = Integer.highestOneBit((int) (CELL_SECONDS * sampleRate));
        correlator = new Correlator(audio, layout.release(), pieceFrames(sampleRate, period.frames()));
    }

    /** Returns how far past the end of the sustain the analysis may read. */
    public static int lookAhead(int sampleRate) {
        int longest = Period.longest(sampleRate);
        return pieceFrames(sampleRate, longest) + longest;
    }

    private static int pieceFrames(int sampleRate, double period) {
        return (int) Math.ceil(Math.max(SHORTEST_PIECE, Math.max(PIECE_PERIODS * period, PIECE_SECONDS * sampleRate)));
    }

    /** Returns the period of the sustain. */
    public Period period() {
        return period;
    }

    /** Returns how well the release fits at each frame of the attack and sustain, from -1 to 1. */
    public float[] correlation() {
        return correlator.over(0, layout.sustainEnd());
    }

    /** Returns the points at which the release fits: the best peak of each period of the {@link #correlation}. */
    public List<CorrelationPeak> alignedPoints(float[] correlation) {
        List<CorrelationPeak> peaks = CorrelationPeak.all(correlation, 0);
        List<CorrelationPeak> points = new ArrayList<>();
        double rivals = RIVAL_PERIODS * period.frames();
        for (CorrelationPeak peak : peaks) {
            // At the very end, a better peak may lie just out of sight.
            boolean surveyed = peak.frame() + rivals < correlation.length;
            if (surveyed && peak.equals(CorrelationPeak.best(peaks, peak.frame() - rivals, peak.frame() + rivals))) {
                points.add(peak);
            }
        }
        return points;
    }

    /** Builds the map that a file stores. */
    public ReleaseMap map() {
        return map(storedCellFrames);
    }

    /** Builds a map with cells of a power of two, each anchored to the best peak of the period before its middle. */
    public ReleaseMap map(int cellFrames) {
        int batch = Math.max(1, BATCH_CELLS * storedCellFrames / cellFrames);
        int cells = (layout.sustainEnd() + cellFrames - 1) / cellFrames;
        int span = (int) Math.ceil(period.frames()) + 1;
        double[] anchors = new double[cells];
        List<CorrelationPeak> peaks = List.of();
        double anchor = 0;
        for (int cell = 0; cell < cells; cell++) {
            int start = cell * cellFrames;
            if (cell % batch == 0) {
                int from = Math.max(0, start - span);
                int count = Math.min(batch, cells - cell) * cellFrames + 2 * span;
                peaks = CorrelationPeak.all(correlator.over(from, count), from);
            }
            int until = Math.max(span, start + cellFrames / 2);
            CorrelationPeak best = CorrelationPeak.best(peaks, until - span, until);
            anchor = best == null ? anchor : best.frame();
            anchors[cell] = anchor;
        }
        return ReleaseMap.of(layout.release(), period.frames(), cellFrames, anchors);
    }
}
