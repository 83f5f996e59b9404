package dev.lapwing.bench.scoreboard;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A positive figure, or the bounds on it where the settings tried do not reach far enough to tell. */
record Estimate(double low, double high) {
    static Estimate exactly(double value) {
        return new Estimate(value, value);
    }

    static Estimate atMost(double value) {
        return new Estimate(0, value);
    }

    static Estimate atLeast(double value) {
        return new Estimate(value, Double.POSITIVE_INFINITY);
    }

    static Estimate geometricMean(List<Estimate> all) {
        return ofBounds(all, values -> Math.exp(values.map(Math::log).sum() / all.size()));
    }

    static Estimate median(List<Estimate> all) {
        return ofBounds(all, values -> {
            double[] sorted = values.sorted().toArray();
            return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        });
    }

    static Estimate largest(List<Estimate> all) {
        return ofBounds(all, values -> values.max().orElseThrow());
    }

    /** A statistic that never falls as a value rises lies between that of the lower bounds and that of the upper. */
    private static Estimate ofBounds(List<Estimate> all, ToDoubleFunction<DoubleStream> statistic) {
        return new Estimate(
                statistic.applyAsDouble(all.stream().mapToDouble(Estimate::low)),
                statistic.applyAsDouble(all.stream().mapToDouble(Estimate::high)));
    }

    Estimate over(double divisor) {
        return new Estimate(low / divisor, high / divisor);
    }

    /** Takes a format for one number. */
    String text(String format) {
        String from = String.format(Locale.ROOT, format, low);
        String to = String.format(Locale.ROOT, format, high);
        if (Double.isInfinite(high)) {
            return low == 0 ? "unknown" : "over " + from;
        }
        return low == 0 ? "under " + to : from.equals(to) ? to : from + " to " + to;
    }
}
