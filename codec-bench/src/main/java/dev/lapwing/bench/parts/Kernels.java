package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.micro.EntropyBenchmark;
import dev.lapwing.bench.micro.TransformBenchmark;
import java.io.IOException;
import java.util.Locale;

/** The inner loops by themselves. */
final class Kernels {
    private Kernels() {}

    static void transforms(Workspace workspace) throws IOException {
        System.out.println("ns per coefficient    FFT  JTransforms  ratio  DCT-IV   MDCT");
        for (int size = 128; size <= 8192; size *= 4) {
            Jmh jmh = new Jmh(workspace, TransformBenchmark.class, 150).with("size", size);
            double scale = 1e9 / size;
            double ours = scale * jmh.seconds("fft");
            double theirs = scale * jmh.seconds("jtransforms");
            double dct = scale * jmh.seconds("dct");
            double mdct = scale * jmh.seconds("mdct");
            System.out.printf(
                    Locale.ROOT,
                    "block of %-9d %6.2f %12.2f %6.2f %7.2f %6.2f%n",
                    size,
                    ours,
                    theirs,
                    theirs / ours,
                    dct,
                    mdct);
        }
    }

    static void entropy(Workspace workspace) throws IOException {
        double seconds = new Jmh(workspace, EntropyBenchmark.class, 200).seconds("decode");
        Report.figure("entropy decoding", 1e9 * seconds / EntropyBenchmark.SYMBOLS, "ns per symbol");
    }
}
