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
        for (int i = at, end = at + length; i < end; ) {
            float unit = power(exponents[i / RUN] & 0xFF);
            for (int stop = Math.min(end, (i | (RUN - 1)) + 1); i < stop; i++) {
                samples[to - at + i] = unit * counts[i];
            }
        }
    }

    private void writeRun(float[] samples, int from, int at) {
        int peak = 0;
        for (int i = 0; i < RUN; i++) {
            peak = Math.max(peak, Float.floatToRawIntBits(samples[from + i]) & Integer.MAX_VALUE);
        }
        int exponent = Math.max(LEAST_EXPONENT, Math.min(MOST_EXPONENT, (peak >> FRACTION_BITS) - PRECISION));
        exponents[at / RUN] = (byte) exponent;
        float scale = 1 / power(exponent);
        for (int i = 0; i < RUN; i++) {
            float scaled = samples[from + i] * scale;
            counts[at + i] = Math.abs(scaled) < Short.MAX_VALUE
                    ? (short) Float.floatToRawIntBits(scaled + ROUNDER)
                    : scaled > 0 ? Short.MAX_VALUE : -Short.MAX_VALUE;
        }
    }

    private static float power(int exponent) {
        return Float.intBitsToFloat(exponent << FRACTION_BITS);
    }
}
