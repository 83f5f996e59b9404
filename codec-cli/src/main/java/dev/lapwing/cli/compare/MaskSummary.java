package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.compare.MaskRatios.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What is reported of the noise-to-mask ratios of consecutive hops. */
final class MaskSummary {
    private final int sampleRate;
    private final Curve curve = new Curve();
    private final WorstMoments moments;
    private final WorstStretch stretch;
    private double sum;
    private long above;
    private long hops;

    MaskSummary(int sampleRate) {
        this.sampleRate = sampleRate;
        moments = new WorstMoments(sampleRate / 2);
        stretch = new WorstStretch(Audition.SECONDS * sampleRate / MaskRatios.HOP);
    }

    void add(Moment hop) {
        curve.add(hop.ratio());
        stretch.add(hop.ratio());
        moments.add(hop);
        sum += hop.ratio();
        above += hop.ratio() > 1 ? 1 : 0;
        hops++;
    }

    double meanDb() {
        return Decibels.of(sum / Math.max(1, hops));
    }

    double aboveShare() {
        return (double) above / Math.max(1, hops);
    }

    List<Moment> worstMoments() {
        return moments.list();
    }

    List<Json> worstMomentsJson() {
        return worstMoments().stream().map(moment -> moment.json(sampleRate)).toList();
    }

    /** The middle of the worst excerpt, in frames from the first hop. */
    long worstCentre() {
        return stretch.centre() * MaskRatios.HOP;
    }

    Curve curve() {
        return curve;
    }

    /** Ratios over time for a chart. When it is full, neighbours merge into the higher one, so no peak is lost. */
    static final class Curve {
        private static final int CAPACITY = 1024;

        private final double[] points = new double[CAPACITY];
        private long hopsPerPoint = 1;
        private long hops;

        void add(double ratio) {
            if (hops == hopsPerPoint * CAPACITY) {
                for (int i = 0; i < CAPACITY / 2; i++) {
                    points[i] = Math.max(points[2 * i], points[2 * i + 1]);
                }
                Arrays.fill(points, CAPACITY / 2, CAPACITY, 0);
                hopsPerPoint *= 2;
            }
            int point = (int) (hops++ / hopsPerPoint);
            points[point] = Math.max(points[point], ratio);
        }

        Json json() {
            int used = (int) ((hops + hopsPerPoint - 1) / hopsPerPoint);
            return new Json()
                    .put("framesPerPoint", hopsPerPoint * MaskRatios.HOP)
                    .put(
                            "db",
                            Arrays.stream(points, 0, used)
                                    .mapToObj(ratio -> Decibels.rounded(Decibels.of(ratio)))
                                    .toList());
        }
    }

    /** Keeps the three worst moments that lie some way apart, so that one event is not listed three times. */
    private static final class WorstMoments {
        private static final int COUNT = 3;
        /** Time is cut into cells with a candidate each. A choice rules out two neighbours at most. */
        private static final int CANDIDATES = 3 * COUNT;

        private final int spacing;
        private List<Moment> candidates = List.of();
        private Moment worstOfCell = new Moment(0, 0);

        WorstMoments(int spacing) {
            this.spacing = spacing;
        }

        /** Moments come in order of time. */
        void add(Moment moment) {
            if (moment.frame() / spacing != worstOfCell.frame() / spacing) {
                candidates = ranked();
                worstOfCell = moment;
            } else if (moment.ratio() > worstOfCell.ratio()) {
                worstOfCell = moment;
            }
        }

        private List<Moment> ranked() {
            return Stream.concat(candidates.stream(), Stream.of(worstOfCell))
                    .sorted(Comparator.comparingDouble(Moment::ratio).reversed())
                    .limit(CANDIDATES)
                    .toList();
        }

        /** The worst first. Moments without noise are left out. */
        List<Moment> list() {
            List<Moment> worst = new ArrayList<>();
            for (Moment moment : ranked()) {
                boolean apart = worst.stream().allMatch(other -> Math.abs(other.frame() - moment.frame()) >= spacing);
                if (apart && moment.ratio() > 0 && worst.size() < COUNT) {
                    worst.add(moment);
                }
            }
            return worst;
        }
    }

    /** Finds the run of a given number of values that has the highest sum. */
    private static final class WorstStretch {
        private final double[] recent;
        private long count;
        private double sum;
        private double moment;
        private double worstSum;
        private long centre;

        WorstStretch(int length) {
            recent = new double[length];
        }

        void add(double value) {
            int slot = (int) (count % recent.length);
            sum += value - recent[slot];
            moment += value * count - recent[slot] * (count - recent.length);
            recent[slot] = value;
            count++;
            if (sum > worstSum) {
                worstSum = sum;
                centre = Math.round(moment / sum);
            }
        }

        /** The run's centre of gravity. Many runs hold a short burst equally well; this puts it in the middle. */
        long centre() {
            return centre;
        }
    }
}
