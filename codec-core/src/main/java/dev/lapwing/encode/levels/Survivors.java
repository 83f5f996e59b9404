package dev.lapwing.encode.levels;

import static dev.lapwing.encode.common.Setup.TRELLIS;

import dev.lapwing.coding.Trellis;
import java.util.Arrays;

/**
 * The Viterbi search: the cheapest path into each state. The four lanes advance together as {@link PackedShorts}, with the
 * next coefficient's lane first.
 */
final class Survivors {
    /**
     * State 0 is brought back to this cost at every stage. No other strays as far from it, so all fit their 16 bits.
     */
    private static final long DATUM = 12_000 * PackedShorts.ONES;

    /** The bits that a branch's cost loses, so that sums fit. */
    private static final int COARSENESS = 4;

    private static final int STATES = TRELLIS.states();

    /** For each stage, by its first pair's number: a bit by lane and state, the way in's parity. */
    private final long[] parities;

    /** By state. */
    private final long[] costs;

    private final long[] bandEntry;
    private final long[] stageEntry;

    /** While tracing back: the lanes' states, 16 bits each, with the last coefficient's highest. */
    private long trace;

    Survivors(int longest) {
        parities = new long[longest / 2];
        costs = new long[STATES];
        bandEntry = new long[STATES];
        stageEntry = new long[STATES];
    }

    /** Begins a spectrum, in which every path starts from state 0. */
    void start() {
        Arrays.fill(costs, 2 * DATUM);
        costs[0] = DATUM;
    }

    /** Goes through a band, and returns what that adds to the cheapest paths, in the units of the branches. */
    long advance(long[] branches, int from, int to) {
        System.arraycopy(costs, 0, bandEntry, 0, STATES);
        int spent = -PackedShorts.sum(least());
        int k = from;
        for (; k + 2 < to; k += 4) {
            spent += PackedShorts.sum(costs[0]) - PackedShorts.sum(DATUM);
            stage(k, branches[k], branches[k + 1], branches[k + 2], branches[k + 3]);
        }
        if (k < to) {
            spent += PackedShorts.sum(PackedShorts.lows(costs[0], DATUM)) - PackedShorts.sum(DATUM);
            System.arraycopy(costs, 0, stageEntry, 0, STATES);
            stage(k, branches[k], branches[k + 1], 0, 0);
            for (int state = 0; state < STATES; state++) {
                costs[state] = (stageEntry[state] >>> 32) | (costs[state] << 32);
            }
        }
        // Each stage dropped half a unit on average.
        return (2L * (spent + PackedShorts.sum(least())) + (to - from)) << (COARSENESS - 1);
    }

    /** Takes back the last band. */
    void retreat() {
        System.arraycopy(bandEntry, 0, costs, 0, STATES);
    }

    /** A band that is left out still takes its turns among the lanes. */
    void skip(int width) {
        for (int state = 0; width % Trellis.LANES != 0 && state < STATES; state++) {
            costs[state] = Long.rotateRight(costs[state], 32);
        }
    }

    private long least() {
        long least = costs[0];
        for (int state = 1; state < STATES; state++) {
            least = PackedShorts.lesser(least, PackedShorts.compare(least, costs[state]));
        }
        return least;
    }

    /** Turns four coefficients' costs by branch into four branches' costs by lane, and takes the stage. */
    private void stage(int k, long first, long second, long third, long fourth) {
        long earlyEvens = PackedShorts.evens(first, second);
        long earlyOdds = PackedShorts.odds(first, second);
        long lateEvens = PackedShorts.evens(third, fourth);
        long lateOdds = PackedShorts.odds(third, fourth);
        long shift = DATUM - costs[0];
        long even0 = PackedShorts.shiftRight(PackedShorts.lows(earlyEvens, lateEvens), COARSENESS) + shift;
        long odd0 = PackedShorts.shiftRight(PackedShorts.lows(earlyOdds, lateOdds), COARSENESS) + shift;
        long even1 = PackedShorts.shiftRight(PackedShorts.highs(earlyEvens, lateEvens), COARSENESS) + shift;
        long odd1 = PackedShorts.shiftRight(PackedShorts.highs(earlyOdds, lateOdds), COARSENESS) + shift;
        parities[k / 2] = select(even0, odd0, even1, odd1);
    }

    /** Keeps the better way into each state: {@link Trellis#next}, backwards and written out. */
    private long select(long even0, long odd0, long even1, long odd1) {
        long c7 = costs[7];
        long c6 = costs[6];
        long c5 = costs[5];
        long c4 = costs[4];
        long c3 = costs[3];
        long c2 = costs[2];
        long c1 = costs[1];
        long c0 = costs[0];
        return keep(0, c0 + even0, c4 + odd0)
                | keep(2, c4 + even0, c0 + odd0)
                | keep(1, c2 + even0, c6 + odd0)
                | keep(3, c6 + even0, c2 + odd0)
                | keep(4, c3 + even1, c7 + odd1)
                | keep(6, c7 + even1, c3 + odd1)
                | keep(5, c1 + even1, c5 + odd1)
                | keep(7, c5 + even1, c1 + odd1);
    }

    private long keep(int state, long even, long odd) {
        long comparison = PackedShorts.compare(even, odd);
        costs[state] = PackedShorts.lesser(even, comparison);
        return PackedShorts.secondWins(comparison, state);
    }

    /** Ends a spectrum: each lane will be traced back from its cheapest state. */
    void startTrace() {
        long least = least();
        trace = 0;
        for (int lane = 0; lane < Trellis.LANES; lane++) {
            int state = 0;
            while ((char) ((costs[state] ^ least) >>> (16 * lane)) != 0) {
                state++;
            }
            trace |= (long) state << (16 * lane);
        }
    }

    /** Passes back over a band that was left out. */
    void traceSkip(int width) {
        trace = Long.rotateLeft(trace, 16 * width);
    }

    /** Passes back through a band, and writes the number of each coefficient's branch. */
    void traceBack(int from, int to, byte[] taken) {
        long lanes = trace;
        for (int k = to - 2; k >= from; k -= 2) {
            int lane = (k - from) & 2;
            int at = (k - lane) >> 1;
            int reached = (int) (lanes >>> 32);
            int both = parity(at, lane, reached & 0xFFFF) | (parity(at, lane + 1, reached >>> 16) << 16);
            int before = TRELLIS.beforePair(reached, both);
            int numbers = 2 * (before & Trellis.BOTH) + both;
            taken[k] = (byte) numbers;
            taken[k + 1] = (byte) (numbers >> 16);
            lanes = (lanes << 32) | before;
        }
        trace = lanes;
    }

    private int parity(int at, int lane, int state) {
        return (int) (parities[at] >>> (16 * lane + state)) & 1;
    }
}
