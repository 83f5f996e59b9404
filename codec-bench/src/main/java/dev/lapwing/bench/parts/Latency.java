package dev.lapwing.bench.parts;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.micro.PlaybackBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** How long a program waits for its first samples. */
final class Latency {
    private Latency() {}

    static void run(Workspace workspace) throws IOException {
        Jmh playback = new Jmh(workspace, PlaybackBenchmark.class, 500).with("file", workspace.hourLapwing());
        Report.atMost(5, "open an hour, seek and read, warm", 1e3 * playback.seconds("openSeekAndRead"), "ms");

        Path file = workspace.programmeLapwing();
        double cold = Samples.median(workspace, 9, () -> Programs.runJava(List.of(), Latency.class, file)[0]);
        Report.atMost(36, "first samples after main starts, cold", cold * 1e-6, "ms");
    }

    /** Prints the nanoseconds from here to the first samples of a stereo file. */
    public static void main(String[] arguments) throws IOException {
        long start = System.nanoTime();
        try (LapwingDecoder decoder = LapwingDecoder.open(Path.of(arguments[0]))) {
            decoder.read(new short[2 * Streams.READ_FRAMES], 0, Streams.READ_FRAMES);
            System.out.println(System.nanoTime() - start);
        }
    }
}
