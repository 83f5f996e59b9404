package dev.lapwing.coding;

import static dev.lapwing.coding.PairTables.STATES;
import static dev.lapwing.coding.PairTables.STATE_BITS;
import static dev.lapwing.coding.PairTables.SYMBOLS;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.RansEncoder;
import dev.lapwing.entropy.SymbolSink;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Writes one payload after another: the symbols, and after them any pairs, for {@link PairReader}. Their code is a
 * stack, so they wait here and go in last first. Format, section 8.1.
 */
public final class PayloadWriter implements SymbolSink {
    /** Marks a step that is raw bits alone. */
    private static final int RAW = 1 << 31;

    private static final int TURN_SHIFT = 22;

    private final EntropyModel model;
    private final RansEncoder symbols = new RansEncoder();

    /** By table and symbol: the count, and 16 bits above it where its states start. Filled in as tables are met. */
    private final int[] spans = new int[PairTables.COUNT * SYMBOLS];

    private final char[][] states = new char[PairTables.COUNT][];

    /**
     * For each step, from the lowest bit: a count of raw bits (5 bits), and either those bits or two of them followed by
     * the symbol (8), the table (7) and the turn.
     */
    private int[] steps = new int[4096];

    private int count;

    /** The bits that {@link #code} leaves after its last whole word, in the low end. */
    private long held;

    private int heldCount;

    public PayloadWriter(EntropyModel model) {
        this.model = model;
    }

    @Override
    public void symbol(Distributions table, int context, int symbol) {
        symbols.symbol(table, context, symbol);
    }

    @Override
    public void bits(int value, int length) {
        symbols.bits(value, length);
    }

    @Override
    public void signedMagnitude(Distributions table, int context, int value, int sign) {
        if (value < RansDecoder.SMALL) {
            symbols.smallSigned(table, context, value, sign);
        } else {
            SymbolSink.super.signedMagnitude(table, context, value, sign);
        }
    }

    @Override
    public void pair(int turn, int context, int first, int second, int negative) {
        if (count + 6 > steps.length) {
            steps = Arrays.copyOf(steps, 2 * steps.length);
        }
        int firstSigned = -first >>> 31;
        int signs = ((negative & 1) | (negative >> 1) << firstSigned) << 5 | (firstSigned + (-second >>> 31));
        int symbol = 16 * first + second;
        if ((first | second) < 16 && PairTables.isWhole(context, symbol) && spans[context * SYMBOLS + symbol] != 0) {
            steps[count++] = step(turn, context, symbol) | signs;
        } else {
            addAny(turn, context, first, second, signs);
        }
    }

    private void addAny(int turn, int context, int first, int second, int signs) {
        int table = PairTables.tableOf(context);
        if (states[table] == null) {
            fill(table);
        }
        int symbol = PairTables.symbolOf(context, first, second);
        symbol = spans[table * SYMBOLS + symbol] == 0 ? PairTables.ESCAPE : symbol;
        steps[count++] = step(turn, table, symbol);
        addRest(context, symbol, first);
        addRest(context, symbol, second);
        steps[count++] = RAW | signs;
    }

    private static int step(int turn, int table, int symbol) {
        return turn << TURN_SHIFT | (table * SYMBOLS + symbol) << 7;
    }

    private void addRest(int context, int symbol, int index) {
        if (symbol == PairTables.ESCAPE) {
            addEscaped(context, index);
        } else {
            addBits(index, PairTables.lowBits(context));
        }
    }

    private void addEscaped(int context, int index) {
        int order = PairTables.escapeOrder(context);
        int value = index + (1 << order);
        int length = PacketSyntax.bitsFor(value) - 1;
        addBits(1 << (length - order), length - order + 1);
        addBits(value, length);
    }

    private void addBits(int value, int length) {
        steps[count++] = RAW | (value & ~(-1 << length)) << 5 | length;
    }

    private void fill(int table) {
        int[] counts = model.pairs().counts(table);
        states[table] = PairTables.states(counts);
        for (int symbol = 0, start = 0; symbol < SYMBOLS; start += counts[symbol++]) {
            spans[table * SYMBOLS + symbol] = counts[symbol] == 0 ? 0 : start << 16 | counts[symbol];
        }
    }

    /** Returns the payload of all that was given since the last call, which is empty if that was nothing. */
    public byte[] finish() {
        byte[] head = symbols.finish();
        if (count == 0) {
            return head;
        }
        int words = code();
        byte[] payload = Arrays.copyOf(head, head.length + 4 * words + (heldCount + 7) / 8);
        ByteBuffer tail = ByteBuffer.wrap(payload, head.length, payload.length - head.length);
        for (int i = 1; i <= words; i++) {
            tail.putInt(steps[count - i]);
        }
        while (tail.hasRemaining()) {
            heldCount -= 8;
            tail.put((byte) (heldCount < 0 ? held << -heldCount : held >>> heldCount));
        }
        count = 0;
        return payload;
    }

    /** Codes the steps, and returns the number of whole words. Those go where the last steps were, and the rest is held. */
    private int code() {
        int[] both = {STATES, STATES};
        long bits = 0;
        int bitCount = 0;
        int free = count - 1;
        for (int i = count - 1; i >= 0; i--) {
            int step = steps[i];
            int length = step & 31;
            if (step < 0) {
                bits = bits << length | (step >> 5 & 0xFFFF);
            } else {
                int state = both[step >> TURN_SHIFT];
                int span = spans[step >> 7 & 0x7FFF];
                int frequency = span & 0xFFFF;
                int shift = Integer.numberOfLeadingZeros(frequency) - Integer.numberOfLeadingZeros(STATES);
                shift += (state - (frequency << shift)) >> 31;
                length += shift;
                bits = bits << length | (step >> 5 & 3) << shift | (state & ~(-1 << shift));
                both[step >> TURN_SHIFT] =
                        STATES + states[step >> 15 & 0x7F][(span >> 16) + (state >> shift) - frequency];
            }
            bitCount += length;
            // The word is written every time and kept when it is whole, since a branch could not be foreseen.
            steps[free] = (int) (bits >>> (bitCount & 31));
            free -= bitCount >> 5;
            bitCount &= 31;
        }
        held = ((bits << STATE_BITS | (both[1] - STATES)) << STATE_BITS | (both[0] - STATES)) << 1 | 1;
        heldCount = bitCount + 2 * STATE_BITS + 1;
        return count - 1 - free;
    }
}
