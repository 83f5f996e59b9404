package dev.lapwing.spi.stream;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.font.FontFile;
import dev.lapwing.font.Sf2Stream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ForkJoinPool;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.Soundbank;

/** The JDK's synthesizer takes only its own instruments, so the JDK makes them: of an SF2 that is decoded as it reads. */
public final class Soundbanks {
    /** The JDK keeps a font's audio in an array. */
    static final int MOST_AUDIO_BYTES = Integer.MAX_VALUE - 8;

    private Soundbanks() {}

    public static Soundbank ofFont(InputStream in) throws InvalidMidiDataException, IOException {
        return load(open(in).decode());
    }

    public static Soundbank ofFont(InputStream in, Sequence... songs) throws InvalidMidiDataException, IOException {
        FontFile font = open(in);
        return load(font.decode(PlayedPresets.of(font.directory().tables(), songs)));
    }

    public static Soundbank ofNote(InputStream in) throws InvalidMidiDataException, IOException {
        try {
            return MidiSystem.getSoundbank(new BufferedInputStream(NoteFont.of(in)));
        } catch (OutOfMemoryError e) {
            throw new LimitExceededException("the heap has no room for the decoded sound");
        }
    }

    private static FontFile open(InputStream in) throws IOException {
        return new FontFile(in, ForkJoinPool.commonPool());
    }

    private static Soundbank load(Sf2Stream sf2) throws InvalidMidiDataException, IOException {
        if (sf2.audioBytes() > MOST_AUDIO_BYTES) {
            throw new LimitExceededException("size of the font's audio in bytes", sf2.audioBytes(), MOST_AUDIO_BYTES);
        }
        try {
            return MidiSystem.getSoundbank(new BufferedInputStream(sf2));
        } catch (OutOfMemoryError e) {
            throw new LimitExceededException(
                    "the heap has no room for the font's " + sf2.audioBytes() + " bytes of decoded audio");
        }
    }
}
