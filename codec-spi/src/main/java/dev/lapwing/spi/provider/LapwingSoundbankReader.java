package dev.lapwing.spi.provider;

import dev.lapwing.spi.stream.Soundbanks;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Soundbank;
import javax.sound.midi.spi.SoundbankReader;
import org.jspecify.annotations.Nullable;

/** Opens a .lpsf, or a .lpw as one instrument. Other input gets null, so that the next reader is asked. */
public final class LapwingSoundbankReader extends SoundbankReader {
    private static final int MAGIC_BYTES = 4;

    @Override
    public @Nullable Soundbank getSoundbank(File file) throws InvalidMidiDataException, IOException {
        // Bytes taken from a named pipe would be lost to the other readers.
        if (!file.isFile()) {
            return null;
        }
        try (InputStream in = new BufferedInputStream(new FileInputStream(file))) {
            return getSoundbank(in);
        }
    }

    @Override
    public @Nullable Soundbank getSoundbank(URL url) throws InvalidMidiDataException, IOException {
        try (InputStream in = new BufferedInputStream(url.openStream())) {
            return getSoundbank(in);
        }
    }

    @Override
    public @Nullable Soundbank getSoundbank(InputStream in) throws InvalidMidiDataException, IOException {
        // The JDK reads an SF2 from such a stream, and programs rely on that. With a buffer, all readers can look.
        if (!in.markSupported()) {
            return MidiSystem.getSoundbank(new BufferedInputStream(in));
        }
        in.mark(MAGIC_BYTES + 1);
        String magic = new String(in.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        return switch (magic) {
            case "macF" -> Soundbanks.ofFont(in);
            case "macL" -> Soundbanks.ofNote(in);
            default -> null;
        };
    }
}
