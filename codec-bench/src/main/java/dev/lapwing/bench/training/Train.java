package dev.lapwing.bench.training;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.Table;
import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.packet.CodedBlock;
import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.encode.packet.PacketJob;
import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Trains a model, starting from the built-in one. The quantiser follows the tables and the tables follow the
 * quantiser, so each round encodes the clips anew.
 */
public final class Train {
    private static final double[] QUALITIES = {0, 4, 2, 6, 1, 10, 3, 5, 8};

    /** Mostly the default; the highest is the one that uses every block size and overlap. */
    private static final int[] EFFORTS = {5, 5, 5, 9, 5, 5, 7};

    /** Fitting the weights codes its sample hundreds of times, so it takes one packet in so many. */
    private static final int FIT_EVERY = 4;

    private final List<Clip> clips;
    private EntropyModel model = EntropyModel.of(1);
    private int runs;
    private int turn;

    private Train(List<Clip> clips) {
        this.clips = clips;
    }

    /** Takes a folder of mono and stereo clips at up to 48 kHz, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 2) {
            System.err.println("usage: codec-bench/run train FOLDER MODEL.bin");
            System.exit(2);
        }
        Train train = new Train(read(Path.of(arguments[0])));
        train.round(1, true);
        train.round(1, true);
        train.round(1, false);
        train.round(3, false);
        Files.write(Path.of(arguments[1]), train.model.toBytes());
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

    private void round(int repeats, boolean fitWeights) {
        SymbolCounts counts = new SymbolCounts(model);
        List<List<CodedBlock>> sample = new ArrayList<>();
        for (Clip clip : clips) {
            for (int repeat = 0; repeat < repeats; repeat++) {
                int effort = EFFORTS[runs++ % EFFORTS.length];
                PacketEncoder encoder = new PacketEncoder(model, clip.format());
                for (PacketJob job : clip.jobs(effort)) {
                    List<List<CodedBlock>> groups = encoder.encode(job, QUALITIES[turn++ % QUALITIES.length], counts);
                    if (fitWeights && effort < 8 && turn % FIT_EVERY == 0) {
                        sample.addAll(groups);
                    }
                }
            }
        }
        report(counts);
        model = model.withTables(counts.tables());
        if (fitWeights) {
            model = new WeightFit(model, sample, Trellis.STATES_8).improve();
        }
    }

    private static void report(SymbolCounts counts) {
        double total = counts.rawBits()
                + Arrays.stream(Table.values()).mapToDouble(counts::entropy).sum();
        System.out.printf("%.0f kB: raw bits %.1f%%", total / 8000, 100 * counts.rawBits() / total);
        for (Table table : Table.values()) {
            System.out.printf(", %s %.1f%%", table, 100 * counts.entropy(table) / total);
        }
        System.out.println();
    }
}
