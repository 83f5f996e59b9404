package dev.lapwing.vectors.reference;

import java.util.Optional;

/** Section 2.1: the stream fields. The length is in frames, or {@link #UNKNOWN}; a stream without links has a history of 0. */
record Header(
        int version,
        boolean links,
        int history,
        int sampleRate,
        int channels,
        long channelMask,
        int sourceType,
        long length) {
    private static final int VERSION = 3;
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
            return Optional.of(body(body, version));
        } catch (Malformed e) {
            return Optional.empty();
        }
    }

    private static Header body(Fields body, int version) {
        try {
            Header header = streamFields(body, version);
            body.finish();
            return header;
        } catch (Malformed e) {
            if (version >= 2) {
                throw new RefusedException("a malformed header of version " + version);
            }
            throw e;
        }
    }

    static Header streamFields(Fields in, int version) {
        Malformed.when(version == 0 || version > VERSION);
        long sampleRate = in.varint();
        long channels = in.varint(1, Long.MAX_VALUE);
        long channelMask = in.varint(0, (1L << 32) - 1);
        int sourceType = in.u8();
        Malformed.when(sourceType > 4);
        long length = in.varint() - 1;
        long stated = version == 1 ? -1 : version == 2 ? in.varint() : in.varint(1, Long.MAX_VALUE) - 2;
        long history = Math.max(0, stated);
        RefusedException.limit("the sample rate", sampleRate, 1000, 384_000);
        RefusedException.limit("the channel count", channels, 1, 64);
        RefusedException.limit("the length", length, UNKNOWN, 1L << 40);
        RefusedException.limit("the history", history, 0, 1024);
        Header header = new Header(
                version, stated >= 0, (int) history, (int) sampleRate, (int) channels, channelMask, sourceType, length);
        long memory = history * channels * header.packetFrames() / 64 * 129 + 8L * header.longestBlock();
        RefusedException.limit("the history's memory", memory, 0, 256 << 20);
        return header;
    }

    Header withLength(long frames) {
        return new Header(version, links, history, sampleRate, channels, channelMask, sourceType, frames);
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
