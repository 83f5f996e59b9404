package dev.lapwing.transform;

import org.jspecify.annotations.Nullable;

/**
 * The forward complex FFT of 2^k or 3 * 2^k points. Both kinds are Stockham's self-sorting form, which spends nothing
 * on bit reversal. Instances are immutable and shared.
 */
public abstract class Fft {
    /** Needs no lock: all fields are final, so at worst two threads build the same. */
    private static final @Nullable Fft[] SHARED = new Fft[64];

    Fft() {}

    /** The transform of {@code size} points: 2^k from 4 up, or 3 * 2^k. */
    public static Fft of(int size) {
        int slot = slotOf(size);
        Fft fft = SHARED[slot];
        if (fft == null) {
            fft = size <= ShortFft.MOST ? new ShortFft(size) : new LongFft(size);
            SHARED[slot] = fft;
        }
        return fft;
    }

    /** A small number of its own for each supported size. */
    static int slotOf(int size) {
        int twos = Integer.numberOfTrailingZeros(size);
        int rest = size >> twos;
        if (size < 3 || rest > 3) {
            throw new IllegalArgumentException("no transform of size " + size);
        }
        return 2 * twos + rest / 2;
    }

    /** Transforms the first values of the real and imaginary parts in place. */
    public abstract void forward(float[] re, float[] im, Scratch scratch);

    /** One thread's working memory for transforms up to a size. */
    public static final class Scratch {
        final float[] re = new float[ShortFft.MOST];
        final float[] im = new float[ShortFft.MOST];
        final float[][] reRows;
        final float[][] imRows;

        public Scratch(int size) {
            reRows = new float[size / LongFft.rowLength(size)][LongFft.LONGEST_ROW];
            imRows = new float[reRows.length][LongFft.LONGEST_ROW];
        }
    }
}
