package dev.lapwing.history;

/**
 * Samples at a little over 16 bits each: a run of 64 shares a power of two. That is exact for 16-bit audio, and a
 * sample that is copied from one run to another is not rounded again and again. Format, section 7.2.
 */
public final class PackedSamples {
    /** The samples that share a unit. */
    public static final int RUN = 64;

    private static final int FRACTION_BITS = 23;
    /** A run's unit is 2 to this power less than its peak's. */
    private static final int PRECISION = 14;
    /** Biased as a float's exponent is: units from 2^-64 to 2^32. */
    private static final int LEAST_EXPONENT = 127 - 64;

    private static final int MOST_EXPONENT = 127 + 32;
    /** Adding this moves a number to where a float's last bit is worth 1, so the addition does the rounding. */
    private static final float ROUNDER = 3 << (FRACTION_BITS - 1);

    private final short[] counts;
    private final byte[] exponents;

    /** Makes room for a whole number of runs, all zero. */
    public PackedSamples(int length) {
        counts = new short[length];
        exponents = new byte[length / RUN];
    }

    /** Returns the memory that so many samples take. */
    public static long bytes(long length) {
        return Short.BYTES * length + length / RUN;
    }

    /** Stores whole runs, from the start of one. */
    public void write(float[] samples, int from, int at, int length) {
        for (int done = 0; done < length; done += RUN) {
            writeRun(samples, from + done, at + done);
        }
    }

    /** Fetches any range. */
    public void read(int at, float[] samples, int to, int length) {
        int done = 0;
        for (; done < length && (at + done) % RUN != 0; done++) {
            samples[to + done] = unit(at + done) * counts[at + done];
        }
        for (; done + RUN <= length; done += RUN) {
            readRun(at + done, samples, to + done);
        }
        for (; done < length; done++) {
            samples[to + done] = unit(at + done) * counts[at + done];
        }
    }

    /** Eight at a time, since the JIT's own unrolling costs more than it saves on a loop this short. */
    private void readRun(int at, float[] samples, int to) {
        float unit = unit(at);
        short[] from = counts;
        for (int i = 0; i < RUN; i += 8) {
            samples[to + i] = unit * from[at + i];
            samples[to + i + 1] = unit * from[at + i + 1];
            samples[to + i + 2] = unit * from[at + i + 2];
            samples[to + i + 3] = unit * from[at + i + 3];
            samples[to + i + 4] = unit * from[at + i + 4];
            samples[to + i + 5] = unit * from[at + i + 5];
            samples[to + i + 6] = unit * from[at + i + 6];
            samples[to + i + 7] = unit * from[at + i + 7];
        }
    }

    private float unit(int at) {
        return power(exponents[at / RUN] & 0xFF);
    }

    private void writeRun(float[] samples, int from, int at) {
        int peak = 0;
        for (int i = 0; i < RUN; i += 4) {
            // A tree of comparisons, since in a chain each would wait for the last.
            peak = Math.max(
                    peak,
                    Math.max(
                            Math.max(size(samples[from + i]), size(samples[from + i + 1])),
                            Math.max(size(samples[from + i + 2]), size(samples[from + i + 3]))));
        }
        int exponent = Math.max(LEAST_EXPONENT, Math.min(MOST_EXPONENT, (peak >> FRACTION_BITS) - PRECISION));
        exponents[at / RUN] = (byte) exponent;
        float scale = 1 / power(exponent);
        for (int i = 0; i < RUN; i++) {
            counts[at + i] = (short) Float.floatToRawIntBits(samples[from + i] * scale + ROUNDER);
        }
        boolean fits = Float.intBitsToFloat(peak) * scale < Short.MAX_VALUE;
        for (int i = 0; !fits && i < RUN; i++) {
            if (!(Math.abs(samples[from + i] * scale) < Short.MAX_VALUE)) {
                counts[at + i] = samples[from + i] > 0 ? Short.MAX_VALUE : -Short.MAX_VALUE;
            }
        }
    }

    /** Returns a number that grows with a sample's magnitude. */
    private static int size(float sample) {
        return Float.floatToRawIntBits(sample) & Integer.MAX_VALUE;
    }

    private static float power(int exponent) {
        return Float.intBitsToFloat(exponent << FRACTION_BITS);
    }
}
