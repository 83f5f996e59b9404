package dev.lapwing.bench.scoreboard;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** One codec's score against its size, on some clips and by one metric. The points go from the smallest up. */
record Curve(List<Point> points) {
    record Point(double setting, double bytes, double score) {}

    Curve {
        points =
                points.stream().sorted(Comparator.comparingDouble(Point::bytes)).toList();
    }

    Point at(double setting) {
        return points.stream()
                .filter(point -> Double.compare(point.setting(), setting) == 0)
                .findFirst()
                .orElseThrow();
    }

    /** The size at which a score is first reached, taking the score to be linear in the size's logarithm. */
    Estimate bytesFor(double score) {
        int above = firstReaching(score);
        if (above == points.size()) {
            return Estimate.atLeast(points.get(above - 1).bytes());
        }
        Point high = points.get(above);
        if (above == 0) {
            return high.score() > score ? Estimate.atMost(high.bytes()) : Estimate.exactly(high.bytes());
        }
        Point low = points.get(above - 1);
        return Estimate.exactly(low.bytes() * Math.pow(high.bytes() / low.bytes(), share(low, high, score)));
    }

    /** The setting at that size, if it lies between two that were tried. */
    OptionalDouble settingFor(double score) {
        int above = firstReaching(score);
        if (above == 0 || above == points.size()) {
            return OptionalDouble.empty();
        }
        Point low = points.get(above - 1);
        Point high = points.get(above);
        return OptionalDouble.of(low.setting() + (high.setting() - low.setting()) * share(low, high, score));
    }

    private int firstReaching(double score) {
        return (int) points.stream().takeWhile(point -> point.score() < score).count();
    }

    private static double share(Point low, Point high, double score) {
        return (score - low.score()) / (high.score() - low.score());
    }
}
