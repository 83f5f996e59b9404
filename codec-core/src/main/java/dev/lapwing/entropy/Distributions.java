package dev.lapwing.entropy;

import org.jspecify.annotations.Nullable;

/** The fixed probabilities of one kind of symbol: a row of frequencies for each context. */
public final class Distributions {
    /** The frequencies of a row add up to 2 to this power. */
    public static final int PRECISION = 15;

    /** Code lengths are counted in this many parts of a bit. */
    public static final int COST_OF_A_BIT = 256;

    private static final double LN_2 = StrictMath.log(2);

    private final int symbols;

    /** After one leading value: for each context and symbol, the sum of the frequencies up to and including it. */
    private final char[] ends;

    /**
     * In a table of {@link Magnitudes}: what each context's first four ends lack of 2^15, 16 bits each from the lowest.
     */
    final long[] heads;

    /** For the same four symbols: the frequency, and 16 bits above it the start. */
    final int[] spans;

    private volatile char @Nullable [] costs;

    /** Takes rows of {@code symbols} strictly rising values that end at 2^15. */
    public Distributions(int symbols, char[] ends) {
        this.symbols = symbols;
        this.ends = new char[ends.length + 1];
        System.arraycopy(ends, 0, this.ends, 1, ends.length);
        heads = new long[symbols > Magnitudes.DIRECT ? contexts() : 0];
        spans = new int[RansDecoder.SMALL * heads.length];
        for (int context = 0; context < heads.length; context++) {
            int start = 0;
            for (int symbol = 0; symbol < RansDecoder.SMALL; symbol++) {
                int end = ends[context * symbols + symbol];
                heads[context] |= (long) ((1 << PRECISION) - end) << (16 * symbol);
                spans[RansDecoder.SMALL * context + symbol] = (end - start) | start << 16;
                start = end;
            }
        }
    }

    public int symbols() {
        return symbols;
    }

    public int contexts() {
        return (ends.length - 1) / symbols;
    }

    /** The sum of the frequencies up to and including a symbol. */
    public int end(int context, int symbol) {
        return ends[context * symbols + symbol + 1];
    }

    /** How many of the ends of four symbols, from one on, are at most a slot. It takes no branch that is hard to foresee. */
    int endsPassed(int context, int symbol, int slot) {
        int at = context * symbols + symbol + 1;
        int passed = ((ends[at] - 1 - slot) >>> 31) + ((ends[at + 1] - 1 - slot) >>> 31);
        // Rows have even lengths, so the next two are both there or neither is.
        return symbol + 2 == symbols
                ? passed
                : passed + ((ends[at + 2] - 1 - slot) >>> 31) + ((ends[at + 3] - 1 - slot) >>> 31);
    }

    /** The sum of the frequencies before a symbol. */
    public int start(int context, int symbol) {
        // Before a row stands the total of the last, which the mask makes 0.
        return ends[context * symbols + symbol] & ((1 << PRECISION) - 1);
    }

    /** The code length of what has a probability. */
    public static char costOf(double probability) {
        return (char) Math.round(-COST_OF_A_BIT * StrictMath.log(probability) / LN_2);
    }

    /** The code length of a symbol. */
    public int cost(int context, int symbol) {
        return costs()[context * symbols + symbol];
    }

    /** All code lengths, row after row; shared, and worked out only when an encoder asks. */
    public char[] costs() {
        char[] known = costs;
        if (known == null) {
            known = new char[ends.length - 1];
            for (int i = 0; i < known.length; i++) {
                int frequency = ends[i + 1] - start(i / symbols, i % symbols);
                known[i] = costOf((double) frequency / (1 << PRECISION));
            }
            costs = known;
        }
        return known;
    }
}
