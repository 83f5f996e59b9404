package dev.lapwing.alignment;

import java.util.List;

/**
 * How often a sustain repeats itself.
 *
 * @param frames the length of one period, at least 2
 * @param clarity the correlation of one period with the next
 */
public record Period(double frames, double clarity) {
    /** Just under the lowest C of a 32-foot stop. A lower pitch would need a longer correlation for every note. */
    private static final int LOWEST_HERTZ = 15;

    /**
     * A shorter period wins only if it repeats nearly as well as the best. A multiple of the true period aligns a
     * release just as well, whereas a fraction of it would cancel a weak fundamental.
     */
    private static final double NEARLY_AS_WELL = 0.97;

    /** The correlation at which the part that repeats is as strong as the noise. */
    private static final double PITCHED = 0.5;

    /** The period of the highest tone that samples can hold. */
    private static final int SHORTEST_FRAMES = 2;

    /** The fewest lags among which the shortest period shows as a peak. */
    private static final int FEWEST_LAGS = SHORTEST_FRAMES + 2;

    /** The piece that is correlated spans so many of the longest period. More would even out noise, and blur a drift. */
    private static final int PIECE_PERIODS = 2;

    /** A later peak is sought within so many periods of its place, well clear of the second harmonic's. */
    private static final double SEARCH_PERIODS = 0.25;

    /** Returns the longest period that is looked for. */
    static int longest(int sampleRate) {
        return sampleRate / LOWEST_HERTZ;
    }

    /** Estimates the period from the autocorrelation of the sustain. */
    public static Period of(float[][] audio, int sampleRate, NoteLayout layout) {
        int end = layout.sustainEnd();
        int lags = Math.max(FEWEST_LAGS, Math.min(longest(sampleRate), end / 2));
        int length = Math.max(lags, Math.min(PIECE_PERIODS * lags, end - lags));
        int steady = layout.hasLoop() ? layout.loopStart() : end / 2;
        int start = Math.max(0, Math.min(steady, end - length - lags));
        float[] curve = new Correlator(audio, start, length).over(start, lags);

        // Ripples on the slope down from lag 0 are no repetition.
        int firstTrough = 0;
        while (firstTrough < lags && curve[firstTrough] > 0) {
            firstTrough++;
        }
        List<CorrelationPeak> peaks = CorrelationPeak.all(curve, 0);
        CorrelationPeak best = CorrelationPeak.best(peaks, firstTrough, lags);
        if (best == null) {
            return new Period(lags, 0);
        }
        CorrelationPeak shortest = best;
        for (CorrelationPeak peak : peaks) {
            if (peak.frame() >= firstTrough && peak.fit() >= NEARLY_AS_WELL * best.fit()) {
                shortest = peak;
                break;
            }
        }
        return new Period(Math.max(SHORTEST_FRAMES, refine(peaks, shortest.frame())), shortest.fit());
    }

    /** Returns whether the sustain has a pitch at all. */
    public boolean isPitched() {
        return clarity >= PITCHED;
    }

    /** Measures over 2, 4, 8 periods and so on, which halves the error each time. */
    private static double refine(List<CorrelationPeak> peaks, double estimate) {
        double period = estimate;
        for (int count = 2; ; count *= 2) {
            CorrelationPeak peak =
                    CorrelationPeak.best(peaks, (count - SEARCH_PERIODS) * period, (count + SEARCH_PERIODS) * period);
            if (peak == null || peak.fit() < PITCHED) {
                return period;
            }
            period = peak.frame() / count;
        }
    }
}
