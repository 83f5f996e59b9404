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
    /** Needs no lock: the fields are final, so at worst two threads build the same. */
    private static final @Nullable Window[] SHARED = new Window[64];

    /** By distance from the edge: the gain of the sample that stays on its side, and of the one that crosses over. */
    final float[] keeps;

    final float[] crosses;

    private Window(int width) {
        keeps = new float[width / 2];
        crosses = new float[width / 2];
        if (width <= LONGEST_SINE) {
            sine(width);
        } else {
            kaiserBesselDerived(width);
        }
    }

    /** The window for an overlap of {@code width} frames. */
    static Window of(int width) {
        int slot = Fft.slotOf(width);
        Window window = SHARED[slot];
        if (window == null) {
            window = new Window(width);
            SHARED[slot] = window;
        }
        return window;
    }

    /** Returns the slope for an overlap in a new array. */
    public static float[] slope(int width) {
        Window window = of(width);
        float[] slope = new float[width];
        for (int i = 0; i < width / 2; i++) {
            slope[width / 2 + i] = window.keeps[i];
            slope[width / 2 - 1 - i] = window.crosses[i];
        }
        return slope;
    }

    private void sine(int width) {
        Phasor turn = new Phasor(Math.PI / 4 + Math.PI / (4 * width), Math.PI / (2 * width));
        for (int i = 0; i < keeps.length; i++, turn.advance()) {
            keeps[i] = (float) turn.sin();
            crosses[i] = (float) turn.cos();
        }
    }

    private void kaiserBesselDerived(int width) {
        double[] sums = new double[width / 2];
        double sum = 0;
        for (int i = 0; i < sums.length; i++) {
            sum += kaiser((double) i / width);
            sums[i] = sum;
        }
        double total = 2 * sum + kaiser(0.5);

        for (int i = 0; i < sums.length; i++) {
            crosses[sums.length - 1 - i] = (float) Math.sqrt(sums[i] / total);
            keeps[sums.length - 1 - i] = (float) Math.sqrt(1 - sums[i] / total);
        }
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
