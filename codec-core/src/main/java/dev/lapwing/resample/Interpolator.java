package dev.lapwing.resample;

import org.jspecify.annotations.Nullable;

/**
 * Finds the audio between frames. It is flat to 0.1 dB up to 0.9 of the lower Nyquist frequency, and under -90 dB from
 * that frequency on. It has no delay and no state, so any number of voices can share it, start anywhere, and change to
 * another ratio's at any frame.
 */
public final class Interpolator {
    /** Ratios are rounded up to six bits of a float's mantissa, which the kernel leaves room for. */
    private static final int DROPPED_BITS = 17;

    private static final int ONE = Float.floatToIntBits(1);
    private static final int MAX_RATIO = 1 << 16;
    /** Rows of weights in a frame of the lower rate. Between 44.1 and 48 kHz, either way, each frame falls on one. */
    private static final int PHASES = 160;

    private static final int BETWEEN_ROWS = 1 << 16;

    /** Each takes about 80 kB, from its first use on. Two threads may make the same one, which does no harm. */
    private static final @Nullable Interpolator[] SHARED = new Interpolator[gradeOf(MAX_RATIO) + 1];

    private final int reach;
    private final float[][] rows;

    private Interpolator(int grade) {
        double ratio = ratioOf(grade);
        int phases = (int) Math.ceil(PHASES / ratio);
        reach = reach(ratio);
        rows = new float[phases + 1][2 * reach];
        for (int phase = 0; phase <= phases; phase++) {
            for (int tap = 0; tap < 2 * reach; tap++) {
                double distance = Math.abs(tap - reach + 1 - (double) phase / phases);
                rows[phase][tap] = (float) (Kernel.at(distance / ratio) / ratio);
            }
        }
    }

    /** Returns the one for so many frames of input to each of output, up to 65,536. Above 1, the band is the output's. */
    public static Interpolator of(double ratio) {
        int grade = gradeOf(ratio);
        Interpolator shared = SHARED[grade];
        if (shared == null) {
            shared = new Interpolator(grade);
            SHARED[grade] = shared;
        }
        return shared;
    }

    /** Returns how many frames on each side are used at a ratio. */
    public static int reach(double ratio) {
        return (int) Math.ceil(Kernel.HALF_WIDTH * ratioOf(gradeOf(ratio)));
    }

    /**
     * Adds to an output frame the interleaved audio at {@code frame + fraction}. The input must hold the frames from
     * {@code frame - reach + 1} to {@code frame + reach}.
     *
     * @param fraction from 0 to below 1
     * @param index where the output frame's first sample is
     */
    public void add(float[] in, int channels, int frame, double fraction, float[] out, int index) {
        int phase = (int) (fraction * (rows.length - 1) * BETWEEN_ROWS + 0.5);
        float part = (float) (phase % BETWEEN_ROWS) / BETWEEN_ROWS;
        int from = (frame - reach + 1) * channels;
        int row = phase / BETWEEN_ROWS;
        if (channels != 2) {
            add(in, channels, from, rows[row], 1 - part, out, index);
            if (part > 0) {
                add(in, channels, from, rows[row + 1], part, out, index);
            }
        } else if (part > 0) {
            addStereoBetween(in, from, rows[row], rows[row + 1], part, out, index);
        } else {
            addStereo(in, from, rows[row], out, index);
        }
    }

    /** Even and odd taps have a sum each, so that one addition need not wait for the other. */
    private static void add(float[] in, int channels, int from, float[] row, float gain, float[] out, int index) {
        for (int channel = 0; channel < channels; channel++) {
            float even = 0;
            float odd = 0;
            for (int tap = 0; tap < row.length; tap += 2) {
                even += row[tap] * in[from + channel + tap * channels];
                odd += row[tap + 1] * in[from + channel + (tap + 1) * channels];
            }
            out[index + channel] += gain * (even + odd);
        }
    }

    /** With a constant stride the JIT drops the bounds checks. */
    private static void addStereo(float[] in, int from, float[] row, float[] out, int index) {
        float evenLeft = 0;
        float evenRight = 0;
        float oddLeft = 0;
        float oddRight = 0;
        for (int pair = 0; pair < row.length / 2; pair++) {
            float even = row[2 * pair];
            float odd = row[2 * pair + 1];
            evenLeft += even * in[from + 4 * pair];
            evenRight += even * in[from + 4 * pair + 1];
            oddLeft += odd * in[from + 4 * pair + 2];
            oddRight += odd * in[from + 4 * pair + 3];
        }
        out[index] += evenLeft + oddLeft;
        out[index + 1] += evenRight + oddRight;
    }

    /** Mixing two rows of weights first reads the audio only once, which saves a quarter of the time. */
    private static void addStereoBetween(
            float[] in, int from, float[] row, float[] next, float part, float[] out, int index) {
        float evenLeft = 0;
        float evenRight = 0;
        float oddLeft = 0;
        float oddRight = 0;
        for (int pair = 0; pair < row.length / 2; pair++) {
            float even = row[2 * pair] + part * (next[2 * pair] - row[2 * pair]);
            float odd = row[2 * pair + 1] + part * (next[2 * pair + 1] - row[2 * pair + 1]);
            evenLeft += even * in[from + 4 * pair];
            evenRight += even * in[from + 4 * pair + 1];
            oddLeft += odd * in[from + 4 * pair + 2];
            oddRight += odd * in[from + 4 * pair + 3];
        }
        out[index] += evenLeft + oddLeft;
        out[index + 1] += evenRight + oddRight;
    }

    private static int gradeOf(double ratio) {
        return (Float.floatToIntBits((float) Math.max(1, ratio)) - ONE + (1 << DROPPED_BITS) - 1) >> DROPPED_BITS;
    }

    private static double ratioOf(int grade) {
        return Float.intBitsToFloat(ONE + (grade << DROPPED_BITS));
    }

    /** A sinc under a Kaiser window, as a table that is made when it is first needed. */
    private static final class Kernel {
        /** The frames of the lower rate on each side of the centre. */
        static final int HALF_WIDTH = 60;

        private static final double CUTOFF = 0.9496;
        private static final double KAISER_BETA = 9.3;
        private static final int POINTS_PER_FRAME = 256;

        private static final float[] POINTS = points();

        private Kernel() {}

        /** Returns the weight at so many frames from the centre. */
        static double at(double distance) {
            double place = distance * POINTS_PER_FRAME;
            int point = (int) place;
            return point + 1 >= POINTS.length
                    ? 0
                    : POINTS[point] + (place - point) * (POINTS[point + 1] - POINTS[point]);
        }

        private static float[] points() {
            int count = HALF_WIDTH * POINTS_PER_FRAME;
            float[] points = new float[count + 1];
            double scale = CUTOFF / bessel(1);
            for (int point = 0; point < count; point++) {
                double angle = Math.PI * CUTOFF * point / POINTS_PER_FRAME;
                double edge = (double) point / count;
                double sinc = point == 0 ? 1 : StrictMath.sin(angle) / angle;
                points[point] = (float) (scale * sinc * bessel(1 - edge * edge));
            }
            return points;
        }

        /** Returns I0 of beta times the root of a number. */
        private static double bessel(double square) {
            double sum = 1;
            double term = 1;
            for (int k = 1; term > 1e-9; k++) {
                term *= KAISER_BETA * KAISER_BETA * square / (4 * k * k);
                sum += term;
            }
            return sum;
        }
    }
}
