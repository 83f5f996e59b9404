package dev.lapwing.encode.common;

/** Logarithms and powers that are the same on every machine, which those of {@link Math} need not be. */
public final class Logs {
    private static final int ONE = 0x3F800000;
    private static final float MANTISSA = 1 << 23;

    /** The parabolas that bend a straight line across one octave into each curve, with the least largest error. */
    private static final float LOG_BOW = 0.346f;

    private static final float EXP_BOW = 0.34f;

    private Logs() {}

    /** The binary logarithm of a positive number, to within 0.008. */
    public static float log2(double x) {
        long bits = Double.doubleToRawLongBits(x);
        float fraction = ((int) (bits >> 29) & 0x7FFFFF) / MANTISSA;
        return ((int) (bits >> 52) - 1023) + fraction + LOG_BOW * fraction * (1 - fraction);
    }

    /** Two to an exponent between -126 and 127, to within 0.3%. */
    public static float exp2(float x) {
        int whole = (int) (x + 128) - 128;
        float fraction = x - whole;
        return Float.intBitsToFloat((whole << 23) + ONE) * (1 + fraction - EXP_BOW * fraction * (1 - fraction));
    }

    /** A positive number to an exponent from 0 to 1, to within 6.2%: a float's bits are nearly its logarithm. */
    public static float roughPow(float x, float exponent) {
        return Float.intBitsToFloat((int) (exponent * (Float.floatToRawIntBits(x) - ONE)) + ONE);
    }

    /** The power ratio of so many decibels. */
    public static float fromDecibels(double decibels) {
        return (float) StrictMath.pow(10, decibels / 10);
    }
}
