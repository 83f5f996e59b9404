package dev.lapwing.io.flac;

import java.nio.ByteBuffer;

/** What the first metadata block says (RFC 9639, 8.2). Zero frames means that the length is unknown. */
record StreamInfo(int sampleRate, int channels, int depth, long frames) {
    static final int BYTES = 34;

    static StreamInfo parse(ByteBuffer block) {
        long fields = block.getLong(10);
        return new StreamInfo(
                (int) (fields >>> 44),
                (int) ((fields >>> 41) & 7) + 1,
                (int) ((fields >>> 36) & 31) + 1,
                fields & ((1L << 36) - 1));
    }
}
