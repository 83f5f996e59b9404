package dev.lapwing.batch.plan;

import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a file in a folder is, as far as encoding cares. */
public enum AudioKind {
    /** Always encoded. That includes the ADPCM and µ-law that WAV, AIFF and AU can hold. */
    MASTER,
    /** Compressed with loss already, or a tracker module: encoded only on request. */
    LOSSY,
    /** Lapwing's own audio, videos, and all that is no audio. */
    OTHER;

    private static final Set<String> MASTER_NAMES = names("wav wave bwf rf64 w64 aif aiff aifc au flac");
    private static final Set<String> LOSSY_NAMES =
            names("ogg opus spx mp2 mp3 aac ac3 eac3 dts amr mpc mod xm it s3m mptm 669 mtm okt stm");

    /** Text files have these names too, such as go.mod and README.it. */
    private static final Set<String> SHARED_NAMES = names("mod it stm dts");

    private static final Set<String> EITHER_NAMES = names("oga m4a m4b mka wma caf wv ape tta tak voc");
    private static final Set<String> VIDEO_NAMES = names("mp4 m4v mov mkv webm avi ogv wmv asf mpg mpeg 3gp flv");

    private static final Pattern MASTER_HEADER = Pattern.compile(
            "(RIF[FX]|RF64|BW64)....WAVE|riff.{20}wave|FORM....AIF[FC]|\\.snd|dns\\.|fLaC|OggS.{25}FLAC",
            Pattern.DOTALL);
    private static final String OGG_VIDEO = "\u0080theora";
    private static final int HEAD_BYTES = 1024;

    /** A file that is named like audio counts as audio even if it cannot be read, so that it is reported. */
    public static AudioKind of(Path file, String name) {
        String extension = FileNames.extension(name);
        if (LOSSY_NAMES.contains(extension) && !hasMasterHeader(file)) {
            String head = head(file);
            boolean isText = SHARED_NAMES.contains(extension) && head.indexOf(0) < 0;
            return isText || head.contains(OGG_VIDEO) ? OTHER : LOSSY;
        }
        if (VIDEO_NAMES.contains(extension) && !hasMasterHeader(file)) {
            return OTHER;
        }
        AudioKind unreadable = MASTER_NAMES.contains(extension)
                ? MASTER
                : EITHER_NAMES.contains(extension) || LOSSY_NAMES.contains(extension) ? LOSSY : OTHER;
        try {

            return unreadable != OTHER || AudioInput.isAudio(file) ? byContent(file) : OTHER;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return unreadable;
        }
    }

    /** Whether the file begins as WAV, AIFF, AU or FLAC does. */
    public static boolean hasMasterHeader(Path file) {
        return MASTER_HEADER.matcher(head(file)).lookingAt();
    }

    /** Returns a master that lies beside the file and has its name but for the extension. */
    public static Optional<Path> masterBeside(Path file) {
        return MASTER_NAMES.stream()
                .sorted()
                .map(extension -> FileNames.withExtension(file, extension))
                .filter(other ->
                        !other.equals(file) && Files.isRegularFile(other) && of(other, other.toString()) == MASTER)
                .findFirst();
    }

    /** Whether files with this extension hold audio. */
    static boolean isAudioName(String extension) {
        return extension.equals("lpw")
                || MASTER_NAMES.contains(extension)
                || LOSSY_NAMES.contains(extension)
                || EITHER_NAMES.contains(extension)
                || VIDEO_NAMES.contains(extension);
    }

    private static AudioKind byContent(Path file) throws IOException {
        try (AudioInput audio = AudioInput.open(file)) {
            if (audio.kind().equals("Lapwing") || audio.kind().equals("video")) {
                return OTHER;
            }
            return audio.isLossy() ? LOSSY : MASTER;
        }
    }

    /** Returns the file's first bytes as Latin-1. */
    static String head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException reportedWhenItIsUsed) {
            return "";
        }
    }

    private static Set<String> names(String words) {
        return Set.of(words.split(" ", -1));
    }
}
