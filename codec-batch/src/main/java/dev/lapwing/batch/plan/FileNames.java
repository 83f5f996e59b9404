package dev.lapwing.batch.plan;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * Works on the names of files without losing any of their bytes. A name that is not in the system's character set
 * does not survive being a string, but it survives being a URI.
 */
public final class FileNames {
    private static final char UNREADABLE = '\uFFFD';

    private FileNames() {}

    /** Returns the name's extension in lower case and without the dot, or "". */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        boolean inLastName = dot > Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return inLastName ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Whether the text stands for a name that is not in the system's character set, and has lost some of it. */
    public static boolean isGarbled(String name) {
        return name.indexOf(UNREADABLE) >= 0;
    }

    /** Returns {@code file} with its extension replaced. */
    public static Path withExtension(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        if (!isGarbled(name)) {
            return file.resolveSibling(stem(name) + "." + extension);
        }
        return file.resolveSibling(unescaped(stem(escapedName(file)) + "." + extension));
    }

    /** Returns a relative path in ASCII, with slashes, so that {@link #unescaped} gives it back on any system. */
    public static String escaped(Path relative) {
        StringJoiner names = new StringJoiner("/");
        relative.forEach(name -> names.add(name.toString().equals("..") ? ".." : escapedName(name)));
        return names.toString();
    }

    /** Undoes {@link #escaped}. */
    public static Path unescaped(String relative) {
        Path path = Path.of("");
        String root =
                Objects.requireNonNull(path.toAbsolutePath().getRoot()).toUri().toString();
        for (String name : relative.split("/", -1)) {
            path = name.equals("..")
                    ? path.resolve(name)
                    : path.resolve(Objects.requireNonNull(
                            Path.of(URI.create(root + name)).getFileName()));
        }
        return path;
    }

    /** Returns the path as text, with every letter of its names. */
    public static String readable(Path path) {
        if (!isGarbled(path.toString())) {
            return path.toString();
        }
        String bytes = URLDecoder.decode(escaped(path).replace("+", "%2B"), StandardCharsets.ISO_8859_1);
        return (path.isAbsolute() ? "/" : "") + readable(bytes);
    }

    /** Returns {@link #readable(Path)} with slashes between the names on every system. */
    public static String portable(Path relative) {
        return readable(relative).replace(relative.getFileSystem().getSeparator(), "/");
    }

    /** Takes a name that was read as Latin-1, and reads it as UTF-8 instead if it is that. */
    public static String readable(String latin1) {
        try {
            ByteBuffer bytes = StandardCharsets.ISO_8859_1.newEncoder().encode(CharBuffer.wrap(latin1));
            return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException notUtf8) {
            return latin1;
        }
    }

    private static String stem(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    private static String escapedName(Path file) {
        String uri = file.toUri().toASCIIString().replaceFirst("/$", "");
        return uri.substring(uri.lastIndexOf('/') + 1);
    }
}
