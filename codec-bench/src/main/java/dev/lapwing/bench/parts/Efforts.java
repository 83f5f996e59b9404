package dev.lapwing.bench.parts;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * The time of each effort over the default's. Some differ less than two JVMs or two moments do, so all take turns in
 * one JVM, and each second of audio counts with its least time.
 */
final class Efforts {
    private static final int EFFORTS = 10;
    private static final int ROUNDS = 8;

    private Efforts() {}

    static void run(Workspace workspace) throws IOException {
        Clip clip = workspace.programme();
        double[][] least = new double[EFFORTS][clip.frames() / Workspace.RATE];
        for (double[] seconds : least) {
            Arrays.fill(seconds, Double.POSITIVE_INFINITY);
        }
        for (int round = workspace.isSmokeRun() ? 1 : ROUNDS; round > 0; round--) {
            for (int effort = 0; effort < EFFORTS; effort++) {
                encode(clip, effort, least[effort]);
            }
        }
        double usual = Arrays.stream(least[EncoderOptions.DEFAULT.effort()]).sum();
        for (int effort = 0; effort < EFFORTS - 1; effort++) {
            Report.figure(
                    "time of effort " + effort + " / default",
                    Arrays.stream(least[effort]).sum() / usual,
                    "x");
        }
        Report.atMost(
                5,
                "time of effort 9 / default",
                Arrays.stream(least[EFFORTS - 1]).sum() / usual,
                "x");
    }

    private static void encode(Clip clip, int effort, double[] least) throws IOException {
        short[] pcm = clip.pcm();
        EncoderOptions options = EncoderOptions.DEFAULT.withEffort(effort);
        try (LapwingEncoder encoder =
                LapwingEncoder.open(OutputStream.nullOutputStream(), clip.format(), Metadata.EMPTY, options)) {
            for (int second = 0; second < least.length; second++) {
                long start = System.nanoTime();
                encoder.write(pcm, second * Workspace.RATE * clip.format().channels(), Workspace.RATE);
                least[second] = Math.min(least[second], (double) (System.nanoTime() - start));
            }
        }
    }
}
