package dev.lapwing.coding;

/**
 * The lengths that follow from a stream's rate and channel count. Format, section 4.1.
 *
 * @param packetFrames the frames of every packet but the last: at most 32,768 and 0.8 s
 * @param longestBlock also the widest overlap: at most 8,192 frames and 0.2 s
 */
public record PacketLayout(int packetFrames, int longestBlock) {
    /** Above this many channels packets are half as long, to fit a small heap. */
    private static final int MANY_CHANNELS = 16;

    public static PacketLayout of(int sampleRate, int channels) {
        int longest = Math.min(Lengths.LONGEST_BLOCK, Integer.highestOneBit(sampleRate / 5));
        return new PacketLayout((channels > MANY_CHANNELS ? 2 : 4) * longest, longest);
    }
}
