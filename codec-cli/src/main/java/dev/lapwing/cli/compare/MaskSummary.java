package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;
import java.util.List;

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
}
