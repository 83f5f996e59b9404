package dev.lapwing.bench.training;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.PredictionCoder;
import dev.lapwing.coding.PredictionTables;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Sources;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.SymbolSink;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Prints the shares of prediction's two tables, counted in streams that were encoded with repeats. */
public final class TrainModes implements SymbolSink {
    private final Map<Distributions, long[][]> counts = new HashMap<>();

    private TrainModes() {}

    /** Takes the streams' paths. */
    public static void main(String[] args) throws IOException {
        TrainModes trainer = new TrainModes();
        for (String file : args) {
            trainer.count(new ContainerReader(Sources.of(Files.readAllBytes(Path.of(file)))));
        }
        trainer.print("CHANGE", PredictionTables.CHANGE);
        for (int sources = 1; sources <= Prediction.MOST_SOURCES; sources++) {
            trainer.print("MODE", PredictionTables.modes(sources));
        }
    }

    @Override
    public void symbol(Distributions table, int context, int symbol) {
        countsOf(table)[context][symbol]++;
    }

    @Override
    public void bits(int value, int count) {}

    @Override
    public void pair(int turn, int context, int first, int second, int negative) {}

    private void count(ContainerReader container) throws IOException {
        StreamFormat format = container.format();
        PacketDecoder decoder = new PacketDecoder(container.version(), format.sampleRate(), format.channels());
        float[][] discarded = new float[format.channels()][container.timeline().packetFrames()];
        PredictionCoder coder = new PredictionCoder();
        Packet packet = new Packet();
        for (container.next(packet); packet.state() == Packet.State.PRESENT; container.next(packet)) {
            decoder.open(
                    packet.bytes(), packet.payloadOffset(), packet.payloadLength(), packet.frames(), packet.links());
            while (decoder.hasBlock()) {
                decoder.decodeBlock(discarded, 0);
                Prediction prediction = decoder.prediction();
                if (decoder.block().start() == 0) {
                    coder.startGroup();
                }
                if (prediction != null) {
                    coder.write(this, decoder.block(), prediction);
                }
            }
        }
    }

    private long[][] countsOf(Distributions table) {
        return counts.computeIfAbsent(table, key -> new long[table.contexts()][table.symbols()]);
    }

    /** Every symbol gets one share, and each further share goes where it saves most. */
    private void print(String name, Distributions table) {
        for (long[] row : countsOf(table)) {
            int[] shares = new int[row.length];
            Arrays.fill(shares, 1);
            for (int given = row.length; given < PredictionTables.TOTAL; given++) {
                int best = 0;
                for (int symbol = 1; symbol < row.length; symbol++) {
                    best = row[symbol] / (shares[symbol] + 0.5) > row[best] / (shares[best] + 0.5) ? symbol : best;
                }
                shares[best]++;
            }
            System.out.println(name + " " + Arrays.toString(shares));
        }
    }
}
