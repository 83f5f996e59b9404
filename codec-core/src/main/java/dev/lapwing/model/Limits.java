package dev.lapwing.model;

/** The most that a stream may hold. Readers check these before they allocate. */
public final class Limits {
    /** The lowest sample rate, in hertz. */
    public static final int MIN_SAMPLE_RATE = 1_000;

    /** The highest sample rate, in hertz. */
    public static final int MAX_SAMPLE_RATE = 384_000;

    /** The most channels. */
    public static final int MAX_CHANNELS = 64;

    /** The longest stream, and the latest loop or cue: 33 days at the highest sample rate. */
    public static final long MAX_FRAMES = 1L << 40;

    /** The largest packet, in bytes. */
    public static final int MAX_PACKET_BYTES = 4 << 20;

    /** The most memory that a stream may ask a decoder to keep earlier audio in, in bytes. */
    public static final int MAX_HISTORY_BYTES = 256 << 20;

    /** The largest chunk, in bytes. A picture is one chunk. */
    public static final int MAX_CHUNK_BYTES = 12 << 20;

    /** The most bytes in all of a stream's chunks together. */
    public static final int MAX_METADATA_BYTES = 16 << 20;

    /** The most chunks, which include pictures and source chunks. */
    public static final int MAX_CHUNKS = 1_024;

    /** The longest tag value, label or description, in bytes of UTF-8. */
    public static final int MAX_TEXT_BYTES = 1 << 20;

    /** The most tag values, over all keys. */
    public static final int MAX_TAGS = 4_096;

    /** The most loops. */
    public static final int MAX_LOOPS = 1_024;

    /** The most cues. */
    public static final int MAX_CUES = 16_384;

    private Limits() {}
}
