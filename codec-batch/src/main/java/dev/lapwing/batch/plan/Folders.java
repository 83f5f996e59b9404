package dev.lapwing.batch.plan;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists and makes folders. */
public final class Folders {
    /** How the names of our own unfinished and temporary files begin. */
    static final String SCRATCH_PREFIX = ".lapwing-";

    private Folders() {}

    /**
     * Returns all that lies below a folder, in order of name, following links. What cannot be listed, such as a link
     * back to its own folder, goes to {@code problems}, and the rest is still found.
     */
    public static List<Path> below(Path folder, Predicate<Path> leftOut, Problems problems) throws IOException {
        List<Path> found = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
                return path.equals(folder) || take(path) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
                take(path);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path path, IOException e) {
                if (!leftOut.test(path)) {
                    problems.fail(FileNames.readable(path), e);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path path, @Nullable IOException e) {
                return e == null ? FileVisitResult.CONTINUE : visitFileFailed(path, e);
            }

            private boolean take(Path path) {
                boolean wanted = !String.valueOf(path.getFileName()).startsWith(SCRATCH_PREFIX) && !leftOut.test(path);
                return wanted && found.add(path);
            }
        });
        Collections.sort(found);
        return found;
    }

    /** Makes a folder, with its parents, unless it or a link to one is there. */
    public static void make(Path folder) throws IOException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (FileAlreadyExistsException e) {
            throw (IOException) new NotDirectoryException(folder.toString()).initCause(e);
        }
    }

    /** Whether both paths lead to one file or folder that exists. */
    public static boolean isSame(Path a, Path b) {
        try {
            return Files.exists(a) && Files.isSameFile(a, b);
        } catch (IOException missing) {
            return false;
        }
    }

    /** Whether a name begins with a dot, as those of .git and .env do. */
    public static boolean isHidden(Path name) {
        return name.toString().startsWith(".");
    }

    /** macOS keeps a file's attributes in a second file, "._NAME", which is no audio whatever it is called. */
    public static boolean isAttributeFile(Path file) {
        return String.valueOf(file.getFileName()).startsWith("._");
    }
}
