package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.util.Arrays;

/** Repeats measurements that JMH cannot make, because each needs a process of its own. */
final class Samples {
    private Samples() {}

    /** The median of some runs, after one more that fills the system's caches. */
    static double median(Workspace workspace, int runs, Measurement measurement) throws IOException {
        if (workspace.isSmokeRun()) {
            return measurement.take();
        }
        measurement.take();
        double[] values = new double[runs];
        for (int run = 0; run < runs; run++) {
            values[run] = measurement.take();
        }
        Arrays.sort(values);
        return values[runs / 2];
    }

    /** The wall-clock time of a command. */
    static double seconds(Workspace workspace, Object... command) throws IOException {
        return median(workspace, 3, () -> {
            long start = System.nanoTime();
            Programs.run(command);
            return (System.nanoTime() - start) * 1e-9;
        });
    }

    interface Measurement {
        double take() throws IOException;
    }
}
