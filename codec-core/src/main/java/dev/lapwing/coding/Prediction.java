package dev.lapwing.coding;

/**
 * What one block takes from earlier audio: a few sources, each at a lag, and a mode for each band. A mode is 0 for no
 * prediction, or else a set of sources, whose mean is taken, and a kind. Format, section 7.3.
 */
public final class Prediction {
    public static final int MOST_SOURCES = 3;
    /** The kind of a band that is its prediction and nothing else. The other kinds have a residual. */
    public static final int COPY = 0;

    public static final int KINDS = 4;
    /** By kind. None is above 1, so that two decoders' rounding errors cannot grow along a chain. */
    private static final float[] GAINS = {1, 1, 0.8125f, 0.5625f};

    /** By source: its {@link Lag}. */
    public final int[] lags = new int[MOST_SOURCES];
    /** By band, if there are sources. */
    public final byte[] modes = new byte[Bands.MOST];

    public int sources;

    /** Returns how many modes so many sources have. */
    public static int modeCount(int sources) {
        return 1 + KINDS * ((1 << sources) - 1);
    }

    /** Returns the mode of a set of sources, which has a bit for each. */
    public static int mode(int set, int kind) {
        return set == 0 ? 0 : 1 + KINDS * (set - 1) + kind;
    }

    public static int setOf(int mode) {
        return (mode + KINDS - 1) / KINDS;
    }

    public static int kindOf(int mode) {
        return (mode + KINDS - 1) % KINDS;
    }

    public static boolean isCopy(int mode) {
        return kindOf(mode) == COPY;
    }

    /** Returns what a mode multiplies each source of its set by. */
    public static float gain(int mode) {
        return mode == 0 ? 0 : GAINS[kindOf(mode)] / Integer.bitCount(setOf(mode));
    }

    /** Returns what a band multiplies a source by. */
    public float gain(int band, int source) {
        return (setOf(modes[band]) >> source & 1) == 0 ? 0 : gain(modes[band]);
    }
}
