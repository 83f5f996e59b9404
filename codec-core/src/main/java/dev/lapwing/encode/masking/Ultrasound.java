package dev.lapwing.encode.masking;

import dev.lapwing.coding.Block;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;

/** Tells whether much of a packet's sound lies above the encoder's own bandwidth. Not safe for several threads. */
public final class Ultrasound {
    /** With this share of a channel's energy above the limit, cutting it off would be by far the largest error. */
    private static final double LARGE_SHARE = 0.05;

    private static final int BLOCK = 1024;

    /** The samples in a fourth difference. */
    private static final int TAPS = 5;

    private final int from;
    private final int to;
    private final int firstBin;

    /** What the fourth difference multiplies power by, at the limit; above that, by more. */
    private final double leastGain;

    private final float[] spectrum = new float[BLOCK];
    private final Dct4.Scratch scratch = new Dct4.Scratch(BLOCK);

    /** Takes a setup that {@link Setup#mayWiden}. */
    public Ultrasound(Setup setup) {
        from = setup.margin() / 2;
        to = setup.span() - from;
        firstBin = BLOCK * setup.bandwidth() / Block.FULL_BANDWIDTH;
        leastGain = StrictMath.pow(2 * StrictMath.sin(Math.PI / 2 * firstBin / BLOCK), 8);
    }

    /** Takes a packet's channels with their margins. */
    public boolean isMuchOf(float[][] channels) {
        for (float[] x : channels) {
            if (isBright(x) && isMuchOf(x)) {
                return true;
            }
        }
        return false;
    }

    /** A quick test that spares nearly all music the transforms. */
    private boolean isBright(float[] x) {
        float treble = 0;
        float all = 0;
        for (int i = from; i < to; i += TAPS) {
            float difference = x[i - 2] + x[i + 2] - 4 * (x[i - 1] + x[i + 1]) + 6 * x[i];
            treble += difference * difference;
            all += x[i] * x[i];
        }
        // Half, since the sums are only of a sample.
        return treble > LARGE_SHARE / 2 * leastGain * all;
    }

    private boolean isMuchOf(float[] x) {
        double above = 0;
        double below = 0;
        for (int start = from; start < to; start += BLOCK) {
            Mdct.forward(x, start, BLOCK, BLOCK, BLOCK, spectrum, scratch);
            below += Sums.dot(spectrum, spectrum, 0, firstBin);
            above += Sums.dot(spectrum, spectrum, firstBin, BLOCK);
        }
        return above > LARGE_SHARE * (above + below);
    }
}
