package dev.lapwing.bench.training;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.Table;
import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.SymbolSink;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts how often each symbol occurs in each context, and makes tables of the counts. */
final class SymbolCounts implements SymbolSink {
    /** A context borrows from its neighbours until it has seen this many symbols. */
    private static final int ENOUGH = 400;

    /** What the borrowed distribution counts for, in symbols. */
    private static final double BORROWED = 20;

    private static final List<Table> KINDS = List.of(Table.values());

    private final Distributions[] tables;
    private final int[][] counts;
    private int last;
    private long rawBits;

    SymbolCounts(EntropyModel model) {
        tables = KINDS.stream().map(model::table).toArray(Distributions[]::new);
        counts = Arrays.stream(tables)
                .map(table -> new int[table.contexts() * table.symbols()])
                .toArray(int[][]::new);
    }

    @Override
    public void symbol(Distributions table, int context, int symbol) {
        while (!tables[last].equals(table)) {
            last = (last + 1) % tables.length;
        }
        counts[last][context * table.symbols() + symbol]++;
    }

    @Override
    public void bits(int value, int count) {
        rawBits += count;
    }

    long rawBits() {
        return rawBits;
    }

    /** The bits that the symbols would take under tables made of their own counts. */
    double entropy(Table table) {
        int[] all = counts[KINDS.indexOf(table)];
        double nats = 0;
        for (int row = 0; row < all.length; row += table.symbols()) {
            double total = Arrays.stream(all, row, row + table.symbols()).sum();
            for (int i = row; i < row + table.symbols(); i++) {
                // Half a nat for each cell in use undoes the flattery of fitting the sample itself.
                nats += all[i] == 0 ? 0 : all[i] * StrictMath.log(total / all[i]) + 0.5;
            }
        }
        return nats / StrictMath.log(2);
    }

    Map<Table, Distributions> tables() {
        Map<Table, Distributions> trained = new EnumMap<>(Table.class);
        KINDS.forEach(table -> trained.put(table, distributions(table)));
        return trained;
    }

    private Distributions distributions(Table table) {
        int symbols = table.symbols();
        int[] all = counts[KINDS.indexOf(table)];
        char[] ends = new char[all.length];
        for (int context = 0; context < table.contexts(); context++) {
            double[] weights = borrowed(table, context);
            for (int symbol = 0; symbol < symbols; symbol++) {
                weights[symbol] += all[context * symbols + symbol];
            }
            quantise(weights, ends, context * symbols);
        }
        return new Distributions(symbols, ends);
    }

    private double[] borrowed(Table table, int context) {
        int symbols = table.symbols();
        // The two quantisers' contexts alternate, and are not alike.
        int stride = table == Table.LEVEL ? 2 : 1;
        double[] sums = new double[symbols];
        Arrays.setAll(sums, symbol -> 0.5 * StrictMath.pow(0.8, symbol));
        double total = Arrays.stream(sums).sum();
        for (int distance = stride; total < ENOUGH && distance < table.contexts(); distance += stride) {
            for (int other : new int[] {context - distance, context + distance}) {
                for (int symbol = 0; other >= 0 && other < table.contexts() && symbol < symbols; symbol++) {
                    sums[symbol] += counts[KINDS.indexOf(table)][other * symbols + symbol];
                    total += counts[KINDS.indexOf(table)][other * symbols + symbol];
                }
            }
        }
        double scale = BORROWED / total;
        return Arrays.stream(sums).map(sum -> sum * scale).toArray();
    }

    /** Every symbol keeps a frequency of at least 1, so that anything can be coded. */
    private static void quantise(double[] weights, char[] ends, int row) {
        double scale = ((1 << Distributions.PRECISION) - weights.length)
                / Arrays.stream(weights).sum();
        double sum = 0;
        for (int symbol = 0; symbol < weights.length; symbol++) {
            sum += weights[symbol];
            ends[row + symbol] = (char) (Math.round(sum * scale) + symbol + 1);
        }
    }
}
