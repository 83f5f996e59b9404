package dev.lapwing.spi.stream;

import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_UNSIGNED;

import dev.lapwing.internal.Pcm;
import dev.lapwing.internal.Pcm.Kind;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;

/** Java Sound's descriptions of linear PCM. */
public final class PcmFormats {
    private PcmFormats() {}

    /** Where a sample has spare bytes, as from ALSA, they are the high ones. Spare bits within a byte are the low ones. */
    static Pcm of(AudioFormat format) {
        Kind integers = format.getEncoding().equals(PCM_UNSIGNED) ? Kind.UNSIGNED : Kind.SIGNED;
        int width = format.getFrameSize() / format.getChannels();
        return new Pcm(
                format.getEncoding().equals(PCM_FLOAT) ? Kind.FLOAT : integers,
                width,
                format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                Byte.SIZE * (width - (format.getSampleSizeInBits() + 7) / Byte.SIZE));
    }

    /** Tells whether a format is linear PCM, with all the fields that say where its samples lie. */
    public static boolean describes(AudioFormat format) {
        int bits = format.getSampleSizeInBits();
        int channels = format.getChannels();
        boolean integers =
                format.getEncoding().equals(PCM_SIGNED) || format.getEncoding().equals(PCM_UNSIGNED);
        boolean floats = format.getEncoding().equals(PCM_FLOAT) && (bits == Float.SIZE || bits == Double.SIZE);
        if (!(integers || floats) || bits < 1 || channels < 1 || format.getFrameSize() % channels != 0) {
            return false;
        }
        int slot = format.getFrameSize() / channels;
        return slot <= Long.BYTES && bits <= 8 * slot;
    }

    /** Returns the usual format for so many bits. */
    public static AudioFormat format(AudioFormat.Encoding encoding, float rate, int bits, int channels, boolean big) {
        return new AudioFormat(
                encoding, rate, bits, channels, channels < 0 ? channels : channels * bits / 8, rate, big);
    }
}
