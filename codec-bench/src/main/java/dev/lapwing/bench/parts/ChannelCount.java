package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.micro.LapwingBenchmark;
import dev.lapwing.vectors.signals.Mix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** How time grows with the number of channels. */
final class ChannelCount {
    private static final int FRAMES = 2 * Workspace.RATE;

    private ChannelCount() {}

    static void run(Workspace workspace) throws IOException {
        float[] programme = Mix.mono(workspace.programme().channels());
        double seconds = (double) FRAMES / Workspace.RATE;
        System.out.println("ms per second of audio   encode  per channel   decode  per channel");
        for (int count : new int[] {2, 8, 64}) {
            Path file = workspace.file(count + "-channels.wav");
            new Clip(Workspace.RATE, 0, microphones(programme, count)).writeWav(file, FRAMES);
            Jmh jmh = new Jmh(workspace, LapwingBenchmark.class, 400).with("file", file);
            double encode = 1e3 * jmh.seconds("encode") / seconds;
            double decode = 1e3 * jmh.seconds("decode") / seconds;
            System.out.printf(
                    Locale.ROOT,
                    "%2d channels %19.1f %12.2f %8.1f %12.2f%n",
                    count,
                    encode,
                    encode / count,
                    decode,
                    decode / count);
        }
    }

    /** Every channel hears three common sources and a weaker one of its own, so there is something to rotate. */
    private static float[][] microphones(float[] programme, int count) {
        Random random = new Random(1);
        float[][] sources = new float[4][];
        Arrays.setAll(sources, source -> excerpt(programme, random));
        float[][] channels = new float[count][];
        for (int c = 0; c < count; c++) {
            sources[3] = excerpt(programme, random);
            channels[c] = Mix.sum(sources, random.nextDouble(), random.nextDouble(), random.nextDouble(), 0.2);
        }
        return Mix.withPeak(0.7, channels);
    }

    private static float[] excerpt(float[] programme, Random random) {
        int from = random.nextInt(Math.max(1, programme.length - FRAMES));
        return Arrays.copyOfRange(programme, from, from + FRAMES);
    }
}
