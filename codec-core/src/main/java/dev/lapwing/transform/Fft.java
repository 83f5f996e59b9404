package dev.lapwing.transform;

import org.jspecify.annotations.Nullable;

/**
 * The forward complex FFT of 2^k or 3 * 2^k points, on interleaved real and imaginary parts.
 *
 * <p>It is Stockham's self-sorting form: each pass reads one buffer and writes the other, so nothing is spent on bit
 * reversal. Instances are immutable and shared.
 */
public final class Fft {
    /** Needs no lock: all fields are final, so at worst two threads build the same. */
    private static final @Nullable Fft[] SHARED = new Fft[64];

    private final int size;

    /** The first pass needs no twiddles, and takes whatever factor leaves a power of 4 for the rest. */
    private final int firstRadix;

    /** For each radix-4 pass, three twiddles per butterfly. */
    private final float[][] twiddles;

    private Fft(int size) {
        this.size = size;
        int twos = Integer.numberOfTrailingZeros(size);
        if (size % 3 == 0) {
            firstRadix = twos % 2 == 0 ? 3 : 6;
        } else {
            firstRadix = twos % 2 == 0 ? 4 : 8;
        }
        twiddles = new float[Integer.numberOfTrailingZeros(size / firstRadix) / 2][];
        for (int pass = 0; pass < twiddles.length; pass++) {
            twiddles[pass] = twiddlesAfter(firstRadix << (2 * pass));
        }
    }

    /** The transform of {@code size} points: 2^k from 4 up, or 3 * 2^k. */
    public static Fft of(int size) {
        int slot = slotOf(size);
        Fft fft = SHARED[slot];
        if (fft == null) {
            fft = new Fft(size);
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

    private static float[] twiddlesAfter(int done) {
        float[] table = new float[6 * done];
        Phasor turn = new Phasor(0, -Math.PI / (2 * done));
        for (int j = 0; j < table.length; j += 6, turn.advance()) {
            double re2 = turn.cos() * turn.cos() - turn.sin() * turn.sin();
            double im2 = 2 * turn.cos() * turn.sin();
            table[j] = (float) turn.cos();
            table[j + 1] = (float) turn.sin();
            table[j + 2] = (float) re2;
            table[j + 3] = (float) im2;
            table[j + 4] = (float) (re2 * turn.cos() - im2 * turn.sin());
            table[j + 5] = (float) (re2 * turn.sin() + im2 * turn.cos());
        }
        return table;
    }

    /** Transforms the first {@code 2 * size} values of {@code data} in place; {@code scratch} is as long. */
    public void forward(float[] data, float[] scratch) {
        if (run(data, scratch) == scratch) {
            System.arraycopy(scratch, 0, data, 0, 2 * size);
        }
    }

    /** Transforms {@code data}, overwriting both arrays, and returns the one that holds the result. */
    float[] run(float[] data, float[] scratch) {
        Butterflies.first(firstRadix, data, scratch, 2 * size / firstRadix);
        float[] from = scratch;
        float[] to = data;
        for (float[] table : twiddles) {
            Butterflies.twiddled(from, to, table, size / 2);
            float[] written = to;
            to = from;
            from = written;
        }
        return from;
    }
}
