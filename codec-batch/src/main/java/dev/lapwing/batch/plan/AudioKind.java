package dev.lapwing.batch.plan;

import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.UnsupportedAudioException;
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
    /** Moving pictures with sound. */
    VIDEO,
    /** May be audio, but cannot be read here, as an MP4 file cannot without ffmpeg. */
    DOUBTFUL,
    /** Encoded already. */
    LAPWING,
    /** No audio. */
    OTHER;

    /** Why a {@link #DOUBTFUL} file is not encoded. */
    public static final String DOUBT = "it may be audio, but cannot be read (most kinds need ffmpeg on the PATH)";

    private static final Set<String> MASTER_NAMES = names("wav wave bwf rf64 w64 aif aiff aifc au flac");
    private static final Set<String> LOSSY_NAMES =
            names("ogg opus spx mp2 mp3 aac ac3 eac3 dts amr mpc mod xm it s3m mptm 669 mtm okt stm");

    /** Text files have these names too, such as go.mod and README.it. */
    private static final Set<String> SHARED_NAMES = names("mod it stm dts");

    private static final Set<String> EITHER_NAMES = names("oga m4a m4b m4r mka weba wma caf wv ape tta tak voc");
    private static final Set<String> VIDEO_NAMES = names("mp4 m4v mov mkv webm avi ogv wmv asf mpg mpeg 3gp flv");

    /** Audio that only ffmpeg knows by its content, if it does. Asking it about every file would be slow. */
    private static final Set<String> RARE_NAMES = names("adx ast at3 aud ay bfstm brstm fsb gbs gsm gym hca hes kss mid"
            + " midi mp1 mpa nsf nsfe oma ra sap sf sox spc thd umx vag vgm vgz wem xa xma");

    private static final Pattern MASTER_HEADER = Pattern.compile(
            "(RIF[FX]|RF64|BW64)....WAVE|riff.{20}wave|FORM....AIF[FC]|\\.snd|dns\\.|fLaC|OggS.{25}FLAC",
            Pattern.DOTALL);
    private static final Pattern LOSSY_HEADER = Pattern.compile("OggS.{24}(\u0001vorbis|OpusHead)", Pattern.DOTALL);
    private static final String OGG_VIDEO = "\u0080theora";
    private static final Set<String> LOSSY_CODECS = names("MP2 MP3 AAC");
    private static final int HEAD_BYTES = 1024;

    /** Goes by the content. The name only decides about what cannot be read, so that a broken sound is reported. */
    public static AudioKind of(Path file, String name) {
        String extension = FileNames.extension(name);
        String head = head(file);
        if (head.startsWith("macL")) {
            return LAPWING;
        }
        if (LOSSY_HEADER.matcher(head).lookingAt() && !head.contains(OGG_VIDEO)) {
            return LOSSY;
        }
        AudioKind byName = byName(extension, head);
        try {
            return byName == OTHER && !AudioInput.isAudio(file) ? OTHER : byContent(file, byName);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (byName.isSource() && !head.contains(OGG_VIDEO)) {
                return byName;
            }
            if (MASTER_HEADER.matcher(head).lookingAt()) {
                return MASTER;
            }
            boolean isSilentFilm = String.valueOf(e.getMessage()).endsWith("it has no sound");
            return isSilentFilm ? OTHER : head.isEmpty() ? byName : DOUBTFUL;
        }
    }

    /** Whether the file is one to encode, if only on request. */
    public boolean isSource() {
        return this == MASTER || this == LOSSY;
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

    private static AudioKind byName(String extension, String head) {
        boolean isText = head.indexOf(0) < 0;
        if (MASTER_NAMES.contains(extension)) {
            return MASTER;
        }
        if (LOSSY_NAMES.contains(extension) || EITHER_NAMES.contains(extension)) {
            return isText && SHARED_NAMES.contains(extension) ? OTHER : LOSSY;
        }
        return VIDEO_NAMES.contains(extension) || (RARE_NAMES.contains(extension) && !isText) ? DOUBTFUL : OTHER;
    }

    private static AudioKind byContent(Path file, AudioKind byName) throws IOException {
        try {
            return opened(file, InputOptions.DEFAULT.withFfmpeg(false));
        } catch (UnsupportedAudioException e) {
            // Where the name and the first bytes agree, the time that ffmpeg takes to start is saved.
            boolean agree =
                    byName == LOSSY && e.codec().filter(LOSSY_CODECS::contains).isPresent();
            return agree ? LOSSY : opened(file, InputOptions.DEFAULT);
        }
    }

    private static AudioKind opened(Path file, InputOptions options) throws IOException {
        try (AudioInput audio = AudioInput.open(file, options)) {
            return audio.kind().equals("video") ? VIDEO : audio.isLossy() ? LOSSY : MASTER;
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
