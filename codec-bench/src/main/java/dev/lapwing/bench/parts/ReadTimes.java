package dev.lapwing.bench.parts;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How evenly a warm decoder serves an audio callback. */
final class ReadTimes {
    private static final int FRAMES = 256;
    private static final int WARM_UPS = 20;
    private static final int PASSES = 10;
    private static final double SLOW = 0.998;

    private ReadTimes() {}

    static void run(Workspace workspace) throws IOException {
        report("", workspace.programmeLapwing());
    }

    static void report(String kind, Path file) throws IOException {
        double[] nanos = Programs.runJava(List.of(), ReadTimes.class, file);
        Report.figure(kind + "mean read of 256 frames", nanos[0] * 1e-3, "us");
        Report.figure(kind + "slow read (99.8th percentile)", nanos[1] * 1e-3, "us");
        Report.atMost(50, kind + "slow read / mean read", nanos[1] / nanos[0], "x");
    }

    /** Prints the mean and the slow read's nanoseconds, over all reads of several passes through a file. */
    public static void main(String[] arguments) throws IOException {
        byte[] stream = Files.readAllBytes(Path.of(arguments[0]));
        for (int pass = 0; pass < WARM_UPS; pass++) {
            timeReads(stream);
        }
        List<long[]> passes = new ArrayList<>();
        while (passes.size() < PASSES) {
            passes.add(timeReads(stream));
        }
        long[] times = passes.stream().flatMapToLong(Arrays::stream).sorted().toArray();
        System.out.println(Arrays.stream(times).average().orElse(0) + " " + times[(int) (SLOW * times.length)]);
    }

    private static long[] timeReads(byte[] stream) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(stream)) {
            short[] pcm = new short[FRAMES * decoder.format().channels()];
            long[] times = new long[(int) (decoder.info().frames() / FRAMES)];
            for (int read = 0; read < times.length; read++) {
                long start = System.nanoTime();
                decoder.read(pcm, 0, FRAMES);
                times[read] = System.nanoTime() - start;
            }
            return times;
        }
    }
}
