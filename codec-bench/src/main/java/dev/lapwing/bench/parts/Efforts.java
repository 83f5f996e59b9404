package dev.lapwing.bench.parts;

import dev.lapwing.EncoderOptions;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** The time of each effort over the default's. They take turns in one JVM, since some differ less than JVMs do. */
final class Efforts {
    private static final int EFFORTS = 10;
    private static final int ROUNDS = 8;

    private Efforts() {}

    static void run(Workspace workspace) throws IOException {
        Clip clip = workspace.programme();
        short[] pcm = clip.pcm();
        double[] least = new double[EFFORTS];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int round = workspace.isSmokeRun() ? 1 : ROUNDS; round > 0; round--) {
            for (int effort = 0; effort < EFFORTS; effort++) {
                EncoderOptions options = EncoderOptions.DEFAULT.withEffort(effort);
                long start = System.nanoTime();
                Streams.encode(pcm, clip.format(), clip.frames(), options, OutputStream.nullOutputStream());
                least[effort] = Math.min(least[effort], (double) (System.nanoTime() - start));
            }
        }
        double usual = least[EncoderOptions.DEFAULT.effort()];
        for (int effort = 0; effort < EFFORTS - 1; effort++) {
            Report.figure("time of effort " + effort + " / default", least[effort] / usual, "x");
        }
        Report.atMost(5, "time of effort 9 / default", least[EFFORTS - 1] / usual, "x");
    }
}
