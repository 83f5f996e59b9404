package dev.lapwing.spi;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Metadata;
import dev.lapwing.spi.stream.ConfiguredType;
import dev.lapwing.spi.stream.SoundNames;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;

/** Lapwing's file type and encoding. Java Sound compares both by name, so a program can also make its own. */
public final class LapwingSound {
    /** The file type "Lapwing", with the extension {@code lpw}. */
    public static final AudioFileFormat.Type TYPE = SoundNames.TYPE;

    /** The encoding "LAPWING": the bytes of a .lpw file. */
    public static final AudioFormat.Encoding ENCODING = SoundNames.ENCODING;

    /** Describes the bytes of any .lpw file; the converter learns the rest from their header. */
    public static final AudioFormat FORMAT =
            new AudioFormat(ENCODING, NOT_SPECIFIED, NOT_SPECIFIED, NOT_SPECIFIED, NOT_SPECIFIED, NOT_SPECIFIED, false);

    private LapwingSound() {}

    /**
     * Returns a file type that equals {@link #TYPE} and also tells {@code AudioSystem.write} how to encode. The
     * properties of the audio's format then set neither options nor tags.
     *
     * @param options the quality and the like; the length is taken from the audio
     * @param metadata tags, pictures, loops and cues
     * @return the type to write with
     */
    public static AudioFileFormat.Type type(EncoderOptions options, Metadata metadata) {
        return ConfiguredType.of(options, metadata);
    }
}
