package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;
import java.util.Arrays;

/** Ratios over time for a chart. When it is full, neighbours merge into the higher one, so no peak is lost. */
final class Curve {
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
