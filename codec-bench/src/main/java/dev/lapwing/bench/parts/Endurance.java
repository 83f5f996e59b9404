package dev.lapwing.bench.parts;

import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;

/** Ten hours beside one, through a file, in a heap of 64 MB, and with repeats in one of 256 MB. */
final class Endurance {
    private Endurance() {}

    static void run(Workspace workspace) throws IOException {
        // Bare samples, because reading a WAV file whole would take most of the small heap.
        Clip programme = workspace.programme();
        ByteBuffer bytes = ByteBuffer.allocate(2 * Short.BYTES * programme.frames());
        bytes.asShortBuffer().put(programme.pcm());
        Path pcm = Files.write(workspace.file("programme.pcm"), bytes.array());

        for (boolean repeats : new boolean[] {false, true}) {
            double[] one = seconds(workspace, pcm, 1, repeats);
            double[] ten = seconds(workspace, pcm, 10, repeats);
            String kind = repeats ? " with repeats" : "";
            Report.figure("encode" + kind + ", ten hours / one", ten[0] / one[0], "x");
            Report.figure("decode" + kind + ", ten hours / one", ten[1] / one[1], "x");
        }
    }

    private static double[] seconds(Workspace workspace, Path pcm, int hours, boolean repeats) throws IOException {
        Path file = workspace.file("endurance.lpw");
        double[] seconds = Programs.runJava(
                List.of(repeats ? "-Xmx256m" : "-Xmx64m"),
                Endurance.class,
                pcm,
                file,
                workspace.minutes(60 * hours),
                repeats);
        Report.figure("encode " + hours + " h", seconds[0], "s of CPU");
        Report.figure("decode " + hours + " h", seconds[1], "s of CPU");
        return seconds;
    }

    /** Takes the samples to repeat, the file to write, its frames and whether to predict; prints the CPU seconds to encode and to decode. */
    public static void main(String[] arguments) throws IOException {
        short[] pcm = readSamples(Path.of(arguments[0]));
        Path file = Path.of(arguments[1]);
        long frames = Long.parseLong(arguments[2]);
        ForkJoinPool pool = new ForkJoinPool();
        StreamFormat format = StreamFormat.of(Workspace.RATE, 2);

        long start = cpuNanos();
        Streams.encode(
                pcm,
                format,
                frames,
                EncoderOptions.DEFAULT
                        .withRepeats(Boolean.parseBoolean(arguments[3]))
                        .withExecutor(pool),
                Files.newOutputStream(file));
        long encoded = cpuNanos();
        long decoded = Streams.drain(LapwingDecoder.open(file, DecoderOptions.DEFAULT.withExecutor(pool)));
        long end = cpuNanos();

        if (decoded != frames) {
            throw new IOException(frames + " frames came back as " + decoded);
        }
        System.out.println((encoded - start) * 1e-9 + " " + (end - encoded) * 1e-9);
    }

    /** Of all threads. A run this long seldom has the machine to itself. */
    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static short[] readSamples(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        short[] samples = new short[bytes.length / Short.BYTES];
        ByteBuffer.wrap(bytes).asShortBuffer().get(samples);
        return samples;
    }
}
