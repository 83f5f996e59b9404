package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;
import org.jspecify.annotations.Nullable;

/**
 * The probabilities of a pair of indexes, as tables for asymmetric numeral systems. A pair's <i>context</i> is four times its class of loudness, plus 1 if its first lane of the trellis is in an odd state, plus 2 if its second is. Format, section 8.2.
 */
public final class PairTables {
    /** A class is a third of an octave louder than the one before. */
    public static final int CLASSES = 32;

    /** From this class on, symbols leave out low bits: one more for each octave. */
    static final int FIRST_LOUD_CLASS = 16;

    /** Each quiet context has a table of its own, and the loud ones share three. */
    public static final int COUNT = 4 * FIRST_LOUD_CLASS + 3;

    /** A symbol is 16 times the first index's high part, plus the second's. */
    public static final int SYMBOLS = 256;

    /** Stands for any pair that has no symbol in a table. */
    public static final int ESCAPE = SYMBOLS - 1;

    static final int STATE_BITS = 9;

    /** The counts of a table's symbols add up to this. */
    public static final int STATES = 1 << STATE_BITS;

    /** The largest index that keeps a level within 16 bits. */
    static final int LARGEST_INDEX = 16_383;

    /** The stored count of the symbol that has what the others leave. */
    public static final int THE_REST = 255;

    private final byte[] stored;
    private final int offset;

    private volatile char @Nullable [] costs;

    /** Takes a byte for each symbol of each table, from an offset on. */
    public PairTables(byte[] stored, int offset) {
        this.stored = stored;
        this.offset = offset;
    }

    /** Returns the count that a stored byte stands for. Large counts need less precision. */
    public static int count(int stored) {
        return stored + stored * stored / 128;
    }

    public static int tableOf(int context) {
        return context < 4 * FIRST_LOUD_CLASS ? context : 4 * FIRST_LOUD_CLASS + (context / 4 - FIRST_LOUD_CLASS) % 3;
    }

    /** Returns how many low bits of each index the symbols leave out. */
    public static int lowBits(int context) {
        return Math.max(0, context / 4 - FIRST_LOUD_CLASS + 3) / 3;
    }

    /** Returns the symbol of a pair of indexes, unless the table has no room for it. */
    public static int symbolOf(int context, int first, int second) {
        int low = lowBits(context);
        return (first | second) >> low < 16 ? 16 * (first >> low) + (second >> low) : ESCAPE;
    }

    /** Returns whether a symbol says all of both indexes. */
    static boolean isWhole(int context, int symbol) {
        return context < 4 * FIRST_LOUD_CLASS && symbol != ESCAPE;
    }

    /** Returns the order of the exponential Golomb code that an index has after an escape. */
    static int escapeOrder(int context) {
        return lowBits(context) + 2;
    }

    /** Returns the length of that code. */
    public static int escapeBits(int context, int index) {
        int order = escapeOrder(context);
        return 2 * PacketSyntax.bitsFor(index + (1 << order)) - order - 1;
    }

    /** Returns a table's counts, by symbol. */
    int[] counts(int table) {
        int[] counts = new int[SYMBOLS];
        int left = STATES;
        int rest = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            int value = stored[offset + table * SYMBOLS + symbol] & 0xFF;
            if (value == THE_REST) {
                rest = symbol;
            } else if (value > 0) {
                counts[symbol] = count(value);
                left -= counts[symbol];
            }
        }
        counts[rest] = left;
        return counts;
    }

    /** Spreads each symbol evenly over the states, and returns those of one symbol after another. */
    static char[] states(int[] counts) {
        char[] states = new char[STATES];
        char[] next = new char[STATES + 1];
        for (int symbol = 0, at = 0; symbol < SYMBOLS; symbol++) {
            for (int i = 0, count = counts[symbol]; i < count; i++) {
                int place = (2 * i + 1) * (STATES / 2) / count;
                states[at++] = (char) place;
                next[place + 1]++;
            }
        }
        for (int place = 1; place < STATES; place++) {
            next[place] += next[place - 1];
        }
        for (int at = 0; at < STATES; at++) {
            states[at] = next[states[at]]++;
        }
        return states;
    }

    /**
     * Returns what one index of a pair costs on average, without its sign, as rows for {@link Magnitudes#cost}. A class
     * has a row for an even state and then one for an odd state.
     */
    public char[] costs() {
        char[] known = costs;
        if (known == null) {
            known = new char[2 * CLASSES * Magnitudes.SYMBOLS];
            for (int loudness = 0; loudness < CLASSES; loudness++) {
                fillCosts(loudness, known);
            }
            costs = known;
        }
        return known;
    }

    private void fillCosts(int loudness, char[] rows) {
        int[][] alone = new int[2][16];
        int escapes = 0;
        for (int odd = 0; odd < 4; odd++) {
            int[] counts = counts(tableOf(4 * loudness + odd));
            for (int symbol = 0; symbol < ESCAPE; symbol++) {
                alone[odd & 1][symbol / 16] += counts[symbol];
                alone[odd >> 1][symbol % 16] += counts[symbol];
            }
            escapes += counts[ESCAPE];
        }
        int low = lowBits(4 * loudness);
        for (int i = 0; i < 2 * Magnitudes.SYMBOLS; i++) {
            int symbol = i % Magnitudes.SYMBOLS;
            int index = Magnitudes.lowest(symbol);
            double count = index >> low < 16 ? (double) alone[i / Magnitudes.SYMBOLS][index >> low] / (1 << low) : 0;
            count += escapes / (double) (2L << escapeBits(4 * loudness, index));
            rows[2 * loudness * Magnitudes.SYMBOLS + i] =
                    Distributions.costOf(count * (1 << Magnitudes.extraBits(symbol)) / (4 * STATES));
        }
    }
}
