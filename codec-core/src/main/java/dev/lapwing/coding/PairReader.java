package dev.lapwing.coding;

import static dev.lapwing.coding.PairTables.STATES;
import static dev.lapwing.coding.PairTables.STATE_BITS;

import dev.lapwing.entropy.MalformedPacketException;

/**
 * Reads the pairs of a payload. Decoding spends most of its time here, so one look-up settles nearly every pair.
 * Format, section 8.4.
 */
final class PairReader {
    // Even and odd pairs each have a cursor. From bit 4 on it holds their state (9 bits), and then the states of their
    // two lanes of the trellis, whose bits take turns (6). It picks a row of entries, in which the class picks one.
    private static final int ROW_BITS = 4;
    private static final int STATE = (STATES - 1) << ROW_BITS;
    private static final int LANES_SHIFT = ROW_BITS + STATE_BITS;
    private static final int ODD = 3 << LANES_SHIFT;

    // An entry holds, from its lowest bit: how many bits the next state takes (4 bits), its base (9), one more than the
    // number of signs, or 0 if the pair needs other bits too (2), the indexes (8), and in the top byte the surprise.
    private static final int SIGNS_SHIFT = 13;
    private static final int INDEXES_SHIFT = 15;
    private static final int SURPRISE_SHIFT = 24;

    /**
     * The rows of the quiet classes, and then the loud tables. A table is filled in when it is first met, without a
     * lock: an entry is 0 until it is final, so at worst two threads write the same.
     */
    private static final int[] ENTRIES = new int[PairTables.COUNT * STATES];

    /** Both levels, 16 bits each, by the lanes' parities, an entry's indexes and two sign bits. */
    private static final int[] LEVELS = levels();

    /** The bits of so many pairs are sure to be there: one that is looked up takes at most 11, and any other under 80. */
    private static final int STRETCH = (Bits.AHEAD - 80) / 11;

    private final PairContext context;
    private final Bits in = new Bits();
    private final int[] cursors = new int[2];

    PairReader(PairContext context) {
        this.context = context;
    }

    private static int[] levels() {
        int[] levels = new int[16 * PairTables.SYMBOLS];
        for (int i = 0; i < levels.length; i += 4) {
            int first = Trellis.level(i >> 10, firstOf(i << (INDEXES_SHIFT - 2)));
            int second = Trellis.level(i >> 11, secondOf(i << (INDEXES_SHIFT - 2)));
            // A lone sign is the first bit.
            levels[i] = first | second << 16;
            levels[i + 1] = (-first & 0xFFFF) | (first == 0 ? -second : second) << 16;
            levels[i + 2] = first | (first == 0 ? second : -second) << 16;
            levels[i + 3] = (-first & 0xFFFF) | -second << 16;
        }
        return levels;
    }

    /** The two parities come first and together, as the lanes take them. */
    private static int indexesOf(int first, int second) {
        return ((first & 1) | second << 1 | (first >> 1) << 5) << INDEXES_SHIFT;
    }

    private static int firstOf(int entry) {
        return (entry >> INDEXES_SHIFT & 1) | ((entry >> (INDEXES_SHIFT + 4)) & 14);
    }

    private static int secondOf(int entry) {
        return (entry >> (INDEXES_SHIFT + 1)) & 15;
    }

    private static int slotOf(int table, int state) {
        int quiet = 4 * PairTables.FIRST_LOUD_CLASS;
        return table < quiet ? (table & 3) << LANES_SHIFT | state << ROW_BITS | table >> 2 : table * STATES + state;
    }

    void open(byte[] bytes, int from, int count) {
        in.open(bytes, from, count);
    }

    /** Returns how many bytes the pairs took. */
    int close() {
        if (in.position > 0 && (((cursors[0] | cursors[1]) & STATE) != 0 || in.position % 8 != 0)) {
            throw new MalformedPacketException("a payload that does not end with its last pair");
        }
        return in.position / 8;
    }

    /** Brings all lanes to their state 0. */
    void startSpectrum() {
        cursors[0] &= STATE;
        cursors[1] &= STATE;
    }

