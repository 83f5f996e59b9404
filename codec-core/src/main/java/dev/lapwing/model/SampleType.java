package dev.lapwing.model;

/** How the source stored its samples, so that a decoder can write the same again. It does not affect the coding. */
public enum SampleType {
    /** Integers of up to 8 bits. */
    INT8(8),
    /** Integers of 9 to 16 bits, and codings that expand to them, such as A-law and ADPCM. */
    INT16(16),
    /** Integers of 17 to 24 bits. */
    INT24(24),
    /** Integers of more than 24 bits. */
    INT32(32),
    /** Floating point of any width. */
    FLOAT32(32);

    private final int bits;

    SampleType(int bits) {
        this.bits = bits;
    }

    /** Returns the width of a sample in bits. */
    public int bits() {
        return bits;
    }

    /** Returns the narrowest integer type that holds samples of the given width. */
    public static SampleType ofIntegerBits(int bits) {
        if (bits <= 16) {
            return bits <= 8 ? INT8 : INT16;
        }
        return bits <= 24 ? INT24 : INT32;
    }
}
