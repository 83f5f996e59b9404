package dev.lapwing.entropy;

import org.jspecify.annotations.Nullable;

/** The fixed probabilities of one kind of symbol: a row of frequencies for each context. */
public final class Distributions {
    /** The frequencies of a row add up to 2 to this power. */
    public static final int PRECISION = 15;

    /** Code lengths are counted in this many parts of a bit. */
    public static final int COST_OF_A_BIT = 256;

    private final int symbols;

    /** For each context and symbol, the sum of the frequencies up to and including that symbol. */
    final char[] ends;

    private volatile char @Nullable [] costs;

    /** Keeps {@code ends}: rows of {@code symbols} strictly rising values that end at 2^15. */
    public Distributions(int symbols, char[] ends) {
        this.symbols = symbols;
        this.ends = ends;
    }

    public int symbols() {
        return symbols;
    }

    public int contexts() {
        return ends.length / symbols;
    }

    /** The sum of the frequencies up to and including a symbol. */
    public int end(int context, int symbol) {
        return ends[context * symbols + symbol];
    }

    /** The sum of the frequencies before a symbol. */
    public int start(int context, int symbol) {
        return symbol == 0 ? 0 : end(context, symbol - 1);
    }

    /** The code length of a symbol. */
    public int cost(int context, int symbol) {
        return costs()[context * symbols + symbol];
    }

    /** All code lengths, row after row; shared, and worked out only when an encoder asks. */
    public char[] costs() {
        char[] known = costs;
        if (known == null) {
            known = new char[ends.length];
            for (int i = 0; i < known.length; i++) {
                int frequency = ends[i] - start(i / symbols, i % symbols);
                known[i] =
                        (char) Math.round(COST_OF_A_BIT * (PRECISION - StrictMath.log(frequency) / StrictMath.log(2)));
            }
            costs = known;
        }
        return known;
    }
}
