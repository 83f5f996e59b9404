package dev.lapwing.cli.conformance;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The vectors in a zip or a folder: {@code KIND/NAME.lpw}, with the expected output in {@code KIND/NAME.wav}. */
final class Bundle implements Closeable {
    private static final int LARGEST_FILE = 16 << 20;
    private static final String STREAM = ".lpw";

    private final @Nullable FileSystem zip;
    private final Path root;

    enum Kind {
        INTACT,
        DAMAGED,
        REFUSED
    }

    /** The name includes the kind's folder. */
    record Vector(Kind kind, String name) {}

    Bundle(Path path) throws IOException {
        try {
            zip = Files.isDirectory(path.toRealPath()) ? null : FileSystems.newFileSystem(path);
        } catch (ProviderNotFoundException | ZipException e) {
            throw new IOException("is not a zip file or a folder", e);
        }
        root = zip == null ? path : zip.getPath("/");
    }

    List<Vector> vectors() throws IOException {
        List<Vector> vectors = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            String folder = kind.name().toLowerCase(Locale.ROOT);
            if (Files.isDirectory(root.resolve(folder))) {
                try (Stream<Path> files = Files.list(root.resolve(folder))) {
                    files.map(file -> folder + "/" + file.getFileName())
                            .filter(name -> name.endsWith(STREAM))
                            .map(name -> name.substring(0, name.length() - STREAM.length()))
                            .sorted()
                            .forEach(name -> vectors.add(new Vector(kind, name)));
                }
            }
        }
        if (vectors.isEmpty()) {
            throw new IOException("holds no conformance vectors");
        }
        return vectors;
    }

    byte[] stream(Vector vector) throws IOException {
        return read(vector.name() + STREAM);
    }

    byte[] output(Vector vector) throws IOException {
        return read(vector.name() + ".wav");
    }

    private byte[] read(String name) throws IOException {
        if (!Files.isRegularFile(root.resolve(name))) {
            throw new IOException("lacks " + name);
        }
        try (InputStream in = Files.newInputStream(root.resolve(name))) {
            byte[] bytes = in.readNBytes(LARGEST_FILE);
            if (in.read() >= 0) {
                throw new IOException(name + " is too large for a vector");
            }
            return bytes;
        }
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
    }
}
