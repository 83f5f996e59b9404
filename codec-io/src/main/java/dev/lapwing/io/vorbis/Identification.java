package dev.lapwing.io.vorbis;

import dev.lapwing.io.bytes.Fields;
import java.nio.ByteBuffer;

/** What the first header says (4.2.2). */
public record Identification(int channels, long sampleRate, int shortBlock, int longBlock) {
    /** Every header begins with its type and the word "vorbis". */
    public static final int SIGNATURE_BYTES = 7;

    public static boolean isAt(ByteBuffer bytes, int index) {
        return Fields.matches(bytes, index, "\1vorbis");
    }

    public static Identification parse(byte[] packet) throws BadHeaderException {
        Bits in = new Bits(packet);
        in.read(8 * SIGNATURE_BYTES);
        in.require(in.read(32) == 0, "an unknown version");
        int channels = in.read(8);
        long sampleRate = Integer.toUnsignedLong(in.read(32));
        in.read(3 * 32); // Hints at the bit rate.
        int shortBlock = 1 << in.read(4);
        int longBlock = 1 << in.read(4);
        in.require(shortBlock >= 64 && shortBlock <= longBlock && longBlock <= 8192, "impossible block sizes");
        return new Identification(channels, sampleRate, shortBlock, longBlock);
    }
}
