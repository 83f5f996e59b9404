package dev.lapwing.batch.plan;

import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides, for every command and plugin, whether a file may be replaced. An {@link IOException} from here gives the
 * reason why not, worded to follow the target's name.
 */
public final class Targets {
    /** The format of a file that is copied, whatever it holds. */
    public static final String COPY = "";

    private static final Set<String> WAV_NAMES = Set.of("wav", "wave", "bwf", "rf64");

    private final Set<Object> inputs = new HashSet<>();

    /** Takes all that the run reads, under whatever names. */
    public Targets(Iterable<Path> inputs) {
        for (Path input : inputs) {
            identity(input).ifPresent(this.inputs::add);
        }
    }

    /**
     * Refuses to replace an input, a file that its owner has protected, or audio that we cannot have written.
     *
     * @param format the extension of what is to be written, such as "wav", or {@link #COPY}
     */
    public void check(Path target, String format) throws IOException {
        if (!Files.isRegularFile(target)) {
            return;
        }
        if (isInput(target)) {
            throw new IOException("is also the input; name another output");
        }
        if (isWriteProtected(target)) {
            throw new IOException("already exists and is write-protected, so it is not replaced");
        }
        if (isMisnamed(target.toRealPath(), format) && FontKind.SOURCE.holds(target, "")) {
            throw new IOException("holds a SoundFont, perhaps an original, so it is not replaced");
        }
        if (isMisnamed(target.toRealPath(), format) && AudioInput.isAudio(target) && !holds(target, format)) {
            throw new IOException("holds audio of another format, perhaps an original, so it is not replaced");
        }
    }

    /** Whether the run reads this file, under whatever name. */
    public boolean isInput(Path file) {
        return identity(file).filter(inputs::contains).isPresent();
    }

    /** Whether the file holds audio that did not come out of the encoder, so that nobody is advised to replace it. */
    public static boolean mayBeOriginal(Path file) {
        return Files.isRegularFile(file)
                && (FontKind.SOURCE.holds(file, "")
                        || AudioKind.of(file, file.toString()).isSource());
    }

    /** Whether the name promises audio of another format than the given one. */
    public static boolean isMisnamed(Path target, String format) {
        String extension = FileNames.extension(target.toString());
        boolean fits = format.equals("wav") ? WAV_NAMES.contains(extension) : extension.equals(format);
        boolean isFontName = Stream.of(FontKind.values()).anyMatch(kind -> kind.isNamed(target.toString()));
        return !fits && !format.equals(COPY) && (isFontName || AudioKind.isAudioName(extension));
    }

    /** An earlier run may have written it under the wrong name. */
    private static boolean holds(Path file, String format) {
        String head = AudioKind.head(file);
        return format.equals("lpw") ? head.startsWith("macL") : format.equals("wav") && head.startsWith("RIFF");
    }

    /** A rename ignores the file's permissions, and so does the system for an administrator. */
    private static boolean isWriteProtected(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return posix == null
                ? !Files.isWritable(file)
                : !posix.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE);
    }

    /** What is the same for all names and links of one ordinary file. */
    private static Optional<Object> identity(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                return Optional.empty();
            }
            return Optional.of(attributes.fileKey() == null ? file.toRealPath() : attributes.fileKey());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
