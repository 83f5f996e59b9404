package dev.lapwing.coding;

/**
 * A lag counts in eighths of a frame, since few tempos give a bar a whole number of them. Audio between frames is
 * Lagrange's polynomial through the eight around it, which amplifies no frequency. Format, section 7.4.
 */
public final class Lag {
    /** The parts of a frame. */
    public static final int PARTS = 8;
    /** The frames that an interpolated one is made from. */
    public static final int TAPS = 8;

    private static final float[][] WEIGHTS = weights();

    private Lag() {}

    /** Returns the first frame that is needed for those from one on, delayed by a lag. */
    public static int first(int from, int lag) {
        return from - lag / PARTS - (lag % PARTS == 0 ? 0 : TAPS / 2);
    }

    /** Returns the frame after the last that is needed for those before one. */
    public static int end(int to, int lag) {
        return to - lag / PARTS + (lag % PARTS == 0 ? 0 : TAPS / 2 - 1);
    }

    /** Turns the frames from {@link #first} to before {@link #end} into so many delayed ones, in place. */
    public static void interpolate(float[] x, int length, int lag) {
        if (lag % PARTS == 0) {
            return;
        }
        float[] w = WEIGHTS[lag % PARTS];
        float w0 = w[0];
        float w1 = w[1];
        float w2 = w[2];
        float w3 = w[3];
        float w4 = w[4];
        float w5 = w[5];
        float w6 = w[6];
        float w7 = w[7];
        for (int i = 0; i < length; i++) {
            x[i] = (w0 * x[i] + w1 * x[i + 1] + w2 * x[i + 2] + w3 * x[i + 3])
                    + (w4 * x[i + 4] + w5 * x[i + 5] + w6 * x[i + 6] + w7 * x[i + 7]);
        }
    }

    private static float[][] weights() {
        float[][] weights = new float[PARTS][TAPS];
        for (int part = 0; part < PARTS; part++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double weight = 1;
                for (int other = 0; other < TAPS; other++) {
                    weight *= other == tap ? 1 : (TAPS / 2.0 - (double) part / PARTS - other) / (tap - other);
                }
                weights[part][tap] = (float) weight;
            }
        }
        return weights;
    }
}
