package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.micro.TransformBenchmark;
import dev.lapwing.coding.Lengths;
import dev.lapwing.internal.Inspector;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The inner loops by themselves. */
final class Kernels {
    private Kernels() {}

    static void transforms(Workspace workspace) throws IOException {
        Map<Integer, Double> shares = blockShares(workspace);
        double oursInAll = 0;
        double theirsInAll = 0;
        System.out.println("ns per coefficient  share    FFT  JTransforms  ratio  DCT-IV   MDCT");
        for (int size = Lengths.SHORTEST_BLOCK; size <= Lengths.LONGEST_BLOCK; size *= 2) {
            Jmh jmh = new Jmh(workspace, TransformBenchmark.class, 150).with("size", size);
            double share = shares.getOrDefault(size, 0.0);
            double scale = 1e9 / size;
            double ours = scale * jmh.seconds("fft");
            double theirs = scale * jmh.seconds("jtransforms");
            System.out.printf(
                    Locale.ROOT,
                    "block of %-9d %5.0f%% %6.2f %12.2f %6.2f %7.2f %6.2f%n",
                    size,
                    100 * share,
                    ours,
                    theirs,
                    theirs / ours,
                    scale * jmh.seconds("dct"),
                    scale * jmh.seconds("mdct"));
            oursInAll += share * ours;
            theirsInAll += share * theirs;
        }
        Report.atLeast(1.3, "FFT / JTransforms, on the programme's blocks", theirsInAll / oursInAll, "x");
    }

    /** By block size: the share of the programme that the encoder codes in it. */
    private static Map<Integer, Double> blockShares(Workspace workspace) throws IOException {
        Map<Integer, Double> shares = new HashMap<>();
        double frames = workspace.programme().frames();
        Inspector.visitBlocks(
                workspace.programmeLapwing(),
                0,
                Long.MAX_VALUE,
                block -> shares.merge(block.size(), block.size() / frames, Double::sum));
        return shares;
    }
}
