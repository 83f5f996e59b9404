package dev.lapwing.transform;

import org.jspecify.annotations.Nullable;

/**
 * The MDCT's window, given as its <i>slope</i>: the rising half, across one overlap. Every slope meets the Princen-Bradley condition: the squares of
 * two gains at mirrored places add up to 1.
 */
public final class Window {
    /** Short overlaps sit at attacks, where the sine's narrow main lobe matters more than far rejection. */
    private static final int LONGEST_SINE = 64;

    private static final double KAISER_ALPHA = 2.5;
    /** Needs no lock: the field is final, so at worst two threads build the same. */
    private static final @Nullable Window[] SHARED = new Window[64];

    private final float[] gains;

    private Window(int width) {
        gains = width <= LONGEST_SINE ? sine(width) : kaiserBesselDerived(width);
    }

    /** The format's slope for an overlap of {@code width} frames. The array is shared: do not write to it. */
    public static float[] slope(int width) {
        int slot = Fft.slotOf(width);
        Window slope = SHARED[slot];
        if (slope == null) {
            slope = new Window(width);
            SHARED[slot] = slope;
        }
        return slope.gains;
    }

    private static float[] sine(int width) {
        float[] slope = new float[width];
        Phasor turn = new Phasor(Math.PI / (4 * width), Math.PI / (2 * width));
        for (int i = 0; i < width; i++, turn.advance()) {
            slope[i] = (float) turn.sin();
        }
        return slope;
    }

    private static float[] kaiserBesselDerived(int width) {
        double[] sums = new double[width / 2];
        double sum = 0;
        for (int i = 0; i < sums.length; i++) {
            sum += kaiser((double) i / width);
            sums[i] = sum;
        }
        double total = 2 * sum + kaiser(0.5);
        float[] slope = new float[width];
        for (int i = 0; i < sums.length; i++) {
            slope[i] = (float) Math.sqrt(sums[i] / total);
            slope[width - 1 - i] = (float) Math.sqrt(1 - sums[i] / total);
        }
        return slope;
    }

    /** The Kaiser window at {@code place} from 0 to 1, by the power series of the Bessel function I0. */
    private static double kaiser(double place) {
        double quarterSquare = Math.PI * KAISER_ALPHA * Math.PI * KAISER_ALPHA * place * (1 - place);
        double term = 1;
        double sum = 1;
        for (int k = 1; term > 1e-10 * sum; k++) {
            term *= quarterSquare / (k * k);
            sum += term;
        }
        return sum;
    }
}
