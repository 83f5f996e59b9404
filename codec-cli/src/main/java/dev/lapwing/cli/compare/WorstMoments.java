package dev.lapwing.cli.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Keeps the three worst moments that lie some way apart, so that one event is not listed three times. */
final class WorstMoments {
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
