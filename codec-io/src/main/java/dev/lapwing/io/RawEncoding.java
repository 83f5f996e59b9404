package dev.lapwing.io;

/** How the samples of headerless audio are stored. The names are those of ffmpeg's raw formats. */
public enum RawEncoding {
    /** Unsigned 8-bit. */
    U8,
    /** Signed 8-bit. */
    S8,
    /** Signed 16-bit, little-endian. */
    S16LE,
    /** Signed 16-bit, big-endian. */
    S16BE,
    /** Signed 24-bit in three bytes, little-endian. */
    S24LE,
    /** Signed 24-bit in three bytes, big-endian. */
    S24BE,
    /** Signed 32-bit, little-endian. */
    S32LE,
    /** Signed 32-bit, big-endian. */
    S32BE,
    /** 32-bit float, little-endian. */
    F32LE,
    /** 32-bit float, big-endian. */
    F32BE,
    /** 64-bit float, little-endian. */
    F64LE,
    /** 64-bit float, big-endian. */
    F64BE,
    /** G.711 A-law. */
    ALAW,
    /** G.711 mu-law. */
    MULAW
}
