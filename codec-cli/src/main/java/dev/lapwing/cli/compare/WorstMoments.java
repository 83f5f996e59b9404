package dev.lapwing.cli.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Keeps the three worst moments that lie some way apart, so that one event is not listed three times. */
final class WorstMoments {
    private static final int COUNT = 3;
    /** Time is cut into cells with a candidate each. A choice rules out two neighbours at most. */
    private static final int CANDIDATES = 3 * COUNT;

    private final int spacing;
    private final List<Moment> candidates = new ArrayList<>();
    private Moment worstOfCell = new Moment(0, 0);

    WorstMoments(int spacing) {
        this.spacing = spacing;
    }

    /** Moments come in order of time. */
    void add(Moment moment) {
        if (moment.frame() / spacing != worstOfCell.frame() / spacing) {
            endCell();
            worstOfCell = moment;
        } else if (moment.ratio() > worstOfCell.ratio()) {
            worstOfCell = moment;
        }
    }

    private void endCell() {
        candidates.add(worstOfCell);
        candidates.sort(Comparator.comparingDouble(Moment::ratio).reversed());
        if (candidates.size() > CANDIDATES) {
            candidates.remove(CANDIDATES);
        }
    }

    /** The worst first. Moments without noise are left out. */
    List<Moment> list() {
        endCell();
        List<Moment> worst = new ArrayList<>();
        for (Moment moment : candidates) {
            boolean apart = worst.stream().allMatch(other -> Math.abs(other.frame() - moment.frame()) >= spacing);
            if (apart && moment.ratio() > 0 && worst.size() < COUNT) {
                worst.add(moment);
            }
        }
        return worst;
    }
}
