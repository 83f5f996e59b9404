package dev.lapwing.bench.training;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.Table;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.SymbolSink;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** Counts how often each symbol occurs in each context, and makes stored tables of the counts. */
final class SymbolCounts implements SymbolSink {
    /** The tables of a model with pairs. */
    static final List<Table> KINDS = Arrays.stream(Table.values())
            .filter(table -> EntropyModel.size(table, true) > 0)
            .toList();

    /** A context borrows from its neighbours until it has seen this many symbols. */
    private static final int ENOUGH = 400;

    /** What the borrowed distribution counts for, in symbols. */
    private static final double BORROWED = 20;

    /** Roots are multiples of this, or 1. Finer ones would save nothing, and make a web page's download larger. */
    private static final int GRAIN = 6;

    final PairCounts pairs = new PairCounts();

    private final Distributions[] tables;
    private final int[][][] counts;
    private int last;
    private long rawBits;

    SymbolCounts(EntropyModel model) {
        tables = KINDS.stream().map(model::table).toArray(Distributions[]::new);
        counts = KINDS.stream()
                .map(table -> new int[table.contexts()][table.symbols()])
                .toArray(int[][][]::new);
    }

    @Override
    public void symbol(Distributions table, int context, int symbol) {
        while (!tables[last].equals(table)) {
            last = (last + 1) % tables.length;
        }
        counts[last][context][symbol]++;
    }

    @Override
    public void bits(int value, int count) {
        rawBits += count;
    }

    @Override
    public void pair(int turn, int context, int first, int second, int negative) {
        pairs.add(context, first, second);
    }

    /** The bits that everything would take under tables made of its own counts. */
    double entropy() {
        return rawBits
                + pairs.entropy()
                + KINDS.stream().mapToDouble(this::entropy).sum();
    }

    double entropy(Table table) {
        return Arrays.stream(counts[KINDS.indexOf(table)])
                .mapToDouble(SymbolCounts::entropy)
                .sum();
    }

    static double entropy(int[] row) {
        double total = Arrays.stream(row).sum();
        double nats = 0;
        for (int count : row) {
            // Half a nat for each cell in use undoes the flattery of fitting the sample itself.
            nats += count == 0 ? 0 : count * StrictMath.log(total / count) + 0.5;
        }
        return nats / StrictMath.log(2);
    }

    /** The stored form of a model with the same weights as another, and tables made of these counts. */
    byte[] stored(byte[] model) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(model, 0, EntropyModel.WEIGHTS);
        for (int[][] rows : counts) {
            for (int context = 0; context < rows.length; context++) {
                double[] weights = borrowed(rows, context);
                for (int symbol = 0; symbol < weights.length; symbol++) {
                    weights[symbol] += rows[context][symbol];
                }
                out.writeBytes(roots(weights));
            }
        }
        out.writeBytes(pairs.stored());
        return out.toByteArray();
    }

    private static double[] borrowed(int[][] rows, int context) {
        double[] sums = new double[rows[context].length];
        Arrays.setAll(sums, symbol -> 0.5 * StrictMath.pow(0.8, symbol));
        double total = Arrays.stream(sums).sum();
        for (int distance = 1; total < ENOUGH && distance < rows.length; distance++) {
            for (int other : new int[] {context - distance, context + distance}) {
                for (int symbol = 0; other >= 0 && other < rows.length && symbol < sums.length; symbol++) {
                    sums[symbol] += rows[other][symbol];
                    total += rows[other][symbol];
                }
            }
        }
        double scale = BORROWED / total;
        return Arrays.stream(sums).map(sum -> sum * scale).toArray();
    }

    /** Every symbol keeps a frequency of at least 1, so that anything can be coded. */
    private static byte[] roots(double[] weights) {
        double scale = (1 << Distributions.PRECISION) / Arrays.stream(weights).sum();
        byte[] roots = new byte[weights.length];
        int commonest = 0;
        for (int symbol = 0; symbol < weights.length; symbol++) {
            double root = Math.sqrt(weights[symbol] * scale);
            roots[symbol] = (byte) (root < GRAIN / 3.0 ? 1 : GRAIN * Math.max(1, Math.round(root / GRAIN)));
            commonest = weights[symbol] > weights[commonest] ? symbol : commonest;
        }
        roots[commonest] = 0;
        return roots;
    }
}
