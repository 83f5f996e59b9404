package dev.lapwing.entropy;

/** Takes what a packet says: the writer of its payload, or a counter when tables are trained. */
public interface SymbolSink {
    /** For an encoder's rehearsals, which need the contexts but no output. */
    SymbolSink NOWHERE = new SymbolSink() {
        @Override
        public void symbol(Distributions table, int context, int symbol) {}

        @Override
        public void bits(int value, int count) {}

        @Override
        public void pair(int turn, int context, int first, int second, int negative) {}
    };

    /** Takes a symbol with the probability that its context gives it. */
    void symbol(Distributions table, int context, int symbol);

    /** Takes the low {@code count} bits of a value as they are; at most 16. */
    void bits(int value, int count);

    /**
     * Takes a pair of indexes in version 3.
     *
     * @param turn 0 for a pair with an even number, and otherwise 1
     * @param negative a bit for each index, set if its level is negative
     */
    void pair(int turn, int context, int first, int second, int negative);

    /** Takes a magnitude and, unless that is 0, a sign of 0 or 1. */
    default void signedMagnitude(Distributions table, int context, int value, int sign) {
        magnitude(table, context, value);
        bits(sign, -value >>> 31);
    }

    /** Takes a value of any size as its {@link Magnitudes} symbol and its place within that symbol's range. */
    default void magnitude(Distributions table, int context, int value) {
        if (value < Magnitudes.DIRECT) {
            symbol(table, context, value);
        } else {
            int symbol = Magnitudes.symbolOf(value);
            symbol(table, context, symbol);
            bits(value - Magnitudes.lowest(symbol), Magnitudes.extraBits(symbol));
        }
    }
}
