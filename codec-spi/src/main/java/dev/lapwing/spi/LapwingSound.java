package dev.lapwing.spi;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Metadata;
import dev.lapwing.spi.stream.ConfiguredType;
import dev.lapwing.spi.stream.SoundNames;
import dev.lapwing.spi.stream.Soundbanks;
import java.io.IOException;
import java.io.InputStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.Sequence;
import javax.sound.midi.Soundbank;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;

/** Lapwing's file type and encoding, which Java Sound compares by name, and the loading of part of a font. */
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

    /**
     * Loads from a compressed SoundFont only the instruments that some songs play, each with all of its keys.
     *
     * @param font a .lpsf file, which needs neither buffering nor marks, and stays open
     * @param songs the songs, whose banks and programs are followed as the JDK's synthesizer follows them
     * @return a soundbank for that synthesizer
     * @throws IOException if the stream is not a .lpsf file, is damaged or cannot be read, or the heap is too small
     * @throws InvalidMidiDataException if the JDK refuses the decoded font
     */
    public static Soundbank soundbank(InputStream font, Sequence... songs)
            throws InvalidMidiDataException, IOException {
        return Soundbanks.ofFont(font, songs);
    }
}
