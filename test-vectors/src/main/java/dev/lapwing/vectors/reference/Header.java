package dev.lapwing.vectors.reference;

import java.util.Optional;

/** Section 2.1: the stream fields. The length is in frames, or {@link #UNKNOWN}. */
record Header(int sampleRate, int channels, long channelMask, int sourceType, long length) {
    static final int VERSION = 1;
    static final long UNKNOWN = -1;
    private static final long MAGIC = 0x4C63616D;

    /** Reads the header at the start of a stream; empty if it is unusable. */
    static Optional<Header> read(Fields in) {
        try {
            Malformed.when(in.u32() != MAGIC);
            int version = in.u8();
            Fields body = in.body(in.u8());
            Malformed.when(!in.crcHolds(0));
            if (version > VERSION) {
                throw new RefusedException("version " + version);
            }
            Malformed.when(version == 0);
            Header header = streamFields(body);
            body.finish();
            return Optional.of(header);
        } catch (Malformed e) {
            return Optional.empty();
        }
    }

    static Header streamFields(Fields in) {
        long sampleRate = in.varint();
        long channels = in.varint(1, Long.MAX_VALUE);
        long channelMask = in.varint(0, (1L << 32) - 1);
        int sourceType = in.u8();
        Malformed.when(sourceType > 4);
        long length = in.varint() - 1;
        RefusedException.limit("the sample rate", sampleRate, 1000, 384_000);
        RefusedException.limit("the channel count", channels, 1, 64);
        RefusedException.limit("the length", length, UNKNOWN, 1L << 40);
        return new Header((int) sampleRate, (int) channels, channelMask, sourceType, length);
    }

    Header withLength(long frames) {
        return new Header(sampleRate, channels, channelMask, sourceType, frames);
    }

    /** Section 4.1: L. */
    int longestBlock() {
        return Integer.highestOneBit(Math.min(8192, sampleRate / 5));
    }

    /** Section 4.1: P. */
    int packetFrames() {
        return (channels > 16 ? 2 : 4) * longestBlock();
    }

    long packetsFor(long frames) {
        return (frames + packetFrames() - 1) / packetFrames();
    }
}
