package dev.lapwing.io.aiff;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.lapwing.internal.Pcm.Kind;
import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.pcm.AppleAdpcm;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.PcmCoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;

/** An AIFF file's {@code COMM} chunk, found at {@code position}. */
record CommonChunk(int channels, long frames, int bits, double exactRate, String compression, long position) {
    private static final Set<String> KNOWN =
            Set.of("sowt", "raw ", "42ni", "42n1", "23ni", "fl32", "fl64", "alaw", "ulaw", "ima4");

    static CommonChunk parse(ByteBuffer body, boolean compressed, long position) {
        int channels = Fields.takeUnsignedShort(body);
        long frames = Fields.takeUnsignedInt(body);
        int bits = Fields.takeUnsignedShort(body);
        double rate = takeExtendedFloat(body);
        // Some programs name a compression in a file that they call plain AIFF.
        String stated = Fields.takeCode(body);
        boolean named = stated.length() == 4 && (compressed || KNOWN.contains(stated.toLowerCase(Locale.ROOT)));
        String compression = named ? stated : "NONE";
        return new CommonChunk(channels, frames, bits, rate, compression, position);
    }

    long sampleRate() {
        return Math.round(exactRate);
    }

    Coding coding() throws IOException {
        return switch (compression.toLowerCase(Locale.ROOT)) {
            case "none", "twos" -> new PcmCoding(Kind.SIGNED, width(), BIG_ENDIAN, channels);
            case "sowt" -> new PcmCoding(Kind.SIGNED, width(), LITTLE_ENDIAN, channels);
            case "raw " -> new PcmCoding(Kind.UNSIGNED, width(), BIG_ENDIAN, channels);
            case "in24" -> new PcmCoding(Kind.SIGNED, 3, BIG_ENDIAN, channels);
            case "42ni", "42n1" -> new PcmCoding(Kind.SIGNED, 3, LITTLE_ENDIAN, channels);
            case "in32" -> new PcmCoding(Kind.SIGNED, 4, BIG_ENDIAN, channels);
            case "23ni" -> new PcmCoding(Kind.SIGNED, 4, LITTLE_ENDIAN, channels);
            case "fl32" -> new PcmCoding(Kind.FLOAT, 4, BIG_ENDIAN, channels);
            case "fl64" -> new PcmCoding(Kind.FLOAT, 8, BIG_ENDIAN, channels);
            case "alaw" -> new PcmCoding(Kind.A_LAW, 1, BIG_ENDIAN, channels);
            case "ulaw" -> new PcmCoding(Kind.MU_LAW, 1, BIG_ENDIAN, channels);
            case "ima4" -> new AppleAdpcm(channels);
            case "mac3", "mac6" -> throw new UnsupportedAudioException("MACE");
            case "dwvw" -> throw new UnsupportedAudioException("DWVW");
            case "gsm " -> throw new UnsupportedAudioException("GSM 6.10");
            case "qdmc", "qdm2" -> throw new UnsupportedAudioException("QDesign Music");
            default ->
                throw new UnsupportedAudioException("audio with the AIFC type '" + Fields.printable(compression) + "'");
        };
    }

    private int width() throws MalformedAudioException {
        if (bits < 1 || bits > 64) {
            throw new MalformedAudioException("claims samples of " + bits + " bits", position);
        }
        return (bits + 7) / 8;
    }

    /** Reads an 80-bit float: a sign, 15 bits of exponent, and a mantissa that includes its leading one. */
    private static double takeExtendedFloat(ByteBuffer body) {
        int exponent = body.getShort();
        double magnitude = Math.scalb((double) (body.getLong() >>> 11), (exponent & 0x7FFF) - 16383 - 52);
        return exponent < 0 ? -magnitude : magnitude;
    }
}
