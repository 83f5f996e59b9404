package dev.lapwing.coding;

/**
 * The state machine of the trellis-coded quantiser. Even states allow the levels 0, 2, 4 and on, odd states 0, 1, 3
 * and on, and the parity of each coded index picks the next state. Format, section 4.9.
 *
 * <p>The machines are Ungerboeck's convolutional codes. More states quantise better and take longer to search; to a
 * decoder they are all the same work.
 */
public enum Trellis {
    STATES_8(8, 5, 2),
    STATES_64(64, 33, 10);

    /** Coefficient k belongs to machine k modulo this, so that an encoder can redo some and hold their neighbours. */
    public static final int LANES = 4;

    /** The lowest bits of a pair of numbers that share an int. */
    public static final int BOTH = 0x1_0001;

    private final int states;
    private final int feedback;
    private final int parityTaps;

    Trellis(int states, int feedback, int parityTaps) {
        this.states = states;
        this.feedback = feedback;
        this.parityTaps = parityTaps;
    }

    public int states() {
        return states;
    }

    public int next(int state, int index) {
        return (state >> 1) ^ (-(state & 1) & feedback) ^ (-(index & 1) & parityTaps);
    }

    /**
     * Moves on the lanes of a pair of coefficients, and brings the other two to the front.
     *
     * @param lanes the pair's states in bytes 0 and 2, and the next pair's in bytes 1 and 3
     * @param indexes the pair's, 16 bits each
     */
    int afterPair(int lanes, int indexes) {
        int moved = ((lanes >>> 1) & 0x7F_007F) ^ ((lanes & BOTH) * feedback) ^ ((indexes & BOTH) * parityTaps);
        return otherPairFirst((lanes & 0xFF00_FF00) | moved);
    }

    /**
     * Moves two lanes of {@link #STATES_8} on as even indexes would. Their bits take turns, from bit {@code at} up. An odd
     * index also flips its lane's second bit.
     */
    static int nextOfTwo(int lanes, int at) {
        return ((lanes >> 2) & (15 << at)) ^ ((lanes & (3 << at)) * 0x11);
    }

    /** Brings the other two lanes to the front. */
    static int otherPairFirst(int lanes) {
        return ((lanes >>> 8) & 0xFF_00FF) | ((lanes & 0xFF_00FF) << 8);
    }

    /** The states that two lanes were in, given those that they reached and their indexes' parities, 16 bits each. */
    public int beforePair(int reached, int parities) {
        // Only an odd state leads into the upper half.
        int odd = (reached >>> Integer.numberOfTrailingZeros(states / 2)) & BOTH;
        return 2 * (reached ^ (odd * feedback) ^ (parities * parityTaps)) + odd;
    }

    /** By twice a state plus a parity: the state that it is reached from. */
    public int[] predecessors() {
        int[] predecessors = new int[2 * states];
        for (int state = 0; state < states; state++) {
            predecessors[2 * next(state, 0)] = state;
            predecessors[2 * next(state, 1) + 1] = state;
        }
        return predecessors;
    }

    /** The magnitude that an index stands for in a state. */
    public static int level(int state, int index) {
        return 2 * index - (state & (-index >>> 31));
    }

    /** The index of a magnitude, in whichever state allows it. */
    public static int index(int magnitude) {
        return (magnitude + 1) >> 1;
    }
}