    /** Reads the levels of some pairs. */
    void read(short[] levels, int from, int to) {
        in.refill();
        if (in.position == 0) {
            in.takeZeros(7);
            cursors[0] = in.take(STATE_BITS) << ROW_BITS;
            cursors[1] = in.take(STATE_BITS) << ROW_BITS;
            in.refill();
        }
        for (int pair = from; pair < to; in.refill()) {
            int stop = Math.min(to, pair + STRETCH);
            pair = context.classOf(pair) < PairTables.FIRST_LOUD_CLASS ? lookUp(levels, pair, stop) : pair;
            if (pair < stop) {
                readAny(levels, pair++);
            }
        }
    }

    /** Reads pairs for as long as their entries say all, and returns the first that it has not read. */
    private int lookUp(short[] levels, int from, int to) {
        short[] line = context.line;
        int hold = context.hold;
        int swing = context.swing;
        int trend = context.trend;
        int[] words = in.words;
        int cursor = cursors[from & 1];
        int resting = cursors[~from & 1];
        int position = in.position;
        int pair = from;
        for (; pair < to; pair++) {
            int loudness = line[pair] + trend + swing;
            int loudnessClass = loudness >> PairContext.CLASS_BITS;
            // No entry is -1. Looking has the processor fetch the next pair's row meanwhile.
            if (loudnessClass >>> ROW_BITS != 0 || ENTRIES[(resting | loudnessClass) & 0x7FFF] == -1) {
                break;
            }
            int entry = ENTRIES[(cursor | loudnessClass) & 0x7FFF];
            int signsAndOne = entry >> SIGNS_SHIFT & 3;
            if (signsAndOne == 0) {
                break;
            }
            int surprise = entry >> SURPRISE_SHIFT;
            line[pair] = PairContext.outcome(loudness, surprise);
            swing = PairContext.nextSwing(swing, hold, surprise);
            trend += surprise;
            int bits = Bits.peek(words, position);
            int count = entry & 15;
            position += count + signsAndOne - 1;
            int pick = ((cursor & ODD) >> 3) | ((entry >> (INDEXES_SHIFT - 2)) & 0x3FC) | ((bits >>> count) & 3);
            int both = LEVELS[pick & (LEVELS.length - 1)];
            levels[2 * pair] = (short) both;
            levels[2 * pair + 1] = (short) (both >> 16);
            int moved = next(cursor, entry, bits & ~(-1 << count));
            cursor = resting;
            resting = moved;
        }
        context.swing = swing;
        context.trend = trend;
        cursors[pair & 1] = cursor;
        cursors[~pair & 1] = resting;
        in.position = position;
        return pair;
    }

    /** Moves a cursor on. An entry has the base and the parities where the cursor needs them. */
    private static int next(int cursor, int entry, int bits) {
        return (Trellis.nextOfTwo(cursor, LANES_SHIFT) ^ (entry & (STATE | 3 << INDEXES_SHIFT))) + (bits << ROW_BITS);
    }

    private void readAny(short[] levels, int pair) {
        int cursor = cursors[pair & 1];
        int pairContext = 4 * context.classOf(pair) + (cursor >> LANES_SHIFT & 3);
        int table = PairTables.tableOf(pairContext);
        int slot = slotOf(table, (cursor & STATE) >> ROW_BITS);
        if (ENTRIES[slot] == 0) {
            fill(table);
        }
        int entry = ENTRIES[slot];
        int stateBits = in.take(entry & 15);
        int first = firstOf(entry);
        int second = secondOf(entry);
        if (16 * first + second == PairTables.ESCAPE) {
            first = takeEscaped(pairContext);
            second = takeEscaped(pairContext);
        } else {
            int low = PairTables.lowBits(pairContext);
            int bits = in.take(2 * low);
            first = first << low | (bits & ~(-1 << low));
            second = second << low | bits >> low;
        }
        cursors[pair & 1] = next(cursor, (entry & STATE) | indexesOf(first & 1, second & 1), stateBits);
        int firstSigned = -first >>> 31;
        int signCount = firstSigned + (-second >>> 31);
        int signs = in.take(signCount);

        first = Trellis.level(pairContext, first);
        second = Trellis.level(pairContext >> 1, second);
        context.follow(pair, first + second);
        levels[2 * pair] = (short) (first * (1 - 2 * (signs & 1)));
        levels[2 * pair + 1] = (short) (second * (1 - 2 * (signs >> firstSigned)));
    }

