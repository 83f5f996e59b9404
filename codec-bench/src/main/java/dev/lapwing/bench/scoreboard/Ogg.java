package dev.lapwing.bench.scoreboard;

/** Reads as much of Ogg's framing as it takes to leave it out of a size. */
final class Ogg {
    /** Where a page says how many segments it has. Their lengths follow, and then the segments. */
    private static final int SEGMENT_COUNT = 26;

    /** A shorter segment ends its packet. */
    private static final int FULL_SEGMENT = 255;

    private Ogg() {}

    /** The bytes of all packets after the first few. */
    static long packetBytes(byte[] file, int skipped) {
        long bytes = 0;
        int packet = 0;
        int page = 0;
        while (page < file.length) {
            int lengths = page + SEGMENT_COUNT + 1;
            int end = lengths + Byte.toUnsignedInt(file[page + SEGMENT_COUNT]);
            page = end;
            for (int at = lengths; at < end; at++) {
                int length = Byte.toUnsignedInt(file[at]);
                page += length;
                bytes += packet < skipped ? 0 : length;
                packet += length < FULL_SEGMENT ? 1 : 0;
            }
        }
        return bytes;
    }
}
