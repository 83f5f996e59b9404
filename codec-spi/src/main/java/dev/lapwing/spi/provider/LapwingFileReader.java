package dev.lapwing.spi.provider;

import dev.lapwing.spi.stream.SoundReading;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import org.jspecify.annotations.Nullable;

/** Reads .lpw. Other input gets only the exception that lets Java Sound ask the next reader, and is left in place. */
public final class LapwingFileReader extends AudioFileReader {
    private static final int SHORTEST_HEADER = 16;

    /** Reaches from the check, through this class and AudioSystem, to whoever called that. */
    private static final int CALLER_DEPTH = 10;

    @Override
    public AudioFileFormat getAudioFileFormat(File file) throws UnsupportedAudioFileException, IOException {
        return SoundReading.describe(recognised(file));
    }

    @Override
    public AudioInputStream getAudioInputStream(File file) throws UnsupportedAudioFileException, IOException {
        return SoundReading.open(recognised(file));
    }

    @Override
    public AudioFileFormat getAudioFileFormat(InputStream in) throws UnsupportedAudioFileException, IOException {
        return SoundReading.describe(recognised(in), -1);
    }

    @Override
    public AudioInputStream getAudioInputStream(InputStream in) throws UnsupportedAudioFileException, IOException {
        return SoundReading.open(recognised(in), -1);
    }

    @Override
    public AudioFileFormat getAudioFileFormat(URL url) throws UnsupportedAudioFileException, IOException {
        File file = localFile(url);
        if (file != null) {
            return getAudioFileFormat(file);
        }
        URLConnection connection = url.openConnection();
        try (InputStream in = new BufferedInputStream(connection.getInputStream())) {
            return SoundReading.describe(recognised(in), connection.getContentLengthLong());
        }
    }

    @Override
    public AudioInputStream getAudioInputStream(URL url) throws UnsupportedAudioFileException, IOException {
        File file = localFile(url);
        if (file != null) {
            return getAudioInputStream(file);
        }
        URLConnection connection = url.openConnection();
        InputStream in = new BufferedInputStream(connection.getInputStream());
        try {
            return SoundReading.open(recognised(in), connection.getContentLengthLong());
        } catch (UnsupportedAudioFileException | IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private static File recognised(File file) throws UnsupportedAudioFileException, IOException {
        // Bytes taken from a named pipe would be lost to the other readers.
        if (!file.isFile()) {
            throw new UnsupportedAudioFileException("not a regular file");
        }
        try (InputStream in = new FileInputStream(file)) {
            checkMagic(in);
        }
        return file;
    }

    private static InputStream recognised(InputStream in) throws UnsupportedAudioFileException, IOException {
        if (!in.markSupported()) {
            throw new UnsupportedAudioFileException("the stream does not support mark and reset");
        }
        in.mark(SHORTEST_HEADER + 1);
        try {
            checkMagic(in);
        } finally {
            in.reset();
        }
        return in;
    }

    private static void checkMagic(InputStream in) throws UnsupportedAudioFileException, IOException {
        String head = new String(in.readNBytes(SHORTEST_HEADER), StandardCharsets.ISO_8859_1);
        if (head.length() < SHORTEST_HEADER || !head.startsWith("macL")) {
            throw new UnsupportedAudioFileException("not a Lapwing stream");
        }
        if (isAskedForASoundbank()) {
            throw new UnsupportedAudioFileException("a Lapwing stream has a soundbank reader of its own");
        }
    }

    /**
     * On the module path the JDK's readers of soundbanks come before ours, and one takes any audio that can be opened,
     * without its loop and root note. Only a refusal lets ours have its turn. A provider cannot change that order, and
     * that reader's call is like any program's, so only the stack tells them apart.
     */
    private static boolean isAskedForASoundbank() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(CALLER_DEPTH)
                        .anyMatch(
                                frame -> frame.getClassName().equals("com.sun.media.sound.AudioFileSoundbankReader")));
    }

    /** Returns the file behind a URL, in which seeking is possible, or null. */
    private static @Nullable File localFile(URL url) {
        try {
            return url.getProtocol().equals("file") ? new File(url.toURI()) : null;
        } catch (URISyntaxException | IllegalArgumentException notAPlainPath) {
            return null;
        }
    }
}
