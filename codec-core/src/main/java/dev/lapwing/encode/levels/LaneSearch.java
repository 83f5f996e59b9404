package dev.lapwing.encode.levels;

import dev.lapwing.encode.common.Setup;
import java.util.Arrays;

/**
 * The Viterbi search through one lane, for the closed loop, whose costs span too wide a range for {@link Survivors}.
 */
final class LaneSearch {
    /** For a path that may end in any state. */
    static final int ANY_STATE = -1;

    private static final int UNREACHED = 1 << 29;

    /** By state and parity: the state that it is reached from. */
    private static final int[] PREDECESSORS = Setup.TRELLIS.predecessors();

    /** By stage, a bit for each state: the parity of the best way into it. */
    private final byte[] parities;

    /** By state. */
    private final int[] costs = new int[Setup.TRELLIS.states()];

    LaneSearch(int mostStages) {
        parities = new byte[mostStages];
    }

    /**
     * Finds the cheapest path from state 0, and writes the number of each stage's branch.
     *
     * @param branches four costs for each stage: an even and an odd index in an even state, then in an odd state
     */
    void search(int[] branches, int stages, int lastState, byte[] taken) {
        Arrays.fill(costs, UNREACHED);
        costs[0] = 0;
        advance(branches, stages);
        traceBack(stages, lastState == ANY_STATE ? cheapest() : lastState, taken);
    }

    /** Keeps the better way into each state, with costs counted from state 0's. */
    private void advance(int[] branches, int stages) {
        for (int stage = 0; stage < stages; stage++) {
            int c7 = costs[7];
            int c6 = costs[6];
            int c5 = costs[5];
            int c4 = costs[4];
            int c3 = costs[3];
            int c2 = costs[2];
            int c1 = costs[1];
            int c0 = costs[0];
            int even0 = branches[4 * stage] - c0;
            int odd0 = branches[4 * stage + 1] - c0;
            int even1 = branches[4 * stage + 2] - c0;
            int odd1 = branches[4 * stage + 3] - c0;
            parities[stage] = (byte) (keep(0, c0 + even0, c4 + odd0)
                    | keep(2, c4 + even0, c0 + odd0)
                    | keep(1, c2 + even0, c6 + odd0)
                    | keep(3, c6 + even0, c2 + odd0)
                    | keep(4, c3 + even1, c7 + odd1)
                    | keep(6, c7 + even1, c3 + odd1)
                    | keep(5, c1 + even1, c5 + odd1)
                    | keep(7, c5 + even1, c1 + odd1));
        }
    }

    private int keep(int state, int even, int odd) {
        int oddWins = (odd - even) >> 31;
        costs[state] = even + ((odd - even) & oddWins);
        return oddWins & (1 << state);
    }

    private int cheapest() {
        int best = 0;
        for (int state = 1; state < costs.length; state++) {
            best = costs[state] < costs[best] ? state : best;
        }
        return best;
    }

    private void traceBack(int stages, int lastState, byte[] taken) {
        for (int stage = stages - 1, state = lastState; stage >= 0; stage--) {
            int parity = (parities[stage] >> state) & 1;
            state = PREDECESSORS[2 * state + parity];
            taken[stage] = (byte) (2 * (state & 1) + parity);
        }
    }
}
