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

    /** The magnitude that an index stands for in a state. */
    public static int level(int state, int index) {
        return 2 * index - (state & (-index >>> 31));
    }

    /** The index of a magnitude, in whichever state allows it. */
    public static int index(int magnitude) {
        return (magnitude + 1) >> 1;
    }
}
