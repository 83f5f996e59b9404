package dev.lapwing.bench.training;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.Table;
import dev.lapwing.encode.packet.CodedBlock;
import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.encode.packet.PacketJob;
import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Trains a model, starting from a stored one. The quantiser follows the tables and the tables follow the
 * quantiser, so each round encodes the clips anew.
 */
public final class Train {
    private static final double[] QUALITIES = {0, 4, 2, 6, 1, 10, 3, 5, 8};

    /** Mostly the default; the highest is the one that uses every block size and overlap. */
    private static final int[] EFFORTS = {5, 5, 5, 9, 5, 5, 7};

    /** Fitting the weights codes its sample hundreds of times, so it takes one packet in so many. */
    private static final int FIT_EVERY = 4;

    private final List<Clip> clips;
    private byte[] model;
    private int runs;
    private int turn;

    private Train(List<Clip> clips, byte[] model) {
        this.model = model;
        this.clips = clips;
    }

    /** Takes a folder of mono and stereo clips at up to 48 kHz, the model to start from, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 3) {
            System.err.println("usage: codec-bench/run train FOLDER START.bin MODEL.bin");
            System.exit(2);
        }
        Train train = new Train(read(Path.of(arguments[0])), Files.readAllBytes(Path.of(arguments[1])));
        train.round(1, 3);
        train.round(1, 2);
        train.round(1, 1);
        train.round(3, 0);
        Files.write(Path.of(arguments[2]), train.model);
    }

    private static List<Clip> read(Path folder) throws IOException {
        List<Clip> clips = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                try (AudioInput input = AudioInput.open(file)) {
                    clips.add(new Clip(input.format(), input.readAll()));
                }
            }
        }
        return clips;
    }

    /** Fits the weights too, unless the stride to move them by is 0. */
    private void round(int repeats, int stride) {
        EntropyModel tables = new EntropyModel(model, true);
        SymbolCounts counts = new SymbolCounts(tables);
        List<List<CodedBlock>> sample = new ArrayList<>();
        for (Clip clip : clips) {
            for (int repeat = 0; repeat < repeats; repeat++) {
                int effort = EFFORTS[runs++ % EFFORTS.length];
                PacketEncoder encoder = new PacketEncoder(tables, clip.format());
                for (PacketJob job : clip.jobs(effort)) {
                    List<List<CodedBlock>> groups = encoder.encode(job, QUALITIES[turn++ % QUALITIES.length], counts);
                    if (turn % FIT_EVERY == 0) {
                        sample.addAll(groups);
                    }
                }
            }
        }
        report(counts);
        model = counts.stored(model);
        if (stride > 0) {
            new WeightFit(model, sample).improve(stride);
        }
    }

    private static void report(SymbolCounts counts) {
        double total = counts.entropy();
        System.out.printf("%.0f kB: pairs %.2f%%", total / 8000, 100 * counts.pairs.entropy() / total);
        for (Table table : SymbolCounts.KINDS) {
            System.out.printf(", %s %.2f%%", table, 100 * counts.entropy(table) / total);
        }
        System.out.println();
    }
}