    private static void fill(int table) {
        int[] counts = EntropyModel.of(EntropyModel.PAIRS_VERSION).pairs().counts(table);
        char[] states = PairTables.states(counts);

        for (int symbol = 0, at = 0; at < STATES; symbol++) {
            int count = counts[symbol];
            int entry = count == 0 ? 0 : describe(table, symbol);
            for (int rank = count; rank < 2 * count; rank++) {
                int bits = Integer.numberOfLeadingZeros(rank) - Integer.numberOfLeadingZeros(STATES);
                ENTRIES[slotOf(table, states[at++])] = entry | ((rank << bits) - STATES) << ROW_BITS | bits;
            }
        }
    }

    /** Returns what the entries of a symbol have in common. */
    private static int describe(int table, int symbol) {
        int first = Trellis.level(table, symbol / 16);
        int second = Trellis.level(table >> 1, symbol % 16);
        int signsAndOne = PairTables.isWhole(table, symbol) ? (-first >>> 31) + (-second >>> 31) + 1 : 0;
        return PairContext.surprise(table / 4, first + second) << SURPRISE_SHIFT
                | indexesOf(symbol / 16, symbol % 16)
                | signsAndOne << SIGNS_SHIFT;
    }

    private int takeEscaped(int pairContext) {
        int order = PairTables.escapeOrder(pairContext);
        int length = order + in.takeZeros(14 - order);
        int index = (1 << length) - (1 << order) + in.take(length);
        if (index > PairTables.LARGEST_INDEX) {
            throw new MalformedPacketException("a level's index of " + index);
        }
        return index;
    }

    /** The bits of a payload's pairs, which run backwards from its end. Format, section 8.1. */
    static final class Bits {
        /** After {@link #refill}, so many bits can be read. */
        static final int AHEAD = 6000;

        /** A ring, in which word i has the 32 bits from bit 16 i on. So any 16 bits take one load and no test. */
        final int[] words = new int[1024];

        /** In bits from the payload's end. */
        int position;

        private byte[] payload = {};
        private int end;
        private int length;
        private int wordsFilled;

        void open(byte[] bytes, int from, int count) {
            payload = bytes;
            end = from + count;
            length = count;
            wordsFilled = 0;
            position = 0;
        }

        /** Returns at least 16 bits from a position on. */
        static int peek(int[] words, int position) {
            return words[(position >>> 4) & (words.length - 1)] >>> (position & 15);
        }

        /** Reads up to 16 bits. */
        int take(int count) {
            int value = peek(words, position) & ~(-1 << count);
            position += count;
            return value;
        }

        /** Reads up to and including a 1, and returns the number of zeros before it. */
        int takeZeros(int most) {
            int zeros = Integer.numberOfTrailingZeros(peek(words, position));
            if (zeros > most) {
                throw new MalformedPacketException("more than " + most + " zeros in a row among its pairs");
            }
            position += zeros + 1;
            return zeros;
        }

        /** Refuses the payload if the bits so far were not all in it. */
        void refill() {
            if (position > 8 * length) {
                throw new MalformedPacketException("a payload that ends too soon");
            }
            if (16 * wordsFilled - position < AHEAD && 2 * wordsFilled < length) {
                fillTo(Math.min(position / 16 + words.length, (length + 1) / 2));
            }
        }

        private void fillTo(int count) {
            int value = lowerHalf(wordsFilled) << 16;
            for (int i = wordsFilled; i < count; i++) {
                value = (value >>> 16) | (lowerHalf(i + 1) << 16);
                words[i & (words.length - 1)] = value;
            }
            wordsFilled = count;
        }

        private int lowerHalf(int word) {
            int left = length - 2 * word;
            int at = end - 2 * word;
            if (left < 2) {
                return left == 1 ? payload[at - 1] & 0xFF : 0;
            }
            return (payload[at - 1] & 0xFF) | ((payload[at - 2] & 0xFF) << 8);
        }
    }
}
