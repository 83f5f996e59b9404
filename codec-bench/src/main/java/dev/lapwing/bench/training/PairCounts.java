package dev.lapwing.bench.training;

import static dev.lapwing.coding.PairTables.COUNT;
import static dev.lapwing.coding.PairTables.ESCAPE;
import static dev.lapwing.coding.PairTables.STATES;
import static dev.lapwing.coding.PairTables.SYMBOLS;

import dev.lapwing.coding.PairTables;
import java.util.Arrays;

/** Counts the pairs of indexes in each table, and makes stored tables of the counts. */
final class PairCounts {
    /** A symbol that would deserve fewer states than this shares the escape. */
    private static final double RAREST = 0.3;

    private final int[][] counts = new int[COUNT][SYMBOLS];
    private long rawBits;

    void add(int context, int first, int second) {
        int symbol = PairTables.symbolOf(context, first, second);
        counts[PairTables.tableOf(context)][symbol]++;
        rawBits += Integer.signum(first) + Integer.signum(second);
        rawBits += symbol == ESCAPE
                ? PairTables.escapeBits(context, first) + PairTables.escapeBits(context, second)
                : 2 * PairTables.lowBits(context);
    }

    /** The bits that the pairs would take under tables made of their own counts. */
    double entropy() {
        return rawBits
                + Arrays.stream(counts).mapToDouble(SymbolCounts::entropy).sum();
    }

    byte[] stored() {
        byte[] stored = new byte[COUNT * SYMBOLS];
        for (int table = 0; table < COUNT; table++) {
            System.arraycopy(quantise(shares(table)), 0, stored, table * SYMBOLS, SYMBOLS);
        }
        return stored;
    }

    /** A table that is hardly used falls back on small indexes being the likelier. */
    private double[] shares(int table) {
        double[] shares = new double[SYMBOLS];
        Arrays.setAll(shares, symbol -> counts[table][symbol] + StrictMath.pow(0.5, symbol / 16 + symbol % 16));
        double total = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / total).toArray();
    }

    /** Each state goes where it saves most. The commonest symbol has those that are left. */
    private static byte[] quantise(double[] shares) {
        int[] values = new int[SYMBOLS];
        int commonest = 0;
        for (int symbol = 0; symbol < ESCAPE; symbol++) {
            values[symbol] = shares[symbol] * STATES < RAREST ? 0 : 1;
            shares[ESCAPE] += values[symbol] == 0 ? shares[symbol] : 0;
            commonest = shares[symbol] > shares[commonest] ? symbol : commonest;
        }
        values[ESCAPE] = 1;
        for (int used = Arrays.stream(values).sum(); used < STATES; ) {
            int best = commonest;
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (values[symbol] > 0 && gain(shares, values, symbol) > gain(shares, values, best)) {
                    best = symbol;
                }
            }
            used += PairTables.count(values[best] + 1) - PairTables.count(values[best]++);
        }
        values[commonest] = PairTables.THE_REST;
        byte[] stored = new byte[SYMBOLS];
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            stored[symbol] = (byte) values[symbol];
        }
        return stored;
    }

    private static double gain(double[] shares, int[] values, int symbol) {
        return shares[symbol] / (PairTables.count(values[symbol]) + PairTables.count(values[symbol] + 1));
    }
}
